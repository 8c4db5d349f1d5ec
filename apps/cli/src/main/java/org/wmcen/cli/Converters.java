package org.wmcen.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.wmcen.InvalidInputException;
import org.wmcen.LambdaBy;
import org.wmcen.Rule;
import org.wmcen.ScaleX;
import org.wmcen.ScaleY;
import org.wmcen.cli.study.StudyCommand;
import org.wmcen.registry.Registry;
import org.wmcen.registry.TermInfo;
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

  /** The constant that a spec names; empty if it names a plug-in's term of this kind instead. */
  static <E extends Enum<E>> Optional<E> constant(
      E[] constants, String spec, TermInfo.Kind kind, Registry registry) {
    List<String> names = new ArrayList<>(names(constants));
    int index = names.indexOf(spec.toLowerCase(Locale.ROOT));
    if (index >= 0) {
      return Optional.of(constants[index]);
    }
    registry.terms().stream()
        .filter(term -> term.kind() == kind)
        .forEach(term -> names.add(term.name()));
    if (!names.contains(spec.split(":", -1)[0].strip())) {
      throw new InvalidInputException(
          TermsCommand.option(kind) + ": '" + spec + "' is not one of " + String.join(", ", names));
    }
    return Optional.empty();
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
