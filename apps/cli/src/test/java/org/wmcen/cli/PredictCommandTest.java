package org.wmcen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PredictCommandTest extends Workspace {
  private static void assertPredicts(Result result, String header, double... values) {
    assertThat(result.out().lines()).hasSize(2).startsWith(header);
    String[] cells = result.out().lines().toList().get(1).split(",");
    assertThat(Arrays.stream(cells).skip(1).mapToDouble(Double::parseDouble).toArray())
        .containsExactly(values, within(1e-5));
  }

  @Test
  void columnsAreMatchedByName() throws IOException {
    succeeds(EXACT);
    save("new.csv", "x2,x1\n-1,10\n");
    assertPredicts(succeeds(PREDICT), "id,y1,y2", 21, -3);
    save("new.csv", "id,remark,x2,x1\nnext,any text,-1,10\n");
    assertThat(succeeds(PREDICT).out()).contains("\nnext,");
    save("new.csv", "x1\n10\n");
    refuses(PREDICT, "new.csv", "'x2'");
  }

  @Test
  void aTextColumnKeepsItsLevels() throws IOException {
    save("d.csv", "x1,site,y1\n1,a,3\n2,b,15\n3,c,2\n4,a,9\n5,b,21\n6,c,8\n7,a,15\n8,b,27\n");
    succeeds(FIT.replace("y1,y2", "y1") + UNSCALED + " --lambda 0");
    assertThat(column("coefficients.csv", "term"))
        .containsExactly("(Intercept)", "x1", "site=b", "site=c");
    save("new.csv", "site,x1\nc,10\n");
    assertPredicts(succeeds(PREDICT), "id,y1", 1 + 2 * 10 - 5);
    save("new.csv", "site,x1\nd,10\n");
    refuses(PREDICT, "'site'", "level 'd'");
  }

  @Test
  void namesNeverRunAndStillMatch() throws IOException {
    save("d.csv", BASE.replace("x1,x2,y1", "=1+1,<script>x,+y"));
    succeeds(EXACT.replace("y1,y2", "+y,y2"));
    assertThat(text("out/coefficients.csv")).startsWith("term,'+y,y2\n").contains("\n'=1+1,");
    assertThat(text("out/report.html")).doesNotContain("<script>x");
    save("new.csv", "<script>x,=1+1\n-1,10\n");
    assertPredicts(succeeds(PREDICT), "id,'+y,y2", 21, -3);
  }

  @Test
  void aDamagedModelIsRefused() throws IOException {
    succeeds(EXACT);
    save("new.csv", BASE);
    String whole = text("out/model.json");
    save("out/model.json", whole.substring(0, whole.length() / 2));
    refuses(PREDICT, "model.json", "ends too early");
    save("out/model.json", whole.replace("\"x2\"", "\"x3\""));
    refuses(PREDICT, "model.json", "checksum");
    save("out/model.json", whole.replaceFirst("\"format\" *: *1", "\"format\": 99"));
    refuses(PREDICT, "model.json", "newer");
    refuses(PREDICT.replace("model.json", "absent.json"), "absent.json");
  }

  @Test
  void anOutputFileIsReplacedWholeOrNotAtAll() throws IOException {
    succeeds(EXACT);
    save("new.csv", BASE);
    String printed = succeeds(PREDICT).out();
    assertThat(succeeds(PREDICT + " --out @more/p.csv").out()).isEmpty();
    refuses(PREDICT + " --out @new.csv", "would replace an input");
    refuses(PREDICT + " --out @more", "is a folder");
    save("new.csv", BASE + "9,,19,4\n");
    refuses(PREDICT + " --out @more/p.csv", "row 9", "'x2'");
    assertThat(text("more/p.csv")).isEqualTo(printed).hasLineCount(9);
  }

  @Test
  void aLinkGivesProbabilitiesOrTheLinearPredictorAtAnyStoredLambda() throws IOException {
    save("d.csv", "x1,y1\n0,ill\n0,well\n0,well\n0,well\n1,ill\n1,ill\n1,ill\n1,well\n");
    String fit =
        FIT.replace("y1,y2", "y1") + " --loss binomial --positive ill --tol 1e-12 --lambda ";
    succeeds(fit + "0");
    save("new.csv", "x1\n1\n");
    assertPredicts(succeeds(PREDICT), "id,y1", 0.75);
    assertPredicts(succeeds(PREDICT + " --link"), "id,y1", Math.log(3));
    assertThat(succeeds(PREDICT).err()).contains("y1 = ill");
    refuses(PREDICT + " --lambda 9", "no fit at lambda 9");
    succeeds(fit + "9,0.01 --folds 2");
    assertPredicts(succeeds(PREDICT + " --lambda 9"), "id,y1", 0.5);
  }
}
