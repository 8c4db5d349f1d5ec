package org.wmcen.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wmcen.Convergence;
import org.wmcen.Factor;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.PathPoint;
import org.wmcen.Tuning;

class ModelFileTest {
  @TempDir Path folder;
  private Path file;
  private String sample;

  @BeforeEach
  void readSample() throws IOException {
    file = folder.resolve("model.json");
    try (InputStream in = getClass().getResourceAsStream("format-1.json")) {
      sample = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** The fit that format-1.json holds. That file must never be regenerated. */
  static Fit sampleFit() {
    return new FitRecord(
        List.of("größe \"cm\"", "site=b", "</script>"),
        List.of("=1+1", "y2"),
        List.of(new Factor("site", List.of("a", "b"))),
        Predicting.PLAIN,
        new double[] {1, 0.1 + 0.2},
        new double[][] {{2, 0}, {0, 0}, {Double.MIN_VALUE, -3.5}},
        new int[] {1, 2},
        new double[] {0.25, 0.5},
        0.75,
        2,
        new double[] {1.5, 0.5, 1e300},
        new double[] {2e23, 1.0 / 3},
        new Convergence(
            true,
            1.125,
            OptionalDouble.of(1e-9),
            "clusters-fixed",
            "newton",
            42,
            List.of(Double.POSITIVE_INFINITY, 2.0, 1.125)),
        Optional.of(
            new Tuning(
                "loss",
                List.of(1, 2, 1),
                List.of(
                    new Tuning.Point(OptionalInt.empty(), 1, 0, 2, 3.25, Double.NaN, false, false),
                    new Tuning.Point(OptionalInt.of(1), 0.5, 0.75, 2, 2.25, 0.125, true, true)))),
        Evidence.NONE,
        List.of(
            new PathPoint(1, 4, true, List.of(7.0, 8.0), List.of(new PathPoint.Slope(2, 1, -0.5)))),
        new TreeMap<>(Map.of("loss", "java.lang.ProcessBuilder", "seed", "9007199254740993")),
        List.of("a note\non two lines"));
  }

  private static Fit untuned(double[][] slopes) {
    int p = slopes.length;
    int q = slopes[0].length;
    return new FitRecord(
        IntStream.range(0, p).mapToObj(j -> "x" + j).toList(),
        IntStream.range(0, q).mapToObj(s -> "y" + s).toList(),
        List.of(),
        Predicting.PLAIN,
        new double[q],
        slopes,
        IntStream.rangeClosed(1, q).toArray(),
        new double[q],
        0,
        q,
        new double[p],
        new double[q],
        new Convergence(false, 1, OptionalDouble.empty(), "none", "mm", 1, List.of()),
        Optional.empty(),
        Evidence.NONE,
        List.of(),
        Map.of(),
        List.of());
  }

  private Fit load(String text) throws IOException {
    return Fit.load(Files.writeString(file, text));
  }

  private static void assertSame(Fit actual, Fit expected) {
    assertThat(actual)
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(expected);
  }

  @Test
  void formatOneStillOpensAndPredicts() throws IOException {
    Fit fit = load(sample);
    assertSame(fit, sampleFit());
    assertThat(fit.predict(new double[][] {{10, 1, 0}})[0]).containsExactly(21, 0.1 + 0.2);
  }

  /** format-2.json must never be regenerated. */
  @Test
  void formatTwoStillOpensAndPredicts() throws IOException {
    String text;
    try (InputStream in = getClass().getResourceAsStream("format-2.json")) {
      text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
    load(text).save(file);

    Fit fit = Fit.load(file);
    assertThat(Files.readString(file)).contains("\"format\" : 2");
    assertThat(fit.offsetName()).contains("time");
    assertThat(fit.classes()).isEqualTo(Map.of("sick", List.of("no", "yes")));
    double linear = -5.411969859457065 + 0.5 + 44 * 0.09771275953534314;
    assertThat(
            fit.predict(new double[][] {{0, Double.NaN}}, new double[] {0.5})[0][0]
                * (1 + Math.exp(-linear)))
        .isBetween(1 - 1e-14, 1 + 1e-14);
    assertThatThrownBy(() -> load(text.replace("logit", "probit"))).hasMessageContaining("'link'");
  }

  @Test
  void everyPartSurvivesTheRoundTrip() throws IOException {
    sampleFit().save(file);
    assertSame(Fit.load(file), sampleFit());
    assertThat(Files.readString(file)).doesNotContain("NaN");
  }

  @Test
  void wideSparseFitIsSmallAndExact() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    double[][] slopes = new double[50_000][20];
    for (int i = 0; i < 5_000; i++) {
      slopes[random.nextInt(50_000)][random.nextInt(20)] =
          Math.scalb(random.nextGaussian(), random.nextInt(-1000, 1000));
    }
    untuned(slopes).save(file);
    assertThat(Files.size(file)).isLessThan(1_000_000);
    assertThat(Arrays.deepEquals(Fit.load(file).slopes(), slopes)).isTrue();
  }

  @Test
  void absentGapIsNullAtTheTopLevel() throws IOException {
    Fit fit = untuned(new double[][] {{1}});
    fit.save(file);
    Map<?, ?> json = new ObjectMapper().readValue(file.toFile(), Map.class);
    assertThat(json.keySet().toArray())
        .contains(
            "format",
            "lambdas",
            "y_scales",
            "gamma",
            "k",
            "objective",
            "gap",
            "gap_scope",
            "converged");
    assertThat(json.get("gap")).isNull();
    assertSame(Fit.load(file), fit);
  }

  @Test
  void reformattingIsNoEdit() throws IOException {
    ObjectMapper mapper =
        JsonMapper.builder()
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build();
    String sorted = mapper.writeValueAsString(mapper.readValue(sample, Map.class));
    assertSame(load(sorted.replace("1.0,", "1,").replace("0.75", "75e-2")), sampleFit());
    assertSame(load("\uFEFF" + sample.replace("\n", "\r\n")), sampleFit());
    assertSame(Fit.load(Files.writeString(file, sample, StandardCharsets.UTF_16)), sampleFit());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      "format" : 1       | "format" : 3          | has format 3, from a newer wmcen
      "format" : 1       | "format" : "1"        | 'format' must be a whole number
      "format" : 1,      | ``                    | not a wmcen model file
      -3.5               | -3.5000000000000004   | checksum
      "y2"               | "y3"                  | checksum
      "k" : 2,           | "k" : 2, "x" : 1,     | checksum
      "k" : 2,           | "k" : 2, "k" : 3,     | not valid JSON at line 5
      "checksum"         | "sum"                 | 'checksum' is missing
      -3.5               | NaN                   | not valid JSON
      -3.5               | null                  | 'slopes.value[2]' must be a finite number
      -3.5               | 1e999                 | 'slopes.value[2]' must be a finite number
      [0,2,2]            | [0,2,3]               | 'slopes.predictor[2]' must be a whole number from 0 to 2
      [0,0,1]            | [0,0,0]               | 'slopes' holds one slope twice
      [0.25,0.5]         | [0.25]                | 'lambdas' has 1 entries where 2 are needed
      "y2"               | "=1+1"                | 'responses' must hold one name or more, all different
      ["a","b"]          | ["a","c"]             | 'factors[0]' has a level that is not among the predictors
      "converged" : true | "converged" : "yes"   | 'converged' must be true or false
      """)
  void editIsRefused(String before, String after, String message) {
    assertThatThrownBy(() -> load(sample.replace(before, after)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(file.toString(), message);
  }

  @Test
  void everyTruncationIsRefused() throws IOException {
    byte[] bytes = sample.strip().getBytes(StandardCharsets.UTF_8);
    for (int length = 1; length < bytes.length; length++) {
      Files.write(file, Arrays.copyOf(bytes, length));
      assertThatThrownBy(() -> Fit.load(file))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("ends too early");
    }
  }

  @Test
  void damagedBytesGiveARefusalOrTheSameFit() throws IOException {
    SplittableRandom random = new SplittableRandom(7);
    byte[] syntax = "{}[],:\"\\-.e019 ntf\0".getBytes(StandardCharsets.US_ASCII);
    int refused = 0;
    for (int trial = 0; trial < 3000; trial++) {
      byte[] bytes = sample.getBytes(StandardCharsets.UTF_8);
      for (int edits = random.nextInt(1, 3); edits > 0; edits--) {
        // The first bytes decide the encoding, so they get extra damage.
        int at = random.nextInt(trial % 10 == 0 ? 4 : bytes.length);
        switch (random.nextInt(3)) {
          case 0 -> bytes[at] = (byte) random.nextInt(256);
          case 1 -> bytes[at] = syntax[random.nextInt(syntax.length)];
          default ->
              System.arraycopy(
                  bytes,
                  random.nextInt(bytes.length - 20),
                  bytes,
                  at,
                  Math.min(random.nextInt(20), bytes.length - at));
        }
      }
      try {
        assertSame(Fit.load(Files.write(file, bytes)), sampleFit());
      } catch (InvalidInputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(2500, 2999);
  }

  @Test
  void whatIsNoModelFileIsNamed() throws IOException {
    assertThatThrownBy(() -> Fit.load(file)).hasMessageContaining("does not exist");
    assertThatThrownBy(() -> Fit.load(folder)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> load("")).hasMessageContaining("is empty");
    assertThatThrownBy(() -> load("term,y1\n")).hasMessageContaining("not valid JSON");
    assertThatThrownBy(() -> load(sample + sample)).hasMessageContaining("not valid JSON");
    assertThatThrownBy(() -> load("[".repeat(100_000))).hasMessageContaining("deeply nested");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(ModelFile.MAX_BYTES + 1);
    }
    assertThatThrownBy(() -> Fit.load(file)).hasMessageContaining("1 GiB");
  }

  @Test
  void smallFileCannotAskForHugeMemory() {
    String names =
        IntStream.range(0, 20_000)
            .mapToObj(i -> "\"" + i + "\"")
            .collect(Collectors.joining(",", "[", "]"));
    assertThatThrownBy(
            () -> load("{\"format\":1,\"predictors\":" + names + ",\"responses\":" + names + "}"))
        .hasMessageContaining("more than 200000000 slopes");
  }

  @Test
  void needsNeitherNd4jNorDataBinding() throws Exception {
    URL[] classPath =
        Stream.of(Fit.class, JsonFactory.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    Path copy = folder.resolve("copy.json");
    try (URLClassLoader loader =
        new URLClassLoader(classPath, ClassLoader.getPlatformClassLoader())) {
      Class<?> modelFile = loader.loadClass(ModelFile.class.getName());
      Object fit =
          modelFile.getMethod("read", Path.class).invoke(null, Files.writeString(file, sample));
      modelFile
          .getMethod("write", loader.loadClass(Fit.class.getName()), Path.class)
          .invoke(null, fit, copy);
    }
    assertSame(Fit.load(copy), sampleFit());
  }
}
