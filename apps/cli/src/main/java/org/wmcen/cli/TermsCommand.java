package org.wmcen.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wmcen.cli.options.PluginOptions;
import org.wmcen.registry.Parameter;
import org.wmcen.registry.TermInfo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code wmcen terms}. */
@Command(
    name = "terms",
    description = "List every loss, penalty, clustering term and method, with its parameters.")
final class TermsCommand implements Runnable {
  @Spec private @Nullable CommandSpec command;
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public void run() {
    PrintWriter out = Objects.requireNonNull(command).commandLine().getOut();
    List<TermInfo> terms = plugins.registry().terms();
    int width = 4 + terms.stream().mapToInt(term -> term.name().length()).max().orElse(0);
    for (String option : terms.stream().map(term -> option(term.kind())).distinct().toList()) {
      Help.TextTable table =
          Help.TextTable.forColumns(
              Help.defaultColorScheme(Help.Ansi.OFF),
              new Help.Column(width, 2, Help.Column.Overflow.SPAN),
              new Help.Column(Math.max(40, 100 - width), 0, Help.Column.Overflow.WRAP));
      terms.stream()
          .filter(term -> option(term.kind()).equals(option))
          .forEach(term -> describe(term, table));
      out.println(option);
      out.println(table);
    }
  }

  /** The option that takes terms of this kind. */
  static String option(TermInfo.Kind kind) {
    return switch (kind) {
      case LAMBDA_RULE -> "--lambda";
      case COUPLING -> "--clustering";
      case SCORE -> "--cv-score";
      default -> "--" + kind.label();
    };
  }

  private static void describe(TermInfo term, Help.TextTable table) {
    table.addRowValues(term.name(), term.summary());
    for (Parameter parameter : term.parameters()) {
      table.addRowValues(
          "",
          parameter.name()
              + parameter.defaultValue().map(value -> "=" + value).orElse(" (required)")
              + ": "
              + parameter.summary());
    }
    if (!term.capabilities().isEmpty()) {
      table.addRowValues("", "offers: " + String.join(", ", term.capabilities()));
    }
  }
}
