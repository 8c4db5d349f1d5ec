package org.wmcen.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wmcen.Dataset;
import org.wmcen.Fit;
import org.wmcen.InvalidInputException;
import org.wmcen.Link;
import org.wmcen.report.internal.Page;

/**
 * A fit in pictures: its tuning, coefficients, residuals and convergence, as one HTML file that
 * works offline. Immutable.
 *
 * <pre>{@code FitReport.of(fit, data).write(Path.of("report.html"));}</pre>
 */
public final class FitReport {
  private final Fit fit;
  private final Dataset data;
  private final @Nullable StabilityCharts stability;

  private FitReport(Fit fit, Dataset data, @Nullable StabilityCharts stability) {
    this.fit = fit;
    this.data = data;
    this.stability = stability;
  }

  /**
   * The report of a fit, with residuals on these rows.
   *
   * @throws InvalidInputException unless the data have the fit's columns, in its order
   */
  public static FitReport of(Fit fit, Dataset data) {
    if (!fit.predictors().equals(data.predictors()) || !fit.responses().equals(data.responses())) {
      throw new InvalidInputException(
          "a report needs data with the fit's predictors and responses, by name and in order");
    }
    return new FitReport(fit, data, null);
  }

  /**
   * The same report with a stability analysis.
   *
   * @param selection the share of subsamples in which each slope was not 0, p by q
   * @param together the share in which each two responses had one cluster, q by q
   * @param subsamples how many subsamples were fitted
   */
  public FitReport withStability(double[][] selection, double[][] together, int subsamples) {
    return new FitReport(fit, data, new StabilityCharts(fit, selection, together, subsamples));
  }

  /** Writes the page: whole, or not at all. */
  public void write(Path file) throws IOException {
    Page page = new Page("wmcen fit");
    Coefficients coefficients = new Coefficients(fit);
    List<Residuals> residuals = Residuals.of(fit, data);
    TuningCharts tuning = new TuningCharts(fit);

    Summary.addOverview(page, fit, data, coefficients);
    page.heading("Coefficients and tuning");
    coefficients.addHeatMap(page);
    ClusterCharts.addTo(page, fit);
    boolean blend = !fit.members().isEmpty();
    if (blend) {
      Members.addTable(page, fit);
    } else {
      tuning.addShared(page);
    }
    if (stability != null) {
      stability.addTo(page);
    }

    page.heading("Response by response");
    if (fit.responses().size() > 1) {
      page.chooser("Response", fit.responses());
    }
    if (!blend) {
      tuning.addByResponse(page);
    }
    coefficients.addPaths(page);
    if (fit.link() == Link.IDENTITY) {
      Residuals.addCharts(page, residuals);
    } else {
      Calibration.addChart(page, fit, data);
    }
    Summary.addSkill(page, fit);
    Summary.addResponses(page, fit, coefficients, residuals);

    page.heading("How the fit was made");
    if (!blend) {
      Summary.addConvergence(page, fit.convergence());
    }
    Summary.addSettings(page, fit);
    page.write(file);
  }
}
