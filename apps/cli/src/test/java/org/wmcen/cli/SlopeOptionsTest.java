package org.wmcen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Groups, bounds and sums from the command line. The slopes are 2, 0 for y1 and -1, 3 for y2. */
class SlopeOptionsTest extends Workspace {
  private static final String SQUARED = FIT + " --clustering none --loss squared --lambda 0.01";

  @Test
  void aNarrowerLimitReplacesAWiderOneAndIsWrittenExactly() throws IOException {
    save("b.csv", "predictor;response;lower;upper\nx1;y1;;1,7\nx1;;-0,3;Inf\n");

    succeeds(
        SQUARED + " --penalty fused+0.5*group-lasso --lower 0 --upper 9,x2=2.1 --bounds @b.csv");

    assertThat(coefficients("y1")[1]).isEqualTo(1.7);
    assertThat(coefficients("y2")).endsWith(-0.3, 2.1);
    assertThat(text("out/report.html"))
        .contains("fused:alpha=0.5+0.5*group-lasso", "x1 on y1 -0.3 to 1.7");
    save("new.csv", BASE);
    succeeds(PREDICT);
  }

  @Test
  void aGroupEntersWhole() throws IOException {
    save("g.csv", "predictor,group\nx2,1\nx1,1\n");
    String weak =
        "fit --data @d.csv --responses y1 --ignore y2 --out @out --loss squared --penalty group-lasso --lambda 0.3";
    save("d.csv", BASE.replace("1,1,3,", "1,1,4,"));

    succeeds(weak);
    assertThat(coefficients("y1")[2]).isZero();
    succeeds(weak + " --predictor-groups @g.csv");
    assertThat(coefficients("y1")[2]).isNotZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "predictor-groups | predictor,group/x1,a/x2,a/x1,b | line 4 | 'x1' is in two groups, 'a' and 'b'",
        "predictor-groups | predictor,group/x1,a/y1,a | line 3 | 'y1' is not a predictor",
        "predictor-groups | predictor,group/x1,/x2,a | line 2 | the group is missing",
        "predictor-groups | predictor,group/x1,body/x2,Body. | line 3 | looks like the group 'body'",
        "predictor-groups | name,group/x1,a | f.csv | no column 'predictor'",
        "bounds | predictor,lower,upper/x1,0,1/x2,2,1 | line 3 | lower bound 2.0 of 'x2' is above its upper bound 1.0",
        "bounds | predictor,lower/x1,0/x1,1 | line 3 | already has bounds",
        "bounds | predictor,lower/x1,0/x2,none at all | line 3 | is not a number",
        "bounds | predictor,lower/x1,Inf | line 2 | no slope lies within",
        "bounds | predictor,response,upper/x1,y9,1 | line 2 | 'y9' is not a response",
        "bounds | predictor,lower,uper/x1,0,1 | f.csv | has a column 'uper'"
      })
  void aBadFileIsRefusedWithItsLineAndCause(String option, String lines, String place, String cause)
      throws IOException {
    save("f.csv", lines.replace('/', '\n') + "\n");

    refuses(SQUARED + " --penalty group-lasso --" + option + " @f.csv", "f.csv", place, cause);
  }

  @Test
  void badOptionsAreRefused() {
    refuses(SQUARED + " --lower 1 --upper x1=0", "--upper", "'x1' is above");
    refuses(SQUARED + " --lower 0,1", "one value for all slopes");
    refuses(SQUARED + " --lower x9=0", "'x9' is not a predictor");
    refuses(SQUARED + " --upper NaN", "not a number");
    refuses(SQUARED + " --penalty group-lasso --group-levels", "no text column");
    refuses(SQUARED + " --penalty nuclear --solver mm", "nuclear has none");
  }
}
