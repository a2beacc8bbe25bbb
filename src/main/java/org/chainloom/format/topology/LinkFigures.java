package org.chainloom.format.topology;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chainloom.text.Field;
import org.chainloom.text.InputException;

/**
 * Reads the capacity, delay and length of an edge under their usual names. A name may end in a unit: {@code bw_gbps}.
 */
final class LinkFigures {

    /** A bare capacity from here up would be 10 Tbit/s as Mbit/s, so the file must count in bit/s. */
    private static final double SURELY_BITS = 1e7;

    private static final Pattern CAPACITY =
            Pattern.compile("(?:link|max)?(?:capacity|cap|bandwidth|bw|speed|(?:data|bit)?rate|(?=[kmgt]?bps))"
                    + "(?:in)?(?:([kmgt]?)(?:bps|bits?|bitps))?");
    private static final Pattern DELAY =
            Pattern.compile("(?:link|prop|propagation)?(?:delay|latency|lat)(?:in)?(?:([num]?)(?:s|sec))?");
    private static final Pattern LENGTH =
            Pattern.compile("(?:link|fiber|fibre)?(?:length|len|distance|dist|(?=km))(?:in)?(km|m|mi|miles)?");
    private static final Pattern DISTANCE = Pattern.compile("([^km]++)(km|m|mi|miles)", Pattern.CASE_INSENSITIVE);
    private static final Map<String, Double> KILOMETRES =
            Map.of("km", 1.0, "m", 0.001, "mi", 1.609344, "miles", 1.609344);

    private static final List<String> LABELS =
            List.of("linklabel", "label", "linktype", "type", "linknote", "description", "name");

    /** What drawing tools call their edges, and no carrier. */
    private static final Pattern NUMBERED = Pattern.compile("[eEtT]\\d+");

    private final Notes notes;
    private final boolean bareIsBits;

    /** For the edges of one file, which all count bare capacities alike. */
    LinkFigures(List<Attributes> edges, Notes notes) {
        this.notes = notes;
        bareIsBits = edges.stream()
                .anyMatch(edge -> named(edge, CAPACITY).stream()
                        .anyMatch(name -> name.group(1) == null
                                && edge.figure(name.group())
                                        .filter(Attributes::isBare)
                                        .filter(bare -> bare.number() >= SURELY_BITS)
                                        .isPresent()));
    }

    /** The names of one kind that have a figure, those with a unit first. */
    private static List<MatchResult> named(Attributes edge, Pattern kind) {
        return edge.names().stream()
                .map(kind::matcher)
                .filter(name -> name.matches() && edge.figure(name.group()).isPresent())
                .sorted(Comparator.comparing(name -> name.group(1) == null))
                .collect(Collectors.toList());
    }

    /** In Mbit/s. A capacity of 0 counts as none. */
    OptionalDouble mbps(Attributes edge) {
        Optional<Field> raw = edge.figure("linkspeedraw").filter(bits -> bits.number() > 0);
        if (raw.isPresent()) {
            return OptionalDouble.of(raw.get().number() / 1e6);
        }
        for (MatchResult name : named(edge, CAPACITY)) {
            Field value = edge.figure(name.group()).orElseThrow();
            // The Zoo keeps the unit apart, and may give a range.
            Optional<String> unit = edge.words(name.group() + "units")
                    .or(() -> edge.words(name.group() + "unit"))
                    .filter(given -> !given.isBlank());
            OptionalDouble mbps = unit.isPresent()
                    ? SpeedLabels.mbps(value.verbatim() + " " + unit.get())
                    : OptionalDouble.of(capacity(value, name.group(1)));
            if (mbps.orElse(0) > 0) {
                return mbps;
            }
        }
        for (String name : LABELS) {
            OptionalDouble mbps = SpeedLabels.mbps(edge.words(name)
                    .filter(label -> name.startsWith("link")
                            || name.equals("type")
                            || !NUMBERED.matcher(label).matches())
                    .orElse(""));
            if (mbps.isPresent()) {
                notes.count("edges whose capacity is read from a label");
                return mbps;
            }
        }
        return OptionalDouble.empty();
    }

    /** The prefix of the unit in the name is null if that has no unit. */
    private double capacity(Field value, String prefix) {
        if (!Attributes.isBare(value)) {
            try {
                return value.bandwidth();
            } catch (InputException fault) {
                return SpeedLabels.mbps(value.verbatim()).orElseThrow(() -> fault);
            }
        }
        if (prefix != null) {
            return Attributes.scaled(value, prefix.isEmpty() ? -6 : 3 * "kmgt".indexOf(prefix) - 3);
        }
        if (bareIsBits) {
            notes.count("capacities without a unit, taken as bit/s because some are too large for Mbit/s");
        }
        return Attributes.scaled(value, bareIsBits ? -6 : 0);
    }

    /** In milliseconds. */
    static OptionalDouble millis(Attributes edge) {
        return named(edge, DELAY).stream()
                .mapToDouble(name -> {
                    Field value = edge.figure(name.group()).orElseThrow();
                    String prefix = name.group(1);
                    return prefix == null || !Attributes.isBare(value)
                            ? value.latency()
                            : Attributes.scaled(value, prefix.isEmpty() ? 3 : -3 * "mun".indexOf(prefix));
                })
                .findFirst();
    }

    /**
     * A length in kilometres.
     *
     * @param stated whether to take one whose unit is stated, or one that has none
     */
    static OptionalDouble kilometres(Attributes edge, boolean stated) {
        for (MatchResult name : named(edge, LENGTH)) {
            Field value = edge.figure(name.group()).orElseThrow();
            Matcher parts = DISTANCE.matcher(value.text());
            boolean ownUnit = parts.matches();
            Optional<String> unit = Optional.ofNullable(ownUnit ? parts.group(2) : name.group(1));
            if (unit.isPresent() == stated) {
                double number = ownUnit ? Field.of(value.path(), parts.group(1)).number() : value.number();
                return OptionalDouble.of(
                        number * KILOMETRES.get(unit.orElse("km").toLowerCase(Locale.ROOT)));
            }
        }
        return OptionalDouble.empty();
    }
}
