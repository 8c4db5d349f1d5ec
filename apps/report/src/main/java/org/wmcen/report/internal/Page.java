package org.wmcen.report.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.wmcen.io.internal.AtomicFile;
import org.wmcen.io.internal.JsonTree;

/**
 * One offline HTML page, built from top to bottom, with Apache ECharts embedded. Every string given
 * to it is shown as text, never as markup.
 */
public final class Page {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final MathContext SHOWN_DIGITS = new MathContext(3);
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
       content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
      <link rel="icon" href="data:,">
      """;

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final List<Object> charts = new ArrayList<>();

  public Page(String title) {
    this.title = title;
    element("h1", "", title);
  }

  public Page heading(String text) {
    return element("h2", "", text);
  }

  public Page paragraph(String text) {
    return element("p", "", text);
  }

  /** A paragraph that stands out, as good news or as a warning. */
  public Page callout(String text, boolean warning) {
    return element("p", warning ? "callout warning" : "callout", text);
  }

  /** A row of headline values, each under its label. */
  public Page tiles(Map<String, String> valuesByLabel) {
    body.append("<dl>");
    for (Map.Entry<String, String> tile : valuesByLabel.entrySet()) {
      body.append("<div>");
      element("dt", "", tile.getKey()).element("dd", "", tile.getValue());
      body.append("</div>");
    }
    body.append("</dl>\n");
    return this;
  }

  /** A table as wide as the page. A long one scrolls. */
  public Page table(List<String> header, List<List<String>> rows) {
    body.append("<div class=\"table\"><table><thead>");
    row("th", header);
    body.append("</thead><tbody>");
    for (List<String> cells : rows) {
      row("td", cells);
    }
    body.append("</tbody></table></div>\n");
    return this;
  }

  /**
   * A box for each sample: quartiles, whiskers to the last value within 1.5 box lengths, and the
   * values beyond. Values that are not finite are left out.
   *
   * @param axis what the values measure
   * @param labels one per sample
   * @param marks one value per sample, drawn as a diamond; NaN where there is none
   * @param markName what the diamonds are
   */
  public Page boxPlot(
      String heading,
      String axis,
      List<String> labels,
      List<double[]> samples,
      double[] marks,
      String markName) {
    return chart(
        "boxPlot",
        heading,
        "",
        JsonTree.object(
            "axis",
            axis,
            "labels",
            labels,
            "samples",
            samples,
            "marks",
            marks,
            "markName",
            markName));
  }

  /** A menu. The charts whose data is a list under {@code byChoice} show the chosen entry. */
  public Page chooser(String label, List<String> choices) {
    body.append("<label class=\"chooser\">").append(escape(label)).append(" <select>");
    for (String choice : choices) {
      element("option", "", choice);
    }
    body.append("</select></label>\n");
    return this;
  }

  /**
   * A chart. Neighbouring charts share a row while they fit.
   *
   * @param kind the function of charts.js that draws it, or {@code option} where the data is itself
   *     an ECharts option
   * @param data what {@link JsonTree#write} accepts
   */
  public Page chart(String kind, String heading, String caption, Object data) {
    body.append("<figure>");
    element("h3", "", heading);
    body.append("<div class=\"chart\" role=\"img\" data-kind=\"")
        .append(escape(kind))
        .append("\" aria-label=\"")
        .append(escape(heading))
        .append("\"></div>");
    element("figcaption", "", caption);
    body.append("</figure>\n");
    charts.add(data);
    return this;
  }

  /** Writes the page: whole, or not at all. */
  public void write(Path file) throws IOException {
    String data = chartData();
    AtomicFile.write(
        file,
        out -> {
          print(out, HEAD, "<title>", escape(title), "</title>\n<style>\n");
          copy("page.css", out);
          print(
              out,
              "</style>\n</head>\n<body>\n<main>\n",
              body.toString(),
              "<noscript>The charts need JavaScript.</noscript>\n</main>\n",
              "<script type=\"application/json\" id=\"data\">",
              data,
              "</script>\n");
          for (String script : List.of(ECHARTS, "parts.js", "charts.js", "page.js")) {
            print(out, "<script>\n");
            copy(script, out);
            print(out, "\n</script>\n");
          }
          print(out, "</body>\n</html>\n");
        });
  }

  /** A number to three significant digits, the same in every locale. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "–" : value > 0 ? "∞" : "-∞";
    }
    BigDecimal rounded = new BigDecimal(value).round(SHOWN_DIGITS).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < 6
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  private String chartData() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json =
        JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build()
            .createGenerator(text)) {
      JsonTree.write(charts, json);
    }
    // Without a literal '<', no name can end the script element or open a comment in it.
    return text.toString().replace("<", "\\u003c");
  }

  private void row(String tag, List<String> cells) {
    body.append("<tr>");
    for (String cell : cells) {
      element(tag, "", cell);
    }
    body.append("</tr>\n");
  }

  private Page element(String tag, String style, String text) {
    body.append('<').append(tag);
    if (!style.isEmpty()) {
      body.append(" class=\"").append(style).append('"');
    }
    body.append('>').append(escape(text)).append("</").append(tag).append('>');
    return this;
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static void print(OutputStream out, String... texts) throws IOException {
    for (String text : texts) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private static void copy(String resource, OutputStream out) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(resource)) {
      Objects.requireNonNull(in, resource).transferTo(out);
    }
  }
}
