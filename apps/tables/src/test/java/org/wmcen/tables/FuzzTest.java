package org.wmcen.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.wmcen.InvalidInputException;

/**
 * Damaged files are read or refused, and nothing else. The time-out only turns a hang into a
 * failure.
 */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 400);
  private static final String TABLE =
      "Title\nid,a,\"b, c\",s,y\nr1,1.5,-2,u,10\nr2,\"1,234\",0.125,v,NA\n\nr3,3,4e-3,u,30\n";
  private static final byte[] TRICKY = ",;\t \"\n\r.-e#0\0'|%{}?".getBytes(StandardCharsets.UTF_8);

  @TempDir Path folder;
  private final Random random = new Random(7);
  private int read;
  private int refused;

  @Test
  void text() throws IOException {
    for (String separator : List.of(",", ";", " ")) {
      byte[] sound = TABLE.replace(",", separator).getBytes(StandardCharsets.UTF_8);
      for (int round = 0; round < ROUNDS; round++) {
        attempt(damage(sound));
      }
    }
    for (int round = 0; round < ROUNDS; round++) {
      attempt(damage(new byte[] {'y', '\n', '1', '\n'}));
      attempt(damage(TABLE.getBytes(StandardCharsets.UTF_16)));
      attempt(damage(Saved.gzip(TABLE.getBytes(StandardCharsets.UTF_8))));
    }
    assertThat(List.of(read, refused)).allMatch(count -> count > ROUNDS / 20);
  }

  @Test
  void labFormats() throws IOException {
    Lab lab = new Lab(1, 6);
    String plink =
        lab.lines("FID,IID,PAT,MAT,SEX,PHENOTYPE,a,b,y", i -> "1," + i + ",0,0,1,-9," + lab.aby(i));
    String stacked =
        lab.lines(",,in,in,out\n,,a,b,y\nid,t,,,", i -> "p" + i / 2 + "," + i + "," + lab.aby(i));
    String summed =
        lab.lines("X,s,a,b,y", i -> i + ",+,5%," + lab.ab(i)) + "\nMean,,1,2e1,3\n* a note\n";
    String nominal =
        LabFormatsTest.arff(lab, true).replace("@data", "@attribute s {u,'v w'}\n@data");
    for (String sound :
        List.of(
            LabFormatsTest.arff(lab, false),
            nominal,
            LabFormatsTest.gct(lab),
            LabFormatsTest.geo(lab),
            plink,
            stacked,
            summed)) {
      for (int round = 0; round < ROUNDS / 2; round++) {
        attempt(damage(sound.getBytes(StandardCharsets.UTF_8)));
      }
    }
    byte[] zipped = Saved.zip(Map.of("t.csv", TABLE));
    for (int round = 0; round < ROUNDS / 4; round++) {
      attempt(damage(zipped));
    }
    assertThat(List.of(read, refused)).allMatch(count -> count > ROUNDS / 20);
  }

  @Test
  void workbooks() throws IOException {
    byte[] sound = Saved.xlsx(new Object[][] {{"id", "a", "y"}, {"u", 1.5, 2}, {"v", 3, 4}});
    for (int round = 0; round < ROUNDS / 4; round++) {
      attempt(damage(sound));
      attempt(damageOnePart(sound));
    }
    assertThat(List.of(read, refused)).allMatch(count -> count > ROUNDS / 100);
  }

  private void attempt(byte[] bytes) {
    Saved saved = new Saved(folder);
    Path file = saved.file("fuzz", bytes);
    Path other = saved.file("other", random.nextBoolean() ? bytes : damage(bytes));
    TableReader reader =
        saved
            .reader()
            .dropIncomplete(random.nextBoolean())
            .impute(random.nextBoolean())
            .twoLabels(random.nextInt(4) == 0);
    try {
      switch (random.nextInt(6)) {
        case 0 ->
            reader.samplesInColumns(true, true).header(random.nextBoolean()).read(file, other);
        case 1 -> reader.header(false).skipRows(random.nextInt(3)).read(file, other);
        case 2 -> reader.sharedRows(true).responses(List.of("y")).read(file, other);
        default -> reader.responses(List.of("y")).read(file);
      }
      read++;
    } catch (InvalidInputException refusal) {
      assertThat(refusal.getMessage()).doesNotContain("Exception", "\n");
      refused++;
    } catch (RuntimeException crash) {
      throw new AssertionError(Arrays.toString(bytes), crash);
    }
  }

  private byte[] damage(byte[] sound) {
    byte[] bytes = sound;
    for (int edits = 1 + random.nextInt(4); edits > 0 && bytes.length > 0; edits--) {
      int at = random.nextInt(bytes.length);
      int cut =
          random.nextInt(12) == 0
              ? bytes.length - at
              : Math.min(random.nextInt(3), bytes.length - at);
      ByteArrayOutputStream edited = new ByteArrayOutputStream();
      edited.write(bytes, 0, at);
      for (int added = random.nextInt(3); added > 0; added--) {
        edited.write(
            random.nextInt(8) == 0 ? random.nextInt(256) : TRICKY[random.nextInt(TRICKY.length)]);
      }
      edited.write(bytes, at + cut, bytes.length - at - cut);
      bytes = edited.toByteArray();
    }
    return bytes;
  }

  private byte[] damageOnePart(byte[] workbook) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Path file = Files.write(folder.resolve("sound"), workbook);
    try (ZipFile in = new ZipFile(file.toFile());
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      int victim = random.nextInt(in.size());
      for (ZipEntry entry : Collections.list(in.entries())) {
        byte[] part = in.getInputStream(entry).readAllBytes();
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(victim-- == 0 ? damage(part) : part);
      }
    }
    return bytes.toByteArray();
  }
}
