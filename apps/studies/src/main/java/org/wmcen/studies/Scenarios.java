package org.wmcen.studies;

import static org.wmcen.studies.PaperDesign.RESPONSES;
import static org.wmcen.studies.PaperDesign.independent;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wmcen.Dataset;
import org.wmcen.InvalidInputException;
import org.wmcen.LambdaBy;

/** The paper's three simulations, and small ones that try the variants of its estimator. */
public final class Scenarios {
  private static final int TEST_ROWS = 1000;
  private static final double XI = 0.05;
  private static final double LEVERAGE_SHIFT = 20;
  private static final Method WMCEN = Method.named("wmcen");
  private static final Method WLASSO = Method.named("wlasso");
  private static final Method SIGNED = Method.of("signed", "wilcoxon/lasso/signed");
  private static final Method REDUCED_RANK =
      Method.of("reduced-rank", "wilcoxon/lasso/reduced-rank");

  private Scenarios() {}

  public static List<Scenario> all() {
    return List.of(
        simulation1(),
        simulation2(),
        simulation3(),
        outliers(),
        sparsity(),
        leverage(),
        signed(),
        lowRank(),
        runs(),
        timeCourse());
  }

  public static Scenario named(String name) {
    List<String> names = all().stream().map(Scenario::name).toList();
    if (!names.contains(name)) {
      throw new InvalidInputException(
          "there is no scenario '" + name + "'; there are " + String.join(", ", names));
    }
    return all().get(names.indexOf(name));
  }

  /** Four kinds of error, on 50 rows. */
  public static Scenario simulation1() {
    return Scenario.of(
            "simulation1",
            (setting, random) ->
                PaperDesign.draw(
                    slopes(setting, setting.number("xi")),
                    50,
                    TEST_ROWS,
                    random,
                    independent(PaperDesign.error(setting.integer("error"), random))))
        .factor("error", "1", "2", "3", "4")
        .factor("p", 12, 100)
        .factor("eta", 0.25, 0.5, 0.75, 1)
        .factor("xi", 0.02, 0.05, 0.1);
  }

  /** Errors 1 to 5 have 0, 5, 10, 15 and 20% of outliers, on 100 rows. */
  public static Scenario simulation2() {
    return Scenario.of(
            "simulation2",
            (setting, random) ->
                PaperDesign.draw(
                    slopes(setting, setting.number("xi")),
                    100,
                    100,
                    random,
                    independent(
                        PaperDesign.contaminated(0.05 * (setting.integer("error") - 1), random))))
        .factor("error", "1", "2", "3", "4", "5")
        .factor("p", "50")
        .factor("eta", 0.25, 0.5, 0.75, 1)
        .factor("xi", XI);
  }

  /** A growing number of rows, with normal errors. */
  public static Scenario simulation3() {
    return Scenario.of(
            "simulation3", (setting, random) -> normal(setting, setting.number("xi"), random))
        .factor("error", "1")
        .factor("p", 12, 50)
        .factor("eta", 0.5, 0.75, 1)
        .factor("xi", XI)
        .factor("n", 25, 50, 75, 100);
  }

  /** A tenth of the errors are outliers: in scattered cells, or in whole rows. */
  public static Scenario outliers() {
    return sized(Scenario.of("outliers", Scenarios::drawOutliers), 50, 12)
        .factor("eta", 1.0)
        .factor("where", "none", "cells", "rows")
        .comparing(WMCEN, Method.of("zhou", "zhou/lasso/kmeans"));
  }

  private static Draw drawOutliers(Setting setting, Random random) {
    double share = 0.1;
    Supplier<double[]> errors =
        switch (setting.text("where")) {
          case "cells" -> independent(PaperDesign.contaminated(share, random));
          case "rows" ->
              () -> {
                double sd = random.nextDouble() < share ? PaperDesign.OUTLIER_SD : 1;
                return PaperDesign.row(RESPONSES, () -> sd * random.nextGaussian());
              };
          default -> independent(random::nextGaussian);
        };
    return PaperDesign.draw(slopes(setting, XI), setting.integer("n"), TEST_ROWS, random, errors);
  }

  /**
   * Responses that want the same lambda (each has six slopes of 1 or -1), or different ones (three
   * each have none, two and sixteen). The predictors are independent.
   */
  public static Scenario sparsity() {
    return sized(Scenario.of("sparsity", Scenarios::drawSparsity), 50, 30)
        .factor("slopes", "even", "uneven")
        .comparing(
            WMCEN,
            WMCEN.with("wmcen-response", (builder, terms) -> builder.lambdaBy(LambdaBy.RESPONSE)),
            WLASSO.with("wlasso-shared", (builder, terms) -> builder.lambdaBy(LambdaBy.SHARED)),
            WLASSO);
  }

  private static Draw drawSparsity(Setting setting, Random random) {
    int p = atLeast(16, setting, "p");
    int[] counts =
        setting.text("slopes").equals("even") ? new int[] {6, 6, 6} : new int[] {0, 2, 16};
    double[][] slopes = new double[p][RESPONSES];
    List<Integer> order = IntStream.range(0, p).boxed().collect(Collectors.toList());
    for (int s = 0; s < RESPONSES; s++) {
      Collections.shuffle(order, random);
      for (int j : order.subList(0, counts[s / 3])) {
        slopes[j][s] = random.nextBoolean() ? 1 : -1;
      }
    }
    return Draw.linear(
        slopes,
        setting.integer("n"),
        TEST_ROWS,
        () -> PaperDesign.row(p, random::nextGaussian),
        independent(random::nextGaussian));
  }

  /** A share of the training rows is moved 20 standard deviations out in the first predictor. */
  public static Scenario leverage() {
    return sized(Scenario.of("leverage", Scenarios::drawLeverage), 100, 12)
        .factor("eta", 1.0)
        .factor("share", 0, 0.08)
        .comparing(WMCEN, Method.of("weighted", "weighted-wilcoxon/lasso/kmeans"));
  }

  private static Draw drawLeverage(Setting setting, Random random) {
    double share = setting.number("share");
    if (share < 0 || share > 1) {
      throw new InvalidInputException("share must be from 0 to 1, but is " + share);
    }
    Draw clean = normal(setting, XI, random);
    double[][] x = clean.training().x();
    for (int i = 0; i < Math.round(share * x.length); i++) {
      x[i][0] += LEVERAGE_SHIFT;
    }
    return clean.withTraining(Dataset.of(x, clean.training().y()));
  }

  /** Simulation 1, as it is or with each cluster's responses multiplied by 1, -3 and 0.2. */
  public static Scenario signed() {
    return sized(Scenario.of("signed", Scenarios::drawSigned), 50, 12)
        .factor("eta", 1.0)
        .factor("responses", "plain", "multiplied")
        .comparing(WMCEN, SIGNED, REDUCED_RANK);
  }

  private static Draw drawSigned(Setting setting, Random random) {
    Draw plain = normal(setting, XI, random);
    if (setting.text("responses").equals("plain")) {
      return plain;
    }
    return Draw.of(
            Dataset.of(plain.training().x(), multiplied(plain.training().y())),
            Dataset.of(plain.test().x(), multiplied(plain.test().y())),
            multiplied(plain.slopes()))
        .withClusters(plain.clusters());
  }

  private static double[][] multiplied(double[][] rows) {
    double[] multipliers = {1, -3, 0.2};
    for (double[] row : rows) {
      Arrays.setAll(row, s -> row[s] * multipliers[s % 3]);
    }
    return rows;
  }

  /** Twelve predictors act through a few normal factors, and the responses form no clusters. */
  public static Scenario lowRank() {
    return sized(Scenario.of("low-rank", Scenarios::drawLowRank), 50, 12)
        .factor("rank", 1, 3)
        .comparing(WMCEN, SIGNED, REDUCED_RANK);
  }

  private static Draw drawLowRank(Setting setting, Random random) {
    int active = 12;
    int rank = atLeast(1, setting, "rank");
    double[][] slopes = new double[atLeast(active, setting, "p")][RESPONSES];
    for (int factor = 0; factor < rank; factor++) {
      double[] loadings = PaperDesign.row(RESPONSES, random::nextGaussian);
      for (int j = 0; j < active; j++) {
        // Each active slope has variance 1/3, the mean square of simulation 1's at eta = 1.
        double weight = random.nextGaussian() / Math.sqrt(3.0 * rank);
        for (int s = 0; s < RESPONSES; s++) {
          slopes[j][s] += weight * loadings[s];
        }
      }
    }
    return Draw.linear(
        slopes,
        setting.integer("n"),
        TEST_ROWS,
        PaperDesign.predictors(slopes.length, random),
        independent(random::nextGaussian));
  }

  /**
   * Each response has eight slopes of 0.5 and eight of -0.5: in two runs, or scattered. The
   * predictors are independent.
   */
  public static Scenario runs() {
    return sized(Scenario.of("runs", Scenarios::drawRuns), 50, 60)
        .factor("slopes", "runs", "scattered")
        .comparing(
            Method.of("lasso", "wilcoxon/lasso/none"), Method.of("fused", "wilcoxon/fused/none"));
  }

  private static Draw drawRuns(Setting setting, Random random) {
    int length = 8;
    int p = atLeast(2 * length, setting, "p");
    double[][] slopes = new double[p][RESPONSES];
    List<Integer> order = IntStream.range(0, p).boxed().collect(Collectors.toList());
    for (int s = 0; s < RESPONSES; s++) {
      if (setting.text("slopes").equals("scattered")) {
        Collections.shuffle(order, random);
      }
      for (int half = 0; half < 2; half++) {
        int start = half * (p / 2) + random.nextInt(p / 2 - length + 1);
        for (int j : order.subList(start, start + length)) {
          slopes[j][s] = 0.5 - half;
        }
      }
    }
    return Draw.linear(
        slopes,
        setting.integer("n"),
        TEST_ROWS,
        () -> PaperDesign.row(p, random::nextGaussian),
        independent(random::nextGaussian));
  }

  /**
   * Twelve responses in time. Each of six predictors acts through a sine wave of its own phase,
   * with one period over the course, or through the same values in a random order.
   */
  public static Scenario timeCourse() {
    return sized(Scenario.of("time-course", Scenarios::drawTimeCourse), 50, 20)
        .factor("responses", "in-order", "shuffled")
        .comparing(
            Method.of("none", "wilcoxon/lasso/none"), Method.of("chain", "wilcoxon/lasso/chain"));
  }

  private static Draw drawTimeCourse(Setting setting, Random random) {
    int active = 6;
    int times = 12;
    double[][] slopes = new double[atLeast(active, setting, "p")][times];
    List<Integer> order = IntStream.range(0, times).boxed().collect(Collectors.toList());
    if (setting.text("responses").equals("shuffled")) {
      Collections.shuffle(order, random);
    }
    for (int j = 0; j < active; j++) {
      double phase = random.nextDouble();
      Arrays.setAll(
          slopes[j], s -> 0.5 * Math.sin(2 * Math.PI * (phase + (double) order.get(s) / times)));
    }
    return Draw.linear(
        slopes,
        setting.integer("n"),
        TEST_ROWS,
        () -> PaperDesign.row(slopes.length, random::nextGaussian),
        () -> PaperDesign.row(times, random::nextGaussian));
  }

  private static Scenario sized(Scenario scenario, int n, int p) {
    return scenario.factor("n", n).factor("p", p);
  }

  private static double[][] slopes(Setting setting, double xi) {
    return PaperDesign.slopes(setting.integer("p"), setting.number("eta"), xi);
  }

  private static Draw normal(Setting setting, double xi, Random random) {
    return PaperDesign.draw(
        slopes(setting, xi),
        setting.integer("n"),
        TEST_ROWS,
        random,
        independent(random::nextGaussian));
  }

  private static int atLeast(int least, Setting setting, String factor) {
    int level = setting.integer(factor);
    if (level < least) {
      throw new InvalidInputException(factor + " must be at least " + least + ", but is " + level);
    }
    return level;
  }
}
