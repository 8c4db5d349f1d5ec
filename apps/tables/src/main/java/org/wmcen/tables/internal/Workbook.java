package org.wmcen.tables.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.wmcen.InvalidInputException;

/**
 * Finds the parts of an xlsx file, and reads one sheet. The light libraries lack ISO dates, merged
 * cells or formulas without values, so this reads the XML itself.
 */
final class Workbook {
  private static final long LARGEST = 2L << 30;

  private final ZipFile zip;
  private final Source source;
  private final Map<String, ZipEntry> parts = new HashMap<>();
  private final List<Sheet> sheets = new ArrayList<>();
  private boolean from1904;
  private boolean computeOnLoad;

  private record Sheet(String name, String link, boolean shown) {}

  private Workbook(ZipFile zip, Source source) {
    this.zip = zip;
    this.source = source;
  }

  static boolean isOne(ZipFile zip) {
    return zip.stream()
        .map(entry -> key(entry.getName()))
        .anyMatch(name -> name.equals("[content_types].xml") || name.startsWith("xl/"));
  }

  static Table read(ZipFile zip, Source source) throws IOException {
    Workbook book = new Workbook(zip, source);
    book.checkParts();
    source.padded = true;
    TableBuilder builder = new TableBuilder(source);
    try {
      book.read(builder);
    } catch (InvalidInputException | Row.TooLong refusal) {
      throw refusal;
    } catch (XMLStreamException | RuntimeException damage) {
      // The parser reads lazily, and a bad index or number shows only where it is used.
      throw new InvalidInputException(
          source.name + " is not a sound xlsx workbook; save it again as xlsx or CSV", damage);
    }
    return builder.build();
  }

  /** Unpacks every part to count it, as the sizes that an archive declares may be false. */
  private void checkParts() throws IOException {
    long left = Math.min(LARGEST, Limits.unpacked(source.packedBytes));
    String refusal =
        source.name
            + " expands more than "
            + Limits.EXPANSION
            + " times or past 2 GiB, which are the limits; if it is sound, save it as CSV";
    for (ZipEntry entry : Collections.list(zip.entries())) {
      CRC32 sum = new CRC32();
      try (InputStream part = new CheckedInputStream(zip.getInputStream(entry), sum)) {
        left -= Unpacking.bounded(part, left, refusal).transferTo(OutputStream.nullOutputStream());
      }
      Archive.checkSum(entry, sum);
      parts.put(key(entry.getName()), entry);
    }
  }

  /** Parts are named without regard to case. */
  private static String key(String path) {
    Deque<String> steps = new ArrayDeque<>();
    for (String step : path.toLowerCase(Locale.ROOT).split("[/\\\\]", -1)) {
      if (step.equals("..")) {
        steps.pollLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step);
      }
    }
    return String.join("/", steps);
  }

  private XmlPart open(String part) throws IOException, XMLStreamException {
    ZipEntry entry = parts.get(part);
    if (entry == null) {
      throw new XMLStreamException("a part is missing");
    }
    return new XmlPart(zip.getInputStream(entry));
  }

  /** The parts that this one refers to, both by id and by a slash and their type's last word. */
  private Map<String, String> links(String part) throws IOException, XMLStreamException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    Map<String, String> links = new HashMap<>();
    if (parts.containsKey(list)) {
      try (XmlPart xml = open(list)) {
        while (xml.nextInside(0)) {
          String target = xml.attribute("Target");
          String path = key(target.startsWith("/") ? target : folder + target);
          String type = xml.attribute("Type");
          links.put(xml.attribute("Id"), path);
          links.put("/" + type.substring(type.lastIndexOf('/') + 1), path);
        }
      }
    }
    return links;
  }

  private void read(TableBuilder builder) throws IOException, XMLStreamException {
    String main = links("").getOrDefault("/officeDocument", "xl/workbook.xml");
    readSheetList(main);
    Map<String, String> links = links(main);
    Sheet chosen = choose();
    source.form.add("xlsx, sheet " + Names.quote(chosen.name));
    DateStyles styles = new DateStyles(from1904);
    String stylePart = links.getOrDefault("/styles", "xl/styles.xml");
    if (parts.containsKey(stylePart)) {
      try (XmlPart xml = open(stylePart)) {
        styles.read(xml);
      }
    }
    Worksheet sheet =
        new Worksheet(
            strings(links.getOrDefault("/sharedStrings", "xl/sharedstrings.xml")), styles, source);
    String part = links.getOrDefault(chosen.link, "");
    try (XmlPart xml = open(part)) {
      sheet.survey(xml, computeOnLoad);
    }
    try (XmlPart xml = open(part)) {
      sheet.read(xml, builder);
    }
  }

  private void readSheetList(String part) throws IOException, XMLStreamException {
    try (XmlPart xml = open(part)) {
      while (xml.nextInside(0)) {
        if (xml.is("sheet")) {
          boolean shown = List.of("", "visible").contains(xml.attribute("state"));
          sheets.add(new Sheet(xml.attribute("name"), xml.attribute("id"), shown));
        }
        from1904 |= xml.is("workbookPr") && xml.isSet("date1904");
        computeOnLoad |= xml.is("calcPr") && xml.isSet("fullCalcOnLoad");
      }
    }
  }

  private List<String> strings(String part) throws IOException, XMLStreamException {
    List<String> strings = new ArrayList<>();
    if (parts.containsKey(part)) {
      try (XmlPart xml = open(part)) {
        while (xml.nextInside(0)) {
          if (xml.is("si")) {
            strings.add(xml.richText());
          }
        }
      }
    }
    return strings;
  }

  private Sheet choose() {
    List<String> names = sheets.stream().map(Sheet::name).toList();
    String wanted = source.dialect.sheet();
    if (wanted == null) {
      List<Sheet> shown = sheets.stream().filter(Sheet::shown).toList();
      Sheet first = (shown.isEmpty() ? sheets : shown).get(0);
      if (shown.size() > 1) {
        source.note(
            "read the sheet "
                + Names.quote(first.name)
                + ", the first of "
                + Names.list(names)
                + "; --sheet picks another");
      }
      return first;
    }
    int index = names.indexOf(wanted);
    if (index < 0 && wanted.matches("[0-9]{1,6}")) {
      index = Integer.parseInt(wanted) - 1;
    }
    if (index < 0 || index >= sheets.size()) {
      throw new InvalidInputException(
          source.name
              + " has no sheet "
              + Names.quote(wanted)
              + "; its sheets are "
              + Names.list(names));
    }
    return sheets.get(index);
  }
}
