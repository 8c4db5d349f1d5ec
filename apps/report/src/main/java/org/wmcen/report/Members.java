package org.wmcen.report;

import static org.wmcen.report.internal.Page.number;

import java.util.List;
import org.wmcen.Fit;
import org.wmcen.report.internal.Page;

/** The fits that a blend averages. */
final class Members {
  private Members() {}

  static String verdict(Fit fit) {
    return "This is a weighted average of "
        + Summary.count(fit.members().size(), "fit")
        + ", chosen on held-out rows. It minimises no one objective, so it has no proof and no clusters."
        + (fit.convergence().converged() ? "" : " Some of those fits did not converge.");
  }

  static void addTable(Page page, Fit fit) {
    page.table(
        List.of("member", "lambda", "gamma", "k", "mean weight"),
        fit.members().stream()
            .map(
                member ->
                    List.of(
                        member.estimator(),
                        number(member.lambda()),
                        number(member.gamma()),
                        member.gamma() == 0 ? "" : Integer.toString(member.k()),
                        number(member.weight())))
            .toList());
  }
}
