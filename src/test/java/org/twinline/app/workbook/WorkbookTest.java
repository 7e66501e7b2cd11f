package org.twinline.app.workbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.twinline.InvalidInputException;
import org.twinline.gis.rules.RuleTable;

class WorkbookTest {
  private static final TableKind RULES = new TableKind(RuleTable::isHeader, RuleTable::isRead);
  private static final String HEADER = "action|value|note";

  @TempDir Path folder;

  private Workbook.Table read(Xlsx book, String... sheet) {
    return Workbook.read(
        "book", book.write(folder.resolve("b.xlsx")), List.of(sheet).stream().findFirst(), RULES);
  }

  private static Xlsx sheet(String... rows) {
    return new Xlsx().sheet("Rules", rows);
  }

  private List<String> lines(Xlsx book) {
    return read(book).csv().replace("\"", "").lines().toList();
  }

  private void assertRefused(Xlsx book, String... words) {
    assertThatThrownBy(() -> read(book))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.2~id9 | 20%
          1.155~0% | 115.5%
          20~0"%" | 20%
          0.5~0.0 "km" | 0.5 km
          0.5~0.0\\ \\k\\m | 0.5 km
          0.5~0.0 km | 0.5 km
          2~General" ft" | 2 ft
          1500~0.0,"km" | 1.5km
          1500~[>=1000]0.0," km";0" m" | 1.5 km
          500~[>=1000]0.0," km";0" m" | 500 m
          1500~0.0,"k" | 1500
          2500000~$0.0,,"M" | 2500000
          1234.5678~#,##0.00 | 1234.5678
          1234.5~#,##0.00\\ [$€-407] | 1234.5
          1234.5~[$CHF]\\ #\\ ##0.00 | 1234.5
          1234.5~#,##0 "USD/m" | 1234.5
          1234.5~#,##0 "€/km" | 1234.5
          2500000~$0.0,," million" | 2500000
          41.7~0.00000° | 41.7
          1.5~0.0"x" | 1.5
          -1234~#,##0_);[Red]\\(#,##0\\) | -1234
          -2~0" km";\\-0" km" | -2 km
          0~_("$"* #,##0_);_("$"* \\(#,##0\\);_("$"* "-"??_);_(@_) | 0
          1~"yes";;"no" | yes
          0~"yes";;"no" | no
          7~000 | 007
          12345~0.00E+00 | 12345
          1.5~# ?/4 | 1.5
          1.5~@ | 1.5
          far~@" away" | far away
          46143~id14 | 2026-05-01
          46143.5~[$-409]d\\-mmm\\-yy\\ h:mm;@ | 2026-05-01 12:00:00
          0.0625~id20 | 01:30:00
          <c t="b"><v>1</v></c> | TRUE
          <c t="d"><v>2026-05-01T00:00:00</v></c> | 2026-05-01
          <c><f>1+1</f><v>2</v></c> | 2
          a_x000D__x000A_b_x005F_x0041_ | a b_x0041_
          """)
  void aCellMeansWhatItShows(String cell, String text) {
    Xlsx book = sheet(HEADER, "set|" + cell);
    assertThat(lines(book)).containsExactly("action,value,note", "set," + text);
  }

  @Test
  void aNumberThatLooksVeryDifferentGetsAWarning() {
    assertThat(read(sheet(HEADER, "set|0.4~0")).warnings())
        .containsExactly("cell B2 shows 0, and is read as the 0.4 that it holds");
    assertThat(read(sheet(HEADER, "set|1500~0.0,")).warnings())
        .singleElement()
        .asString()
        .contains("read as the 1.5");
    assertThat(read(sheet(HEADER, "set|900~$0\"/km\"")).warnings())
        .containsExactly("cell B2 shows a price /km, and is read as the plain number 900");
    assertThat(read(sheet(HEADER, "set|100.4~0|0.4~0")).warnings()).isEmpty();
  }

  @Test
  void aNumberCannotPassForThousandsBesideDecimalCommas() {
    String csv = read(sheet(HEADER, "set|1.234", "multiply|1,5")).csv();
    assertThatThrownBy(() -> RuleTable.read(csv).rules()).hasMessageContaining("is not a number");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<c t='e'><v>#N/A</v></c>",
        "<c><f>1+1</f><v/></c>",
        "<c><f>1+1</f><v>0</v></c>",
        "5~;;;",
        "150~0\\.00"
      })
  void aCellWithoutAValueIsRefusedOnlyWhereItIsRead(String cell) {
    String calculate = "<calcPr fullCalcOnLoad='1'/>";
    assertRefused(sheet(HEADER, "set|" + cell).settings(calculate), "cell B2");
    assertThat(lines(sheet(HEADER, "set|1|" + cell).settings(calculate)).get(1))
        .startsWith("set,1,");
  }

  @Test
  void strictWorkbooksWithRichTextBlankResultsAndTheOtherCalendarAreRead() {
    Xlsx book =
        new Xlsx()
            .strict()
            .settings("<workbookPr date1904='true'/>")
            .part(
                "t",
                "sharedStrings",
                "sst",
                "<si><r><t>se</t></r> <r><t>t</t></r><rPh><t>x</t></rPh></si>")
            .sheet("Rules", HEADER, "<c t='s'><v>0</v></c>|<c t='str'><f>A1</f><v/></c>|1~id14");
    assertThat(lines(book).get(1)).isEqualTo("set,,1904-01-02");
  }

  @Test
  void everyCellOfAMergedRangeHasItsValue() {
    assertThat(lines(sheet("where|action|value|note", "a = 1|set|1", "unseen|add|2", "A2:A3")))
        .containsExactly("where,action,value,note", "a = 1,set,1", "a = 1,add,2");
    assertThat(lines(sheet("where|action|value", "a = 1|block", "B2:C2")))
        .endsWith("a = 1,block,block");
  }

  @Test
  void titlesHeadingsAndWideOrTallCellsAreOnlyLayout() {
    Xlsx book =
        sheet(
            "Costs",
            "Place||action||value",
            "where|buffer|||(%)",
            "Forest",
            "a = 1||multiply||150",
            "",
            "A1:E1",
            "A2:B2",
            "C2:D3",
            "A4:E4",
            "A5:A6",
            "C5:D6",
            "E5:E6");
    Workbook.Table table = read(book);
    assertThat(table.csv().replace("\"", ""))
        .isEqualTo("\n\nwhere,buffer,action,value (%)\n\na = 1,,multiply,150");
    assertThat(table.warnings()).singleElement().asString().contains("headings", "4");
  }

  @Test
  void groupsThatRepeatANameAreToldApartByTheirHeadings() {
    Xlsx book =
        sheet(
            "action|value|From||To",
            "||Lat|Lon|Lat|Lon",
            "set|9|1|2|3|4",
            "A1:A2",
            "B1:B2",
            "C1:D1",
            "E1:F1");

    assertThat(lines(book))
        .endsWith("action,value,From Lat,From Lon,To Lat,To Lon", "set,9,1,2,3,4");
  }

  @Test
  void aRowThatMayRepeatTheOneAboveIsRefused() {
    assertRefused(sheet(HEADER, "add|5|one", "||two", "A2:A3", "B2:B3"), "row 3", "Unmerge");
  }

  @Test
  void hiddenRowsAndColumnsAreAppliedWithAWarning() {
    assertThat(read(sheet(HEADER, "set|1", "!add|2", "!")).warnings())
        .singleElement()
        .asString()
        .contains("rows that are hidden", ": 3.");
    String cells = "<row><c t='str'><v>action</v></c><c r='C1' t='str'><v>value</v></c></row>";
    Xlsx book = new Xlsx().rawSheet("R", "<cols><col min='2' max='9' hidden='1'/></cols>" + cells);
    assertThat(read(book).warnings()).singleElement().asString().contains("columns", ": C.");
  }

  @Test
  void theSheetIsTheOneNamedOrTheOnlyVisibleTable() {
    Xlsx book = sheet(HEADER, "set|1").sheet("About", "words").sheet(".Old", HEADER, "set|2");
    assertThat(read(book).csv()).endsWith("\"1\"");
    assertThat(read(book, ".old").csv()).endsWith("\"2\"");
    assertThatThrownBy(() -> read(book, "New")).hasMessageContainingAll("its sheets", "About");
    assertRefused(book.sheet("More", HEADER, "set|3"), "several", "FILE:Rules");
  }

  @Test
  void whatWouldGrowOutOfHandIsRefused() {
    assertRefused(
        sheet(HEADER, "set|&a;").prologue("<!DOCTYPE x [<!ENTITY a '1'>]>"), "cannot be read");
    assertRefused(
        new Xlsx().rawSheet("R", "<row><c><v>1</v></c></row>".repeat(Worksheet.MOST_ROWS + 1)),
        "200,000 rows");
    assertRefused(sheet(HEADER, "set|" + "x".repeat(1 << 21)), "characters in a cell");
    assertThat(lines(sheet(HEADER, "set|1|all", "C2:XFD1048576"))).endsWith("set,1,all");
  }
}
