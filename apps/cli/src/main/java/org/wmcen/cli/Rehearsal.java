package org.wmcen.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the common commands on the sample, so that the launcher can list the classes and lambdas for
 * its start-up cache. Whatever is not rehearsed still runs, but loads slowly.
 */
final class Rehearsal {
  private static final List<String> FITS =
      List.of(
          "--threads 2",
          "--method wlasso --lambda 0 --trace",
          "--method wlasso --lambda 0.05 --scale-y none --threads 2",
          "--method mcen --lambda 0.2,0.1 --gamma 1 --k 3 --folds 2",
          "--method wlasso --loss huber --penalty group-lasso --lambda 0.3 --tol 1e-3",
          "--method wlasso --solver mm --lambda 0.3 --tol 1e-2");

  private Rehearsal() {}

  /** Takes the sample's folder, and one for the results. */
  public static void main(String[] folders) {
    Main.tuneLibraries();
    StopSignal.watch().exit(run(Path.of(folders[0]), Path.of(folders[1]), Terminal.err()));
  }

  /** The highest exit status. */
  static int run(Path sample, Path results, PrintWriter err) {
    PrintWriter out = new PrintWriter(Writer.nullWriter());
    String x = sample.resolve("x.csv").toString();
    String y = sample.resolve("y.csv").toString();
    int status = 0;
    for (String options : FITS) {
      List<String> line =
          new ArrayList<>(List.of("fit", "--x", x, "--y", y, "--out", results.toString()));
      line.addAll(List.of(options.split(" ")));
      status = Math.max(status, Main.run(out, err, line.toArray(String[]::new)));
    }
    String model = results.resolve("model.json").toString();
    // Predictions have more digits than the sample, and so take the reader's other path.
    String fitted = results.resolve("fitted.csv").toString();
    status =
        Math.max(
            status, Main.run(out, err, "predict", "--model", model, "--x", x, "--out", fitted));
    return Math.max(
        status,
        Main.run(
            out,
            err,
            "fit",
            "--x",
            x,
            "--y",
            fitted,
            "--lambda",
            "0.3",
            "--gamma",
            "0",
            "--out",
            results.toString()));
  }
}
