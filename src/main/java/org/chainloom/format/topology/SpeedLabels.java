package org.chainloom.format.topology;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds the speed of a link in words such as "45 Mbps DS-3", "2x10GE" or "STM-16". */
final class SpeedLabels {

    private static final int MAX_LENGTH = 200;
    private static final String TIMES = "(?<![\\w.,])(?:(\\d{1,3})\\h*[xX*\u00d7]\\h*)?";

    /** A lone m may be metres, and MB or MB/s bytes, so these are no rates. */
    private static final Pattern RATE = Pattern.compile(TIMES + "(\\d{1,9}(?:\\.\\d{1,6}|,\\d{1,2})?)\\h*"
            + "([kKMGT](?![\\w/])|[kKmMgGtT](?:b|(?i:bits?))(?:ps|/s|/sec)?(?![\\w/])"
            + "|(?i:[kmgt]bps|g(?:ig|b)?e|gig)\\b)");

    private static final Pattern CARRIER = Pattern.compile(
            TIMES + "(?i:(OC|STS|STM|DS|T|E)[- ]?(\\d{1,3})c?|(GigE|GbE|GE|Gigabit Ethernet|Fast ?Ethernet))\\b");

    /** A bound, a range, a sign or groups of digits: none gives one speed. */
    private static final Pattern VAGUE = Pattern.compile(
            "[<>\u2264\u2265]|(?i:\\bup to\\b)|\\d\\h*(?:[-\u2013/]|to|or)\\h*\\d|^\\h*-\\d|\\d[,'\\h]\\d{3}");

    /** The line rate of SONET's lowest level. SDH's is three times that. */
    private static final BigDecimal OC1 = new BigDecimal("51.84");

    private static final Map<String, String> PLESIOCHRONOUS =
            Map.of("T1", "1.544", "DS1", "1.544", "T3", "44.736", "DS3", "44.736", "E1", "2.048", "E3", "34.368");
    private static final Set<Integer> LEVELS = Set.of(1, 3, 12, 24, 48, 192, 768);

    private SpeedLabels() {}

    /** In Mbit/s, if the words give exactly one. A rate counts before the name of a carrier. */
    static OptionalDouble mbps(String label) {
        if (label.length() > MAX_LENGTH
                || VAGUE.matcher(CARRIER.matcher(label).replaceAll(";")).find()) {
            return OptionalDouble.empty();
        }
        Set<Double> speeds = new HashSet<>();
        RATE.matcher(label).results().forEach(rate -> speeds.add(times(rate, rate(rate))));
        if (speeds.isEmpty()) {
            CARRIER.matcher(label)
                    .results()
                    .forEach(name -> carrier(name).ifPresent(one -> speeds.add(times(name, one))));
        }
        return speeds.size() == 1
                ? speeds.stream()
                        .mapToDouble(speed -> speed)
                        .filter(speed -> speed > 0)
                        .findFirst()
                : OptionalDouble.empty();
    }

    private static double times(MatchResult found, BigDecimal each) {
        return (found.group(1) == null ? each : each.multiply(new BigDecimal(found.group(1)))).doubleValue();
    }

    private static BigDecimal rate(MatchResult rate) {
        int thousands = "kmgt".indexOf(Character.toLowerCase(rate.group(3).charAt(0)));
        return new BigDecimal(rate.group(2).replace(',', '.')).scaleByPowerOfTen(3 * (thousands - 1));
    }

    private static Optional<BigDecimal> carrier(MatchResult name) {
        if (name.group(4) != null) {
            return Optional.of(
                    BigDecimal.valueOf(Character.toUpperCase(name.group(4).charAt(0)) == 'F' ? 100 : 1000));
        }
        String family = name.group(2).toUpperCase(Locale.ROOT);
        int level = Integer.parseInt(name.group(3)) * (family.equals("STM") ? 3 : 1);
        if (Set.of("OC", "STS", "STM").contains(family)) {
            return LEVELS.contains(level) ? Optional.of(OC1.multiply(BigDecimal.valueOf(level))) : Optional.empty();
        }
        return Optional.ofNullable(PLESIOCHRONOUS.get(family + level)).map(BigDecimal::new);
    }
}
