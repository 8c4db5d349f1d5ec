package org.wmcen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Couplings from the command line. The slopes are 2, 0 for y1 and -1, 3 for y2. */
class CouplingOptionsTest extends Workspace {
  private static final String SQUARED =
      FIT + " --loss squared --scale-y none --lambda 0 --gamma 0.5";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "from,to,weight/y2,y1,2 | --clustering graph | 1",
        "to;from/y1;y2 | --threads 1 | 1.25"
      })
  void anEdgeDividesTheDifference(String lines, String options, double slope) throws IOException {
    save("g.csv", lines.replace('/', '\n') + "\n");

    succeeds(SQUARED + " --response-graph @g.csv " + options);

    assertThat(coefficients("y1")[1]).isCloseTo(slope, within(1e-3));
  }

  @Test
  void theDendrogramAndTheMembershipsAreWritten() throws IOException {
    save("g.csv", "from,to\ny1,y2\n");
    succeeds(SQUARED + " --clustering convex --response-graph @g.csv");
    assertThat(text("out/report.html"))
        .contains("Dendrogram of the responses", "convex along graph");

    succeeds(SQUARED.replace("@out", "@fuzzy") + " --clustering fuzzy --k 1");
    assertThat(text("fuzzy/memberships.csv")).startsWith("response,cluster1");
    assertThat(text("fuzzy/report.html")).contains("Memberships");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "from,to,weight/y1,y2,1/y1,y9,1 | line 3 | 'y9', which is not a response",
        "from,to,weight/y1,y2,-1 | line 2 | not negative",
        "from,to,weight/y1,y2,1/y2,y1,2 | line 3 | joined already",
        "from,to,weight/y1,y1,1 | line 2 | to itself",
        "from,to,weight/y1,y2, | line 2 | the weight is missing",
        "from,to,weight/y1,,1 | line 2 | the response is missing",
        "from,to,weight/y1,y2,1/y2,y1,strong | line 3 | is not a number",
        "from,to,wieght/y1,y2,1 | g.csv | has a column 'wieght'",
        "source,to/y1,y2 | g.csv | no column 'from'"
      })
  void aBadGraphIsRefusedWithItsLineAndCause(String lines, String place, String cause)
      throws IOException {
    save("g.csv", lines.replace('/', '\n') + "\n");

    refuses(SQUARED + " --clustering graph --response-graph @g.csv", "g.csv", place, cause);
  }

  @Test
  void theGraphAndItsTermGoTogether() throws IOException {
    save("g.csv", "from,to\ny1,y2\n");

    refuses(SQUARED + " --clustering graph", "needs --response-graph");
    refuses(
        SQUARED + " --clustering kmeans --response-graph @g.csv",
        "goes with --clustering graph or convex");
  }
}
