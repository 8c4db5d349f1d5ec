package org.wmcen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Candidates, criteria and starts reach the estimator, and the results say what was learnt. */
class TuningOptionsTest extends Workspace {
  @Test
  void candidatesOfTermsAndRivalMethodsAreListedAndTheBestIsNamed() throws IOException {
    Result result =
        succeeds(
            SAMPLE + " --method mcen --rival wmcen --gamma 0 --penalty elastic-net:alpha=0.5/1");
    assertThat(column("cv.csv", "candidate").stream().distinct())
        .hasSize(4)
        .contains("mcen squared elastic-net:alpha=0.5");
    assertThat(column("cv.csv", "cut_short")).containsOnly("false");
    assertThat(result.out()).contains("is the best of 4", "Learnt     9 of 9 responses");
    assertThat(text("out/skill.csv")).startsWith("response,skill,se,learnt\na1,0.");
    assertThat(text("out/report.html")).contains("Learnt 9 of 9 responses");
  }

  @Test
  void aCriterionWritesNoFoldsAndNoSkillAndALaterFitCanStartFromIt() throws IOException {
    assertThat(succeeds(SAMPLE + " --criterion bic").out()).contains(", by bic");
    assertThat(results()).containsKey("cv.csv").doesNotContainKeys("cv-folds.csv", "skill.csv");
    succeeds(SAMPLE + " --start @out/model.json --lambda 0.1 --gamma 0");
    assertThat(model().get("settings").get("start").asText()).isEqualTo("an earlier fit");
  }

  @Test
  void noiseGetsNoClustersAndNoStrongestPredictor() throws IOException {
    Random random = new Random(3);
    StringBuilder table = new StringBuilder("a,b,c,d,y1,y2\n");
    for (int cell = 1; cell <= 6 * 40; cell++) {
      table.append(random.nextGaussian()).append(cell % 6 == 0 ? '\n' : ',');
    }
    Files.writeString(folder.resolve("d.csv"), table);
    assertThat(succeeds(FIT + " --gamma 1 --k 1").out())
        .contains("Learnt     nothing", "Clusters   not supported")
        .doesNotContain("Strongest", "Cluster 1");
    assertThat(column("skill.csv", "learnt")).containsExactly("false", "false");
    assertThat(model().get("clusters_supported").toString()).isEqualTo("false");
  }
}
