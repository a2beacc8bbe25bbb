package org.chainloom.text;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The kinds of quantity that users write, each with the units that it may carry. */
enum Unit {
    NONE("give a plain number, like 2.5"),
    BANDWIDTH("give Mbit/s as a number, or a unit as in \"500k\", \"50M\" or \"1 Gbps\""),
    LATENCY("give milliseconds as a number, or a unit as in \"200us\", \"1.5ms\" or \"1s\""),
    DURATION("give seconds as a number, or a unit as in \"500ms\", \"10s\" or \"2min\"");

    private static final int MAX_LENGTH = 100;

    private final String remedy;

    Unit(String remedy) {
        this.remedy = remedy;
    }

    String remedy() {
        return remedy;
    }

    /** The value of a JSON number; NaN for Jackson's spellings of infinity that Java does not know. */
    static double plain(String number) {
        return number.endsWith("INF") ? Double.NaN : Double.parseDouble(number);
    }

    /** The value in this kind's own unit, with its sign. Errors are reported at the given field. */
    double parse(String written, Field field) {
        if (written.length() > MAX_LENGTH) {
            throw field.invalid("is too long for a number", remedy);
        }
        String text = Words.trim(written).replace('\u2212', '-');
        if (Syntax.GROUPED.matcher(text).lookingAt()) {
            throw field.invalid(
                    "is ambiguous: a comma or space may mark decimals or thousands",
                    "write decimals with a point, and thousands without a separator");
        }
        Matcher parts = Syntax.QUANTITY.matcher(text);
        if (!parts.matches()) {
            throw field.invalid("is not a finite number", remedy);
        }
        String unit = parts.group(2);
        BigDecimal number = new BigDecimal(parts.group(1));
        return (unit.isEmpty() ? number : number.multiply(scale(unit, field))).doubleValue();
    }

    private BigDecimal scale(String unit, Field field) {
        String lower = unit.toLowerCase(Locale.ROOT);
        if (this == BANDWIDTH) {
            if (Syntax.BYTES.matcher(unit).matches()) {
                throw field.invalid("is ambiguous: B may mean bytes or bits", "give bits, as in \"50 Mbit/s\"");
            }
            Matcher rate = Syntax.RATE.matcher(lower);
            if (rate.matches()) {
                int thousands = rate.group(1).isEmpty() ? 0 : "kmgt".indexOf(rate.group(1)) + 1;
                return BigDecimal.ONE.scaleByPowerOfTen(3 * thousands - 6);
            }
        } else if (this != NONE) {
            if (lower.equals("m")) {
                throw field.invalid("is ambiguous: m may mean milliseconds or minutes", "write ms or min");
            }
            Matcher time = Syntax.TIME.matcher(lower);
            if (time.matches()) {
                String prefix = time.group(1) == null ? lower.substring(0, "min".length()) : time.group(1);
                return new BigDecimal(Syntax.SECONDS.get(prefix)).scaleByPowerOfTen(this == LATENCY ? 3 : 0);
            }
        }
        throw field.invalid(this == NONE ? "is not a number" : "has an unknown unit", remedy);
    }

    /** Apart from the enum, so that a file of plain numbers compiles no pattern. */
    private static final class Syntax {
        static final Pattern QUANTITY =
                Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,4})?)\\h*((?:[^\\d.].*)?)");
        static final Pattern GROUPED = Pattern.compile("[+-]?[\\d.]*[,'\\h]\\d");
        static final Pattern BYTES = Pattern.compile("(?i:[kmgt]?i?)(?:B|(?i:bytes?))(?i:ps|/s|/sec)?");
        static final Pattern RATE = Pattern.compile("([kmgt]?)(?:(?:b|bits?)(?:ps|/s|/sec)?)?");
        static final Pattern TIME =
                Pattern.compile("(n|u|\u00b5|\u03bc|m|nano|micro|milli|)(?:s|secs?|seconds?)|min(?:ute)?s?");
        static final Map<String, String> SECONDS = Map.of(
                "n", "1e-9", "nano", "1e-9", "u", "1e-6", "\u00b5", "1e-6", "\u03bc", "1e-6", "micro", "1e-6", "m",
                "1e-3", "milli", "1e-3", "", "1", "min", "60");

        private Syntax() {}
    }
}
