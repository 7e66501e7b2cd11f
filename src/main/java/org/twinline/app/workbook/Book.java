package org.twinline.app.workbook;

import static org.twinline.app.workbook.Parts.attribute;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** What the sheets of a workbook share: their list, the strings, the formats and the calendar. */
final class Book {
  /** A sheet of cells, and the part that holds it. */
  record Tab(String name, boolean visible, String part) {}

  private final Parts parts;
  private final List<Tab> tabs = new ArrayList<>();
  private final List<Shown> strings = new ArrayList<>();
  private final Map<Integer, String> formatCodes = new HashMap<>(CellFormat.BUILT_IN);
  private final List<Integer> formatOfStyle = new ArrayList<>();
  private final Map<String, CellFormat> formats = new HashMap<>();
  private boolean from1904;
  private boolean awaitsCalculation;

  /** The list in the styles part that is being read. Several hold elements of the same name. */
  private String styleList = "";

  Book(Parts parts) throws IOException, XMLStreamException {
    this.parts = parts;
    String main = parts.main();
    Map<String, String> sheetParts = new HashMap<>();
    for (Parts.Link link : parts.links(main)) {
      switch (link.type()) {
        case "worksheet" -> sheetParts.put(link.id(), link.part());
        case "sharedStrings" -> parts.read(link.part(), this::visitString);
        case "styles" -> parts.read(link.part(), this::visitStyle);
        default -> {}
      }
    }
    parts.read(main, element -> visitMain(element, sheetParts));
  }

  private boolean visitMain(XMLStreamReader element, Map<String, String> sheetParts) {
    switch (element.getLocalName()) {
      case "workbookPr" -> from1904 |= Parts.isSet(element, "date1904");
      case "calcPr" -> awaitsCalculation = Parts.isSet(element, "fullCalcOnLoad");
      case "sheet" -> {
        // A chart on a tab of its own has no worksheet part.
        String part = sheetParts.remove(attribute(element, "id"));
        if (part != null) {
          boolean visible = attribute(element, "state").matches("|visible|show");
          tabs.add(new Tab(attribute(element, "name"), visible, part));
        }
      }
      default -> {}
    }
    return true;
  }

  private boolean visitString(XMLStreamReader element) throws XMLStreamException {
    if (element.getLocalName().equals("si")) {
      strings.add(Shown.text(parts.text(element)));
      parts.requireAtMost(strings.size(), Worksheet.MOST_CELLS, "texts");
    }
    return true;
  }

  private boolean visitStyle(XMLStreamReader element) {
    String tag = element.getLocalName();
    String id = attribute(element, "numFmtId");
    if (List.of("numFmts", "cellStyleXfs", "cellXfs", "dxfs").contains(tag)) {
      styleList = tag;
    } else if (tag.equals("numFmt") && styleList.equals("numFmts")) {
      formatCodes.put(Integer.parseInt(id), attribute(element, "formatCode"));
    } else if (tag.equals("xf") && styleList.equals("cellXfs")) {
      formatOfStyle.add(id.isEmpty() ? 0 : Integer.parseInt(id));
    }
    parts.requireAtMost(formatCodes.size() + formatOfStyle.size(), Worksheet.MOST_ROWS, "styles");
    return true;
  }

  List<Tab> tabs() {
    return tabs;
  }

  /** Reads to the end of a cell's element. */
  Shown cell(XMLStreamReader xml) throws XMLStreamException {
    String type = attribute(xml, "t");
    CellFormat format = formats.computeIfAbsent(attribute(xml, "s"), this::format);
    String value = null;
    String formula = null;
    while (!(xml.isEndElement() && xml.getLocalName().equals("c"))) {
      xml.next();
      if (xml.isStartElement() && xml.getLocalName().equals("f")) {
        formula = parts.text(xml);
      } else if (xml.isStartElement() && List.of("v", "is").contains(xml.getLocalName())) {
        value = parts.text(xml);
      }
    }
    if (formula != null && !isResult(type, value)) {
      return Shown.noValue(
          "=" + formula,
          "holds a formula of the spreadsheet that has no value. Open the workbook and save it, so that it is calculated. If the formula is meant for Twinline, leave out the = at its start");
    }
    return value == null || value.isBlank() ? Shown.BLANK : shown(type, value, format);
  }

  /** Programs that write formulas without calculating them store nothing, or else a zero. */
  private boolean isResult(String type, @Nullable String value) {
    return value != null
        && (type.equals("str") || !(value.isBlank() || (awaitsCalculation && value.equals("0"))));
  }

  private Shown shown(String type, String value, CellFormat format) {
    return switch (type) {
      case "s" -> format.text(strings.get(Integer.parseInt(value.strip())));
      case "str", "inlineStr" -> format.text(Shown.text(value));
      case "b" -> Shown.text(value.strip().matches("1|true") ? "TRUE" : "FALSE");
      case "d" -> Shown.text(value.replaceFirst("T[0:.]*Z?$", "").replace('T', ' '));
      case "e" ->
          Shown.noValue(
              value,
              "shows an error of the spreadsheet, and so has no value. If it holds a formula that is meant for Twinline, leave out the = at its start");
      default -> format.number(value.strip(), from1904);
    };
  }

  private CellFormat format(String style) {
    int index = style.isEmpty() ? 0 : Integer.parseInt(style);
    int id = index < formatOfStyle.size() ? formatOfStyle.get(index) : 0;
    parts.requireAtMost(formats.size(), Worksheet.MOST_ROWS, "styles");
    return new CellFormat(formatCodes.getOrDefault(id, ""));
  }
}
