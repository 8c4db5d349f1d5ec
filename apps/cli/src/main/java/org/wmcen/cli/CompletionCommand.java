package org.wmcen.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wmcen.cli.options.PluginOptions;
import org.wmcen.registry.TermInfo;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** {@code wmcen completion}. */
@Command(
    name = "completion",
    description = "Print a completion script for bash or zsh: source <(wmcen completion)")
final class CompletionCommand implements Runnable {
  @Spec private @Nullable CommandSpec command;
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public void run() {
    CommandSpec root = Objects.requireNonNull(command).root();
    for (CommandLine subcommand : root.subcommands().values()) {
      CommandSpec spec = subcommand.getCommandSpec();
      for (OptionSpec option : List.copyOf(spec.options())) {
        List<String> values = values(option);
        if (!values.isEmpty()) {
          spec.remove(option)
              .addOption(
                  option.toBuilder()
                      // The script names each list of values after its label.
                      .paramLabel(option.longestName())
                      .completionCandidates(values)
                      .build());
        }
      }
    }
    command.commandLine().getOut().print(AutoComplete.bash(root.name(), root.commandLine()));
  }

  /** The values as users type them, where picocli would offer Java's constants or nothing. */
  private List<String> values(OptionSpec option) {
    if (option.paramLabel().matches("[a-z0-9]+(\\|[a-z0-9]+)+")) {
      return List.of(option.paramLabel().split("\\|"));
    }
    if (option.type().isEnum()) {
      return Converters.names((Enum<?>[]) option.type().getEnumConstants());
    }
    List<String> values = new ArrayList<>();
    if (option.completionCandidates() != null) {
      option.completionCandidates().forEach(values::add);
    }
    plugins.registry().terms().stream()
        .filter(term -> option.longestName().equals(TermsCommand.option(term.kind())))
        .map(TermInfo::name)
        .forEach(values::add);
    return values;
  }
}
