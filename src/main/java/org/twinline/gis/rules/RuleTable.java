package org.twinline.gis.rules;

import static org.twinline.gis.rules.RuleColumns.ACTION;
import static org.twinline.gis.rules.RuleColumns.BUFFER;
import static org.twinline.gis.rules.RuleColumns.FEATURES;
import static org.twinline.gis.rules.RuleColumns.SEAL;
import static org.twinline.gis.rules.RuleColumns.TOUCH;
import static org.twinline.gis.rules.RuleColumns.VALUE;
import static org.twinline.gis.rules.RuleColumns.WHERE;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.twinline.InvalidInputException;
import org.twinline.gis.text.Literals;
import org.twinline.table.Notation;
import org.twinline.table.Sheet;
import org.twinline.table.TableNumbers;

/** Reads the rules from CSV as spreadsheets save it. */
public final class RuleTable {
  private static final int MOST_FIELD_CHARS = 4000;
  private static final int MOST_RULES = 1000;
  private static final int MOST_CHARS = 1 << 20;

  private static final Pattern LENGTH = Pattern.compile("(.*?) ?(\\p{L}*)");

  private final RuleColumns columns;
  private final List<Sheet.Row> rows;
  private final TableNumbers numbers;

  private RuleTable(Sheet sheet) {
    columns = new RuleColumns(sheet);
    rows = sheet.rows().stream().filter(this::isRule).toList();
    numbers =
        new TableNumbers(
            sheet.delimiter(),
            rows.stream()
                .flatMap(
                    row ->
                        Stream.of(
                            withoutPercent(field(row, VALUE)),
                            LENGTH.matcher(field(row, BUFFER)).replaceFirst("$1")))
                .toList());
  }

  /** Finds the header and the rows. An error names the row and the column. */
  public static RuleTable read(String given) {
    // GeoServer's request builder has a field of one line for the table.
    String text = given.strip().lines().count() == 1 ? given.replace("\\n", "\n") : given;
    if (text.length() > MOST_CHARS) {
      throw new InvalidInputException("rules is longer than a million characters.");
    }
    if (text.strip().lines().count() == 1) {
      throw new InvalidInputException(
          "rules has only one line. Give a header and rows below it; in XML, wrap them in CDATA, or GeoServer joins the lines. In a field of one line, type \\n between the rows.");
    }
    Optional<Sheet> sheet = Sheet.find("rules", text, RuleColumns::isHeader);
    if (sheet.isEmpty()) {
      throw new InvalidInputException(
          "rules has no header with the columns action and value. Begin it with features,buffer,where,action,value.");
    }
    RuleTable table = new RuleTable(sheet.get());
    if (table.rows.isEmpty() || table.rows.size() > MOST_RULES) {
      throw new InvalidInputException(
          "rules must have from 1 to " + MOST_RULES + " rows, not " + table.rows.size() + ".");
    }
    return table;
  }

  /** Tells whether a row can be the header of a table of rules. */
  public static boolean isHeader(List<String> fields) {
    return RuleColumns.isHeader(fields);
  }

  /** Tells whether the column at an index of a header holds parts of rules, and not notes. */
  public static boolean isRead(List<String> header, int index) {
    return RuleColumns.isRead(header, index);
  }

  /** Returns the rules in order. An error names the row and the column. */
  public List<Rule> rules() {
    return rows.stream().map(this::rule).toList();
  }

  /** Returns the headings of the columns that were taken as notes. */
  public List<String> noteColumns() {
    return columns.noteHeadings();
  }

  /** Passes over headings and comments, which fill one column that cannot make a rule alone. */
  private boolean isRule(Sheet.Row row) {
    return !row.isComment()
        && RuleColumns.ALL.stream().anyMatch(column -> !Sheet.isBlank(field(row, column)));
  }

  private Rule rule(Sheet.Row row) {
    Action action =
        Literals.choice(Rule.place(row.line(), ACTION).strip(), field(row, ACTION), Action.class);
    Operand value = action == Action.BLOCK ? new Operand.Numeral(0) : value(row, action);
    if (value instanceof Operand.Numeral numeral && numeral.value() < 0 && action != Action.ADD) {
      throw refusal(row, VALUE, "a cost cannot be negative. To close cells, use the action block");
    }
    Optional<String> features = Optional.of(field(row, FEATURES)).filter(name -> !name.isEmpty());
    double buffer = buffer(row);
    if (buffer > 0 && features.isEmpty()) {
      throw refusal(row, BUFFER, "a buffer needs a layer in the column features");
    }
    boolean centresOnly = choice(row, TOUCH, "cent(re|er)", "all|any", "centre or all");
    if (centresOnly && features.isEmpty()) {
      throw refusal(row, TOUCH, "centre needs a layer in the column features");
    }
    return new Rule(
        row.line(),
        features,
        buffer,
        Where.parse(Rule.place(row.line(), WHERE), bounded(row, WHERE)),
        action,
        value,
        field(row, VALUE),
        centresOnly,
        choice(row, SEAL, "yes|y|true|1|x", "no|n|false|0", "yes or no"),
        columns.note(row));
  }

  private boolean choice(Sheet.Row row, String column, String yes, String no, String wanted) {
    String text = field(row, column).toLowerCase(Locale.ROOT);
    if (!text.matches(yes + "|" + no + "|-*")) {
      throw refusal(row, column, Literals.quote(text) + " is not " + wanted);
    }
    return text.matches(yes);
  }

  private Operand value(Sheet.Row row, Action action) {
    String text = field(row, VALUE);
    String bare = withoutPercent(text);
    boolean percent = !bare.equals(text) || columns.unit(VALUE).matches("%|percent");
    if (text.matches("\\d{1,4}([-/])\\d\\d?\\1\\d{2,4}\\b.*")) {
      throw refusal(
          row,
          VALUE,
          Literals.quote(text)
              + " is a date, as a spreadsheet may make of a number. Type it again in a cell that is formatted as a number");
    }
    if (percent && action != Action.MULTIPLY) {
      throw refusal(
          row,
          VALUE,
          "only multiply takes a percentage. To add half as much again, multiply by 150%");
    }
    boolean isNumber =
        percent
            || Stream.of(Notation.values()).anyMatch(any -> any.read(text).isPresent())
            || text.matches("[\\d.,' ]*");
    return isNumber
        ? new Operand.Numeral(number(row, VALUE, bare) / (percent ? 100 : 1))
        : Formula.parse(Rule.place(row.line(), VALUE), bounded(row, VALUE));
  }

  private static String withoutPercent(String text) {
    return text.replaceFirst(" ?%$", "");
  }

  private double buffer(Sheet.Row row) {
    Matcher length = LENGTH.matcher(field(row, BUFFER));
    if (!length.matches() || length.group(1).isEmpty()) {
      return field(row, BUFFER).isEmpty() ? 0 : number(row, BUFFER, field(row, BUFFER));
    }
    String number = Literals.text(number(row, BUFFER, length.group(1)));
    return Literals.metres(
        Rule.place(row.line(), BUFFER).strip(),
        number + (length.group(2).isEmpty() ? columns.unit(BUFFER) : length.group(2)));
  }

  private double number(Sheet.Row row, String column, String text) {
    return numbers.read(
        text,
        reason ->
            refusal(
                row,
                column,
                text.isEmpty() ? "it needs a number" : Literals.quote(text) + " " + reason));
  }

  private String field(Sheet.Row row, String column) {
    return columns.field(row, column);
  }

  private static InvalidInputException refusal(Sheet.Row row, String column, String reason) {
    return new InvalidInputException(Rule.place(row.line(), column) + reason + ".");
  }

  private String bounded(Sheet.Row row, String column) {
    if (field(row, column).length() > MOST_FIELD_CHARS) {
      throw refusal(
          row,
          column,
          "it is longer than " + MOST_FIELD_CHARS + " characters. Split it over several rows");
    }
    return field(row, column);
  }
}
