package org.wmcen.wheel.internal;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Makes a wheel of a zip file, by adding its tags and the record of its files. */
public final class Wheel {
  /** Python's name for each platform that ND4J has natives for. */
  private static final Map<String, String> PLATFORMS =
      Map.of(
          "linux-x86_64", "linux_x86_64",
          "linux-arm64", "linux_aarch64",
          "macosx-x86_64", "macosx_10_15_x86_64",
          "macosx-arm64", "macosx_11_0_arm64",
          "windows-x86_64", "win_amd64");

  private Wheel() {}

  /** Takes the zip file, and the wheel's name and version as in {@code name-1.0}. */
  public static void main(String[] arguments) throws IOException, NoSuchAlgorithmException {
    Path zip = Path.of(arguments[0]);
    List<String> platforms;
    try (FileSystem content = FileSystems.newFileSystem(zip)) {
      platforms = platforms(files(content));
      Path info = content.getPath(arguments[1] + ".dist-info");
      StringBuilder wheel =
          new StringBuilder("Wheel-Version: 1.0\nGenerator: wmcen\nRoot-Is-Purelib: false\n");
      platforms.forEach(platform -> wheel.append("Tag: py3-none-" + platform + "\n"));
      Files.writeString(info.resolve("WHEEL"), wheel);
      StringBuilder record = new StringBuilder();
      for (Path file : files(content)) {
        byte[] hash = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
        String digest = Base64.getUrlEncoder().withoutPadding().encodeToString(hash);
        record.append(file + ",sha256=" + digest + "," + Files.size(file) + "\n");
      }
      Files.writeString(info.resolve("RECORD"), record + info.toString() + "/RECORD,,\n");
    }
    String name = arguments[1] + "-py3-none-" + String.join(".", platforms) + ".whl";
    Files.move(zip, zip.resolveSibling(name), StandardCopyOption.REPLACE_EXISTING);
  }

  private static List<Path> files(FileSystem content) throws IOException {
    Path root = content.getPath("/");
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(Files::isRegularFile).map(root::relativize).sorted().toList();
    }
  }

  private static List<String> platforms(List<Path> files) {
    List<String> jars =
        files.stream().map(Path::toString).filter(name -> name.contains("/nd4j-native-")).toList();
    List<String> found =
        PLATFORMS.entrySet().stream()
            .filter(entry -> jars.stream().anyMatch(jar -> jar.endsWith(entry.getKey() + ".jar")))
            .map(Map.Entry::getValue)
            .sorted()
            .toList();
    if (found.isEmpty()) {
      throw new IllegalStateException("ND4J has no native libraries for this machine");
    }
    return found;
  }
}
