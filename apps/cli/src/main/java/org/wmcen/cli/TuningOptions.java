package org.wmcen.cli;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wmcen.Estimator;
import org.wmcen.InvalidInputException;
import org.wmcen.Rule;
import org.wmcen.Score;
import org.wmcen.registry.Registry;
import org.wmcen.registry.TermInfo;
import org.wmcen.studies.Stability;
import org.wmcen.tables.Samples;
import org.wmcen.tables.internal.Names;
import picocli.CommandLine.Option;

/** The options of cross-validation. */
final class TuningOptions implements Serializable {
  private static final long serialVersionUID = 1;

  @Option(names = "--folds", paramLabel = "N", description = "The number of folds. Default: 5.")
  private @Nullable Integer folds;

  @Option(
      names = "--groups",
      paramLabel = "COLUMN",
      description = "A column of groups, none of which is split between folds.")
  private @Nullable String groups;

  @Option(
      names = "--fold-column",
      paramLabel = "COLUMN",
      description = "A column with your own folds.")
  private @Nullable String foldColumn;

  @Option(
      names = "--fold-file",
      paramLabel = "FILE",
      description =
          "A table with your own folds in a column 'fold', such as an earlier fit's cv-folds.csv.")
  private transient @Nullable Path foldFile;

  @Option(
      names = "--cv-score",
      paramLabel = "SCORE",
      completionCandidates = ScoreNames.class,
      description = "loss (default), dispersion, median-ape, mae, mse, or a plug-in's.")
  private @Nullable String score;

  @Option(
      names = "--criterion",
      paramLabel = "bic|hbic",
      description = "Choose lambda by an information criterion, with no folds.")
  private @Nullable String criterion;

  @Option(
      names = "--rule",
      paramLabel = "min|1se",
      description =
          "The lowest score (default), or the largest lambda within one standard error of it.")
  private @Nullable Rule rule;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the folds and the cluster search. Default: 1.")
  private @Nullable Long seed;

  /** The built-in scores, for the shell's completion. */
  static final class ScoreNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Converters.names(Score.values()).iterator();
    }
  }

  /** Applies what does not depend on the data. */
  void applyTo(Estimator.Builder builder, Registry registry) {
    if ((foldColumn != null && foldFile != null)
        || ((foldColumn != null || foldFile != null) && (folds != null || groups != null))) {
      throw new InvalidInputException(
          "--fold-column and --fold-file fix the folds, so they go with neither each other, --folds nor --groups");
    }
    Optional.ofNullable(folds).ifPresent(builder::folds);
    if (score != null && criterion != null) {
      throw new InvalidInputException("give --cv-score or --criterion, not both");
    }
    if (score != null) {
      String spec = score;
      Converters.constant(Score.values(), spec, TermInfo.Kind.SCORE, registry)
          .ifPresentOrElse(builder::score, () -> builder.score(registry.score(spec)));
    }
    Optional.ofNullable(criterion).map(registry::criterion).ifPresent(builder::criterion);
    Optional.ofNullable(rule).ifPresent(builder::rule);
    Optional.ofNullable(seed).ifPresent(builder::seed);
  }

  Optional<Path> foldFile() {
    return Optional.ofNullable(foldFile);
  }

  /** The columns that are not predictors. */
  List<String> columns() {
    return Stream.of(groups, foldColumn).filter(Objects::nonNull).toList();
  }

  /** Applies the groups or the folds. */
  void applyTo(Estimator.Builder builder, Samples samples) {
    if (groups != null) {
      builder.groups(column(samples, groups));
    }
    if (foldColumn != null) {
      builder.foldIds(FoldFile.numbered(column(samples, foldColumn)));
    }
    if (foldFile != null) {
      builder.foldIds(FoldFile.read(foldFile, samples.data().rowLabels()));
    }
  }

  /** Stability selection with these groups and this seed. */
  Stability applyTo(Stability stability, Samples samples) {
    if (foldColumn != null || foldFile != null) {
      throw new InvalidInputException(
          "--stability draws new folds in each subsample; to keep rows together, give --groups rather than your own folds");
    }
    Optional.ofNullable(seed).ifPresent(stability::seed);
    return groups == null ? stability : stability.groups(column(samples, groups));
  }

  private static List<String> column(Samples samples, String name) {
    return Objects.requireNonNull(samples.annotations().get(Names.of(name.strip())));
  }
}
