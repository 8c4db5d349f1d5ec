package org.wmcen.benchmarks;

import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.wmcen.Dataset;
import org.wmcen.registry.Registry;
import org.wmcen.tables.TableReader;
import org.wmcen.term.Loss;
import org.wmcen.term.Penalty;

/** The data, loss and penalty of a benchmark, by name. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class Workload {
  /** A folder with x.csv and y.csv, or "sample" for the project's own. */
  @Param("sample")
  public String data;

  @Param("wilcoxon")
  public String loss;

  @Param("lasso")
  public String penalty;

  /** A plug-in's jar, or "none". */
  @Param("none")
  public String plugins;

  Registry registry;
  Dataset dataset;

  @Setup
  public void load() {
    registry = Registry.load(plugins.equals("none") ? List.of() : List.of(Path.of(plugins)));
    Path folder = Path.of(data.equals("sample") ? System.getProperty("wmcen.sample") : data);
    dataset = new TableReader().read(folder.resolve("x.csv"), folder.resolve("y.csv")).data();
  }

  /** JMH splits a parameter at commas, so a term's parameters are separated by semicolons. */
  static String spec(String term) {
    return term.replace(';', ',');
  }

  Loss lossTerm() {
    return registry.loss(spec(loss));
  }

  Penalty penaltyTerm() {
    return registry.penalty(spec(penalty));
  }
}
