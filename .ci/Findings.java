import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.wmcen.Dataset;
import org.wmcen.Fit;
import org.wmcen.Skill;
import org.wmcen.estimators.Estimators;
import org.wmcen.studies.Scenario;
import org.wmcen.studies.Scenarios;
import org.wmcen.studies.Setting;

/** Checks that default fits claim little on noise, and much on the paper's simulation 1. */
public final class Findings {
  private static final int SEED = 2024;
  private static final int NOISE_DRAWS = 25;
  private static final int SIMULATION_DRAWS = 4;

  private Findings() {}

  public static void main(String[] arguments) {
    List<Dataset> noise = new ArrayList<>();
    Random random = new Random(SEED);
    for (int predictors : new int[] {5, 20, 100, 300}) {
      for (int draw = 0; draw < NOISE_DRAWS; draw++) {
        noise.add(Dataset.of(normal(random, predictors), normal(random, 6)));
      }
    }
    List<Dataset> signal = new ArrayList<>();
    Scenario scenario = Scenarios.simulation1().at("eta", "1");
    for (Setting setting : scenario.settings()) {
      for (int draw = 0; draw < SIMULATION_DRAWS; draw++) {
        signal.add(scenario.draw(setting, SEED, draw).training());
      }
    }
    boolean passes = claims("noise", noise, 0, 0.1) & claims("simulation 1", signal, 0.8, 1);
    System.exit(passes ? 0 : 1);
  }

  private static double[][] normal(Random random, int columns) {
    double[][] rows = new double[60][columns];
    for (double[] row : rows) {
      for (int j = 0; j < columns; j++) {
        row[j] = random.nextGaussian();
      }
    }
    return rows;
  }

  private static boolean claims(String name, List<Dataset> draws, double least, double most) {
    List<Fit> fits = draws.stream().map(Estimators.wmcen().build()::fit).toList();
    List<Skill> skills = fits.stream().flatMap(fit -> fit.skill().stream()).toList();
    double learnt = (double) skills.stream().filter(Skill::learnt).count() / skills.size();
    double supported =
        (double) fits.stream().filter(fit -> fit.clustersSupported().orElseThrow()).count()
            / fits.size();
    System.out.printf(
        Locale.ROOT,
        "%s, %d fits: %.1f%% of responses learnt, clusters supported in %.1f%%, mean skill %.4f%n",
        name,
        fits.size(),
        100 * learnt,
        100 * supported,
        skills.stream().mapToDouble(Skill::skill).average().orElseThrow());
    return Math.min(learnt, supported) >= least && Math.max(learnt, supported) <= most;
  }
}
