package org.wmcen.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wmcen.registry.Registry;
import org.wmcen.tables.Samples;
import org.wmcen.tables.internal.Names;
import org.wmcen.tables.internal.Table;
import org.wmcen.tables.internal.roles.Assembly;
import org.wmcen.tables.internal.roles.Request;
import org.wmcen.term.LinkLoss;
import org.wmcen.term.Loss;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wmcen fit} on tables in memory: all its options but those about files. */
final class MemoryFit {
  /** By the plug-ins' paths and dates. Loading them anew would also compile them anew. */
  private static final Map<List<String>, Registry> REGISTRIES = new ConcurrentHashMap<>();

  @Mixin private FitOptions options = new FitOptions();

  @Option(names = "--responses")
  private List<String> responses = new ArrayList<>();

  @Option(names = "--ignore")
  private List<String> ignored = new ArrayList<>();

  @Option(names = "--categorical")
  private List<String> categorical = new ArrayList<>();

  @Option(names = "--positive")
  private List<String> positives = new ArrayList<>();

  @Option(names = "--weights")
  private @Nullable String weights;

  @Option(names = "--offset")
  private @Nullable String offset;

  @Option(names = "--impute")
  private boolean impute;

  @Option(names = "--drop-incomplete")
  private boolean dropIncomplete;

  @Option(names = "--two-labels")
  private boolean twoLabels;

  FitResult fit(Table x, Table y, Consumer<String> notes, PrintWriter err) throws IOException {
    List<Path> plugins = options.plugins.paths();
    Registry registry =
        REGISTRIES.computeIfAbsent(
            plugins.stream().map(path -> path + "@" + path.toFile().lastModified()).toList(),
            key -> Registry.load(plugins));
    return options.fit(
        registry,
        (loss, aside) -> {
          Assembly assembly = new Assembly(x, y, request(loss, aside), notes);
          return new Samples(assembly.data(), assembly.annotations());
        },
        notes,
        true,
        err);
  }

  /** Rows that are in order, and that no column labels. */
  static Request inOrder() {
    Request request = new Request();
    request.detectLabels = false;
    request.byPosition = true;
    return request;
  }

  private Request request(Loss loss, List<String> aside) {
    Request request = inOrder();
    request.responses = names(responses);
    request.ignored = names(ignored);
    request.categorical = names(categorical);
    request.positives = names(positives);
    request.annotations = names(aside);
    request.weights = weights == null ? null : Names.of(weights.strip());
    request.offset = offset == null ? null : Names.of(offset.strip());
    request.impute = impute;
    request.dropIncomplete = dropIncomplete;
    request.twoLabels =
        twoLabels || (loss instanceof LinkLoss linked && linked.link().givesProbability());
    return request;
  }

  private static List<String> names(List<String> given) {
    return given.stream().map(name -> Names.of(name.strip())).toList();
  }
}
