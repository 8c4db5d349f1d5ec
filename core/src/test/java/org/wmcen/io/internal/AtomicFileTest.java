package org.wmcen.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void failedWriteLeavesTheEarlierFileAndNothingElse() throws IOException {
    Path file = folder.resolve("new/result.txt");
    AtomicFile.writeString(file, "earlier");
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new IOException("disk full");
                    }))
        .hasMessage("disk full");
    assertThat(file).hasContent("earlier");
    assertThat(file.getParent().toFile().list()).containsExactly("result.txt");
  }

  @Test
  void contentMayCloseItsWriter() throws IOException {
    Path file = folder.resolve("result.txt");
    AtomicFile.writeText(file, out -> out.append("größe").close());
    assertThat(Files.readString(file)).isEqualTo("größe");
  }

  @Test
  void folderIsNotReplaced() {
    assertThatThrownBy(() -> AtomicFile.writeString(folder, "text"))
        .isInstanceOf(IOException.class);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksAndPermissionsAreKept() throws IOException {
    Path file = folder.resolve("result.txt");
    AtomicFile.writeString(file, "first");
    assertThat(Files.getPosixFilePermissions(file))
        .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("plain"))));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    AtomicFile.writeString(link, "second");
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("second");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
  }
}
