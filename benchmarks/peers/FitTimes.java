import java.nio.file.Path;
import org.wmcen.Dataset;
import org.wmcen.Estimator;
import org.wmcen.estimators.Estimators;
import org.wmcen.tables.Tables;

/** Prints the seconds and the objective of each of some fits, as fit_times.py and .R do. */
final class FitTimes {
  private FitTimes() {}

  /** Takes a folder of data, the number of fits and, for an untuned fit, lambda. */
  public static void main(String[] words) {
    Dataset data = Tables.read(Path.of(words[0], "x.csv"), Path.of(words[0], "y.csv"));
    double[][] x = data.x();
    double[][] y = data.y();
    for (int call = 0; call < Integer.parseInt(words[1]); call++) {
      long start = System.nanoTime();
      Estimator.Builder builder = Estimators.wmcen();
      if (words.length > 2) {
        builder.lambda(Double.parseDouble(words[2])).gamma(0);
      }
      double objective = builder.build().fit(x, y).convergence().objective();
      System.out.println((System.nanoTime() - start) / 1e9 + " " + objective);
    }
  }
}
