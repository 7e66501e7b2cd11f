package org.twinline.app.workbook;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.twinline.gis.text.Literals;

/**
 * A number format (ECMA-376, part 1, 18.8.31). It keeps what changes a number's meaning: units and
 * other words, percentages, scaling and dates. It leaves out what does not: rounding, thousands
 * separators, padding, currencies and the sign for degrees.
 */
final class CellFormat {
  /** The formats that a workbook uses without defining them, as far as they matter here. */
  static final Map<Integer, String> BUILT_IN = builtIn();

  /** A number that is shown off by more than this share of itself gets a warning. */
  private static final double MOST_ROUNDING = 0.05;

  /** Excel allows 255 characters. */
  private static final int MOST_CODE_CHARS = 1000;

  private static final Pattern TOKEN =
      Pattern.compile("(?is)\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|general|am/pm|a/p|e[+-]|.");
  private static final Pattern CONDITION = Pattern.compile("\\[([<>=]{1,2}) *(-?\\d*\\.?\\d+)]");
  private static final Pattern NUMERAL = Pattern.compile("(?i)[0#?@]|general");

  /** Costs are per metre, so a price that says so is a plain number too. */
  private static final Pattern MONEY =
      Pattern.compile(
          "(?:[A-Z]{0,2}\\p{Sc}|(?<!\\p{L})(?:[Kk]r\\.?|zł|Kč|S?Fr\\.?|Rs\\.?|Rp|R|lei|руб\\.?|р\\.|元|円|[Ee]uros?|"
              + Currency.getAvailableCurrencies().stream()
                  .map(Currency::getCurrencyCode)
                  .collect(Collectors.joining("|"))
              + ")(?!\\p{L}))|(?:/ ?|per )m(?:etre|eter)?(?![\\p{L}\\p{N}])");

  /** The unit of a cost raster is named elsewhere, so a price per other length gets a warning. */
  private static final Pattern RATE =
      Pattern.compile("(?i) *(?:/ ?|per )(?:km|kilomet(?:re|er)|mi|mile|ft|foot|cell)");

  private static final Pattern PLAIN_DIGITS =
      Pattern.compile("(?i)general|@|([0-9#?.,/ ]|e[+-]|\\\\[ ,'’\\h]|\"[ ,'’\\h]\")+");
  private static final Pattern FIXED_DECIMALS = Pattern.compile("[0#?,]*(\\.[0#?]*)?,*");
  private static final Section GENERAL = new Section(List.of("General"));

  private final List<Section> sections = new ArrayList<>();

  CellFormat(String code) {
    if (code.length() > MOST_CODE_CHARS) {
      throw new IllegalArgumentException("The number format is too long.");
    }
    List<String> tokens = new ArrayList<>();
    for (String token :
        TOKEN
            .matcher(code.isBlank() ? "General" : code)
            .results()
            .map(MatchResult::group)
            .toList()) {
      if (token.equals(";")) {
        sections.add(new Section(List.copyOf(tokens)));
        tokens.clear();
      } else {
        tokens.add(token);
      }
    }
    sections.add(new Section(tokens));
  }

  private static Map<Integer, String> builtIn() {
    Map<Integer, String> codes = new HashMap<>(Map.of(9, "0%", 10, "0.00%", 22, "d h", 46, "[h]"));
    List.of(1, 3, 5, 6, 37, 38, 41, 42).forEach(id -> codes.put(id, "0"));
    List.of(2, 4, 7, 8, 39, 40, 43, 44).forEach(id -> codes.put(id, "0.00"));
    List.of(18, 19, 20, 21, 32, 33, 45, 47).forEach(id -> codes.put(id, "h"));
    // The dates include those of the East Asian editions.
    List.of(14, 15, 16, 17, 27, 28, 29, 30, 31, 34, 35, 36).forEach(id -> codes.put(id, "d"));
    IntStream.rangeClosed(50, 58).forEach(id -> codes.put(id, "d"));
    return Map.copyOf(codes);
  }

  /** Returns text with the words that the format puts round it. */
  Shown text(Shown text) {
    Section last = sections.get(sections.size() - 1);
    return last.forText && !text.isBlank()
        ? Shown.text(last.before + text.text() + last.after)
        : text;
  }

  Shown number(String stored, boolean from1904) {
    double number = Literals.isNumber(stored) ? Double.parseDouble(stored) : Double.NaN;
    if (!Double.isFinite(number)) {
      return Shown.noValue(stored, "is stored as a number, but is none. Type it again");
    }
    Section section = section(number);
    return section.hasDate || section.hasTime
        ? section.date(number, from1904)
        : section.number(BigDecimal.valueOf(number));
  }

  /** Without conditions, the sections are for positive numbers, negative ones, zero and text. */
  private Section section(double number) {
    int count = Math.min(3, sections.size());
    if (count > 1 && sections.get(count - 1).forText) {
      count--;
    }
    for (int i = 0; i < count - 1; i++) {
      boolean bySign = i == 1 ? number < 0 : number > 0 || (number == 0 && count == 2);
      if (sections.get(i).takes(number, bySign)) {
        return sections.get(i);
      }
    }
    Section last = sections.get(count - 1);
    return last.takes(number, true) ? last : GENERAL;
  }

  /** One of the parts between a format's semicolons. */
  private static final class Section {
    private final boolean hasDate;
    private final boolean hasTime;
    private final boolean forText;
    private final List<MatchResult> conditions;

    /** The words before and after the digits, and the placeholders and marks among them. */
    private final String before;

    private final String after;
    private final String digits;

    /** What of those words belongs to the meaning of a number. */
    private final String left;

    private final String right;

    /** The power of ten by which percent signs multiply, and that by which commas divide. */
    private final int percent;

    private final int scale;

    Section(List<String> tokens) {
      String codes =
          tokens.stream()
              .filter(token -> token.length() == 1 || token.matches("(?i)\\[(h+|m+|s+)]"))
              .collect(Collectors.joining())
              .toLowerCase(Locale.ROOT);
      // Some programs write a unit without quotation marks, as in 0.0 km. That is no month.
      boolean counts = codes.replaceAll("s]?\\.0+", "s").matches(".*[0#?].*");
      counts |= tokens.stream().anyMatch("general"::equalsIgnoreCase);
      hasTime = !counts && codes.matches(".*[hs].*");
      hasDate = !counts && codes.matches(hasTime ? ".*[dy].*" : ".*[dmy].*");
      forText = tokens.contains("@");
      conditions = tokens.stream().flatMap(token -> CONDITION.matcher(token).results()).toList();
      int[] places =
          IntStream.range(0, tokens.size())
              .filter(i -> NUMERAL.matcher(tokens.get(i)).matches())
              .toArray();
      int first = places.length == 0 ? tokens.size() : places[0];
      int end = places.length == 0 ? first : places[places.length - 1] + 1;
      if (places.length > 0 && first > 0 && tokens.get(first - 1).equals(".")) {
        first--;
      }
      // A point, commas or a fraction's fixed denominator may follow the last placeholder.
      while (end < tokens.size() && tokens.get(end).matches("[.,/1-9]")) {
        if (tokens.get(end).equals("/") && !String.join("", tokens).matches(".*/[1-9].*")) {
          break;
        }
        end++;
      }
      before = words(tokens.subList(0, first));
      after = words(tokens.subList(end, tokens.size()));
      left = withoutDecoration(before).stripLeading();
      right = withoutDecoration(after).stripTrailing();
      digits = String.join("", tokens.subList(first, end));
      percent = 2 * StringUtils.countMatches(codes, '%');
      Matcher commas = Pattern.compile(",+(?=\\.|$)").matcher(digits);
      scale = 3 * commas.results().mapToInt(found -> found.group().length()).sum();
    }

    /** Colours, conditions and padding show no words, and a currency in brackets is any one. */
    private static String words(List<String> tokens) {
      return tokens.stream()
          .map(token -> token.matches("\\[\\$[^-\\]].*") ? "¤" : token)
          .map(token -> token.replaceAll("(?s)^[\\[_*].+|^[\\\\\"]|\"$", ""))
          .collect(Collectors.joining())
          .replaceAll("\\h", " ")
          .replaceAll("\\p{Cf}", "");
    }

    boolean takes(double number, boolean withoutCondition) {
      if (conditions.isEmpty()) {
        return withoutCondition;
      }
      double bound = Double.parseDouble(conditions.get(0).group(2));
      return conditions.get(0).group(1).contains(number < bound ? "<" : number > bound ? ">" : "=");
    }

    Shown number(BigDecimal stored) {
      boolean wordless = (left + right).isBlank();
      if (digits.replace("?", "").isEmpty() && (digits.isEmpty() || stored.signum() == 0)) {
        // Accountants show zero as a dash, or not at all.
        if (!wordless) {
          return Shown.text(before.strip());
        }
        return stored.signum() == 0
            ? new Shown("0", Shown.Type.NUMBER, "")
            : Shown.noValue("", "holds a number that its format hides. Clear or show it");
      }
      if (!PLAIN_DIGITS.matcher(digits).matches()) {
        return Shown.noValue(
            "####", "has a format that puts marks among its digits. Format it as a number");
      }
      BigDecimal number = stored.scaleByPowerOfTen(percent - scale);
      String remark = rounding(number);
      if (scale > 0 && left.isBlank() && right.strip().matches(scaleWords())) {
        // 1.5k is the stored 1500 in other words.
        return new Shown(Literals.text(stored), Shown.Type.NUMBER, "");
      }
      if (scale > 0 && wordless) {
        remark =
            "holds %s, and is read as the %s that its format makes of that"
                .formatted(Literals.text(stored), Literals.text(number));
      }
      String text = Literals.text(number);
      if (scale == 0 && left.isBlank() && RATE.matcher(right).matches()) {
        return new Shown(
            text,
            Shown.Type.NUMBER,
            "shows a price %s, and is read as the plain number %s".formatted(right.strip(), text));
      }
      if (StringUtils.containsOnly(digits, '0') && StringUtils.isNumeric(text)) {
        text = StringUtils.leftPad(text, digits.length(), '0');
      }
      return new Shown(wordless ? text : left + text + right, Shown.Type.NUMBER, remark);
    }

    private String scaleWords() {
      boolean isMoney = MONEY.matcher(before + after).find();
      return scale == 3
          ? "[kK]|thousand"
          : scale == 6 ? "M|Mio\\.?|mn|million" + (isMoney ? "|m" : "") : "B|bn|billion";
    }

    /** The number brings its own sign, so signs and the brackets of a negative number go too. */
    private static String withoutDecoration(String words) {
      String bare = MONEY.matcher(words).replaceAll("");
      return bare.matches("[-−–+() ]*[x×°]?[ ]*|[.,][-–] *")
          ? ""
          : bare.replaceAll("^[-−+(]+|\\)$", "");
    }

    private String rounding(BigDecimal number) {
      if (!FIXED_DECIMALS.matcher(digits).matches()) {
        return "";
      }
      int decimals = StringUtils.substringAfter(digits, ".").replace(",", "").length();
      BigDecimal rounded = number.setScale(decimals, RoundingMode.HALF_UP);
      double off = number.subtract(rounded).abs().doubleValue();
      return off > MOST_ROUNDING * number.abs().doubleValue()
          ? "shows %s, and is read as the %s that it holds"
              .formatted(rounded.toPlainString(), Literals.text(number))
          : "";
    }

    /**
     * A spreadsheet may turn 1.5 into a date and store the count of days, which is not what was
     * typed. So a date is given as ISO 8601 writes it, which no reader takes for a number.
     */
    Shown date(double days, boolean from1904) {
      if (days < 0 || days > 2_958_465) {
        return Shown.noValue("####", "is formatted as a date, but is none. Format it as a number");
      }
      long seconds = Math.round(days * 86_400);
      // Excel counts a 29 February 1900, which never was.
      LocalDate zero =
          from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 60 ? 31 : 30);
      String date = zero.plusDays(seconds / 86_400).toString();
      long clock = hasDate ? seconds % 86_400 : seconds;
      String time =
          String.format(Locale.ROOT, "%02d:%02d:%02d", clock / 3600, clock / 60 % 60, clock % 60);
      return Shown.text(!hasDate ? time : hasTime && clock > 0 ? date + " " + time : date);
    }
  }
}
