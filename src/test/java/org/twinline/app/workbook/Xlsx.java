package org.twinline.app.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes workbooks for tests. It leaves out every part and attribute that is optional. */
public final class Xlsx {
  private final Map<String, String> parts = new LinkedHashMap<>();
  private final List<String> formats = new ArrayList<>();
  private final StringBuilder tabs = new StringBuilder();
  private final StringBuilder links = new StringBuilder();
  private String main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private String settings = "";

  Xlsx strict() {
    main = "http://purl.oclc.org/ooxml/spreadsheetml/main";
    relations = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    return this;
  }

  Xlsx settings(String xml) {
    settings = xml;
    return this;
  }

  /**
   * Adds a sheet, which is hidden if its name begins with a point. Cells are parted by |, and each
   * is text, a number, NUMBER~FORMAT or XML. A row that begins with ! is hidden, and one such as
   * A1:B2 merges that range.
   */
  public Xlsx sheet(String name, String... rows) {
    StringBuilder data = new StringBuilder();
    StringBuilder merges = new StringBuilder();
    for (String row : rows) {
      if (row.matches("[A-Z]+\\d+:[A-Z]+\\d+")) {
        merges.append("<mergeCell ref='" + row + "'/>");
        continue;
      }
      data.append(row.startsWith("!") ? "<row hidden='1'>" : "<row>");
      for (String cell : row.replaceFirst("^!", "").split("\\|")) {
        data.append(cell(cell));
      }
      data.append("</row>");
    }
    return rawSheet(
        name, "<sheetData>" + data + "</sheetData><mergeCells>" + merges + "</mergeCells>");
  }

  Xlsx rawSheet(String name, String xml) {
    String id = "s" + parts.size();
    tabs.append(
        "<sheet name='%s' r:id='%s'%s/>"
            .formatted(name, id, name.startsWith(".") ? " state='hidden'" : ""));
    return part(id, "worksheet", "worksheet", xml);
  }

  Xlsx part(String id, String type, String root, String xml) {
    links.append(link(id, type, id + ".xml"));
    parts.put("xl/" + id + ".xml", "<" + root + " xmlns='" + main + "'>" + xml + "</" + root + ">");
    return this;
  }

  Xlsx prologue(String xml) {
    parts.replaceAll((name, content) -> xml + content);
    return this;
  }

  private String link(String id, String type, String target) {
    return "<Relationship Id='%s' Type='%s/%s' Target='%s'/>"
        .formatted(id, relations, type, target);
  }

  private String cell(String text) {
    String[] styled = text.split("~");
    String style = "";
    if (styled.length > 1) {
      formats.add(styled[1]);
      style = " s='" + formats.size() + "'";
    }
    if (text.startsWith("<c")) {
      return text;
    }
    return styled[0].matches("-?[\\d.]+")
        ? "<c" + style + "><v>" + styled[0] + "</v></c>"
        : "<c" + style + " t='inlineStr'><is><t>" + escaped(styled[0]) + "</t></is></c>";
  }

  private static String escaped(String text) {
    return text.replace("<", "&lt;").replace("'", "&apos;");
  }

  public Path write(Path file) {
    StringBuilder codes = new StringBuilder();
    StringBuilder styles = new StringBuilder("<xf/>");
    for (int i = 0; i < formats.size(); i++) {
      boolean builtIn = formats.get(i).startsWith("id");
      String id = builtIn ? formats.get(i).substring(2) : String.valueOf(164 + i);
      if (!builtIn) {
        codes.append(
            "<numFmt numFmtId='" + id + "' formatCode='" + escaped(formats.get(i)) + "'/>");
      }
      styles.append("<xf numFmtId='" + id + "'/>");
    }
    if (!formats.isEmpty()) {
      part(
          "styles",
          "styles",
          "styleSheet",
          "<numFmts>" + codes + "</numFmts><cellXfs>" + styles + "</cellXfs>");
    }
    parts.put(
        "_rels/.rels",
        "<Relationships>" + link("b", "officeDocument", "/xl/b.xml") + "</Relationships>");
    parts.put("xl/_rels/b.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "xl/b.xml",
        "<workbook xmlns='%s' xmlns:r='%s'>%s<sheets>%s</sheets></workbook>"
            .formatted(main, relations, settings, tabs));
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file;
  }
}
