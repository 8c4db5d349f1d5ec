package org.wmcen.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.wmcen.Estimator;
import org.wmcen.Fit;
import org.wmcen.Solver;
import org.wmcen.clustering.KnownClusters;
import org.wmcen.registry.Registry;
import org.wmcen.term.Subproblem;

/** Compiles and runs the tutorial's project, which stands outside the reactor. */
class ExamplePluginTest {
  private static final Path PROJECT = Path.of("../examples");

  @TempDir static Path classes;
  private static Registry registry;

  static List<Path> sources() throws IOException {
    try (Stream<Path> files = Files.walk(PROJECT.resolve("src"))) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }

  @BeforeAll
  static void compileAndLoad() throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
    sources().forEach(file -> arguments.add(file.toString()));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, arguments.toArray(String[]::new));
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    registry = Registry.load(List.of(classes, PROJECT.resolve("src/main/resources")));
  }

  @TestFactory
  Stream<DynamicTest> itsOwnTestsPass() throws ReflectiveOperationException {
    ClassLoader plugin = registry.loss("cauchy").getClass().getClassLoader();
    Class<?> suite = plugin.loadClass("org.example.plugin.ExampleTest");
    Constructor<?> constructor = suite.getDeclaredConstructor();
    constructor.setAccessible(true);
    List<Method> tests =
        Arrays.stream(suite.getDeclaredMethods())
            .filter(method -> method.isAnnotationPresent(Test.class))
            .toList();
    assertThat(tests).isNotEmpty();
    tests.forEach(test -> test.setAccessible(true));
    return tests.stream()
        .map(
            test ->
                DynamicTest.dynamicTest(
                    test.getName(), () -> test.invoke(constructor.newInstance())));
  }

  @ParameterizedTest(name = "n = {0}, p = {1}, {2}")
  @CsvSource({"21, 4, wilcoxon", "9, 14, wilcoxon", "21, 4, zhou", "9, 14, zhou"})
  void eachPlainStepOfTheMmRouteIsAlgorithmOnes(int n, int p, String loss)
      throws ReflectiveOperationException {
    double[][] slopes = new double[p][4];
    slopes[0] = new double[] {2, 0, 1.5, 2};
    slopes[1] = new double[] {0, -2, 0, 1};
    Planted data = Planted.normal(n, slopes, 1, 3);
    Estimator.Builder builder =
        Planted.unscaled()
            .intercept(false)
            .loss(registry.loss(loss))
            .penalty(registry.penalty("perturbed-lasso:epsilon=1e-4"))
            .clustering(KnownClusters.of(1, 2, 1, 1))
            .lambda(0.15)
            .gamma(0.7)
            .accelerate(false)
            .maxIterations(25);
    List<Subproblem> problems = new ArrayList<>();
    builder
        .solver(problem -> problems.add(problem) ? problem.start() : null)
        .build()
        .fit(data.x(), data.y());
    List<INDArray> seen = new ArrayList<>();
    List<Double> smoothings = new ArrayList<>();
    builder
        .solver(Solver.MM)
        .listener(
            step -> {
              seen.add(step.slopes());
              smoothings.add(step.smoothing());
            })
        .build()
        .fit(data.x(), data.y());
    Subproblem problem = problems.get(0);
    Method step =
        registry
            .solver("algorithm-one")
            .getClass()
            .getMethod("step", Subproblem.class, INDArray.class, double.class);

    assertThat(seen).hasSize(25);
    for (int t = 1; t < seen.size(); t++) {
      INDArray expected = (INDArray) step.invoke(null, problem, seen.get(t - 1), smoothings.get(t));
      assertThat(seen.get(t).distance2(expected))
          .as("step %d", t)
          .isLessThan(1e-7 * expected.distance2(seen.get(t - 1)));
    }
    // The weights that both take from the terms are the paper's, corrected.
    INDArray last = seen.get(24);
    INDArray e = Nd4j.create(data.y()).sub(Nd4j.create(data.x()).mmul(last));
    INDArray d = e.getRow(3).sub(e.getRow(5));
    double size = loss.equals("zhou") ? d.norm2Number().doubleValue() : d.getDouble(1);
    assertThat(-problem.majorizeLoss(last, 1, 0.1).hessian().getDouble(3, 5))
        .isCloseTo(2.0 / (n * (n - 1)) / Math.hypot(size, 0.1), withinPercentage(1e-8));
    assertThat(problem.majorizePenalty(last, 0.1).getDouble(1, 1))
        .isCloseTo(0.15 / (Math.abs(last.getDouble(1, 1)) + 1e-4 + 0.1), withinPercentage(1e-8));
  }

  /**
   * Cauchy offers only a majorizer, and so no gap; its gradient is smaller, and so is its lambda.
   */
  @ParameterizedTest
  @CsvSource({
    "cauchy, lasso, 0.2, false",
    "cauchy, log-sum, 0.2, false",
    "cauchy, group-lasso, 0.2, false",
    "wilcoxon, log-sum, 0.4, true",
    "zhou, log-sum, 0.4, true"
  })
  void itsTermsGetExactZerosAndClustersFromTheOthers(
      String loss, String penalty, double lambda, boolean hasGap) {
    Planted data = Planted.normal(40, new double[][] {{2, 2, -2}, {0, 0, 0}}, 0.2, 1);

    Fit fit =
        data.fit(
            Estimators.wmcen()
                .loss(registry.loss(loss))
                .penalty(registry.penalty(penalty))
                .lambda(lambda)
                .gamma(1)
                .k(2));

    assertThat(fit.slopes()[0]).doesNotContain(0);
    assertThat(fit.slopes()[1]).containsOnly(0);
    assertThat(fit.clusters()).containsExactly(1, 1, 2);
    assertThat(fit.convergence().gap().isPresent()).isEqualTo(hasGap);
  }
}
