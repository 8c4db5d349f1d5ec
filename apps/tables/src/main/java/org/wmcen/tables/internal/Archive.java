package org.wmcen.tables.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.wmcen.InvalidInputException;

/** Reads a zip file: a workbook, or a table that was packed in it. */
final class Archive {
  private Archive() {}

  static Table read(Path file, Source source) throws IOException {
    try (ZipFile zip = open(file)) {
      if (Workbook.isOne(zip)) {
        return Workbook.read(zip, source);
      }
      if (zip.getEntry("content.xml") != null) {
        throw new InvalidInputException(
            source.name + " is an OpenDocument file; save it as xlsx or CSV");
      }
      try (Scratch copy = new Scratch()) {
        return readMember(unpack(zip, choose(zip, source), copy, source), source);
      }
    }
  }

  /** Any bytes make a name in Latin-1. Names that are marked as UTF-8 are read so all the same. */
  private static ZipFile open(Path file) throws IOException {
    return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
  }

  private static Table readMember(Path member, Source source) throws IOException {
    if (!TableFile.isZip(member)) {
      return TableFile.readText(member, source);
    }
    try (ZipFile inner = open(member)) {
      if (!Workbook.isOne(inner)) {
        throw new InvalidInputException(source.name + " holds another archive; unpack it first");
      }
      return Workbook.read(inner, source);
    }
  }

  private static ZipEntry choose(ZipFile zip, Source source) {
    List<? extends ZipEntry> files =
        Collections.list(zip.entries()).stream()
            .filter(entry -> !entry.isDirectory() && !baseName(entry).startsWith("."))
            .toList();
    String wanted = source.dialect.sheet();
    for (int i = 0; i < files.size(); i++) {
      ZipEntry file = files.get(i);
      if (files.size() == 1
          || file.getName().equals(wanted)
          || baseName(file).equals(wanted)
          || String.valueOf(i + 1).equals(wanted)) {
        return file;
      }
    }
    throw new InvalidInputException(
        source.name
            + (files.isEmpty()
                ? " is an archive with no table in it"
                : " is an archive of "
                    + Names.list(files.stream().map(ZipEntry::getName).toList())
                    + "; --sheet and --y-sheet name the one to read"));
  }

  private static String baseName(ZipEntry entry) {
    return entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
  }

  private static Path unpack(ZipFile zip, ZipEntry entry, Scratch copy, Source source)
      throws IOException {
    source.form.add(Names.quote(entry.getName()) + " in a zip file");
    CRC32 sum = new CRC32();
    try (InputStream in = new CheckedInputStream(zip.getInputStream(entry), sum)) {
      Path file = copy.fill(Unpacking.bounded(in, source));
      checkSum(entry, sum);
      return file;
    }
  }

  /** {@link ZipFile} does not check, and a damaged byte could change a digit. */
  static void checkSum(ZipEntry entry, CRC32 found) throws ZipException {
    if (found.getValue() != entry.getCrc()) {
      throw new ZipException("wrong checksum");
    }
  }
}
