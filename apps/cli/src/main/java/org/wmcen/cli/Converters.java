package org.wmcen.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.wmcen.LambdaBy;
import org.wmcen.Rule;
import org.wmcen.ScaleX;
import org.wmcen.ScaleY;
import org.wmcen.Solver;
import org.wmcen.cli.study.StudyCommand;
import org.wmcen.studies.Protocol;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads option values: choices as {@code median-ape}, and numbers without Java's suffixes. */
final class Converters {
  private Converters() {}

  static void register(CommandLine command) {
    choice(command, LambdaBy.class);
    choice(command, ScaleX.class);
    choice(command, ScaleY.class);
    choice(command, Solver.class);
    choice(command, Protocol.class);
    choice(command, StudyCommand.Draws.class);
    command.registerConverter(
        Rule.class,
        text ->
            switch (text) {
              case "min" -> Rule.MINIMUM;
              case "1se" -> Rule.ONE_STANDARD_ERROR;
              default -> choose(Rule.values(), text);
            });
    command.registerConverter(Double.class, Converters::number);
    command.registerConverter(double.class, Converters::number);
  }

  private static <E extends Enum<E>> void choice(CommandLine command, Class<E> type) {
    command.registerConverter(type, text -> choose(type.getEnumConstants(), text));
  }

  static List<String> names(Enum<?>[] choices) {
    return Arrays.stream(choices)
        .map(choice -> choice.name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .toList();
  }

  private static <E extends Enum<E>> E choose(E[] choices, String text) {
    List<String> names = names(choices);
    int index = names.indexOf(text.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new TypeConversionException("'" + text + "' is not one of " + String.join(", ", names));
    }
    return choices[index];
  }

  static boolean isNumber(String text) {
    return text.strip().matches("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?");
  }

  private static double number(String text) {
    if (!isNumber(text)) {
      throw new TypeConversionException("'" + text + "' is not a number");
    }
    return Double.parseDouble(text);
  }
}
