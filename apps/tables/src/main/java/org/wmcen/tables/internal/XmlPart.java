package org.wmcen.tables.internal;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks the elements of one part of a workbook. No DTD and no other file is ever read. */
final class XmlPart implements Closeable {
  private static final int DEEPEST = 100;

  private final InputStream bytes;
  private final XMLStreamReader xml;
  private int depth;

  XmlPart(InputStream bytes) throws XMLStreamException {
    this.bytes = bytes;
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    xml = factory.createXMLStreamReader(bytes);
  }

  /** How many elements are open. */
  int depth() {
    return depth;
  }

  /** Moves to the next element at any level inside the one that was open at this depth. */
  boolean nextInside(int parent) throws XMLStreamException {
    while (depth >= parent && xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        if (++depth > DEEPEST) {
          throw new XMLStreamException("too deep");
        }
        return true;
      }
      depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
    }
    return false;
  }

  boolean is(String element) {
    return xml.getLocalName().equals(element);
  }

  /** An attribute in any namespace; empty if there is none. */
  String attribute(String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  boolean isSet(String attribute) {
    return attribute(attribute).equals("1") || attribute(attribute).equals("true");
  }

  /** This element's text, which closes it. */
  String text() throws XMLStreamException {
    depth--;
    return xml.getElementText();
  }

  /** The runs of a string, without its phonetic hints, and with escapes like _x000D_ resolved. */
  String richText() throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    int parent = depth;
    boolean hint = false;
    while (nextInside(parent)) {
      hint = depth == parent + 1 ? is("rPh") : hint;
      if (is("t") && !hint) {
        text.append(text());
      }
    }
    return text.indexOf("_x") < 0 ? text.toString() : unescaped(text.toString());
  }

  private static String unescaped(String text) {
    StringBuilder plain = new StringBuilder();
    int at = 0;
    while (at < text.length()) {
      boolean escape =
          text.startsWith("_x", at)
              && at + 7 <= text.length()
              && text.substring(at + 2, at + 7).matches("\\p{XDigit}{4}_");
      plain.append(escape ? (char) Integer.parseInt(text, at + 2, at + 6, 16) : text.charAt(at));
      at += escape ? 7 : 1;
    }
    return plain.toString();
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
