package org.chainloom.format.topology;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chainloom.text.Field;

/** What SNDlib's networks mean, in either of its formats. */
final class Sndlib {

    private static final Pattern UNIT = Pattern.compile("([KMGT]?)BITS?PERSEC");

    private final TopologyDraft draft = new TopologyDraft(false);
    private final boolean hasUnit;

    /** The power of ten that turns the file's amounts into Mbit/s. */
    private final int exponent;

    Sndlib(Optional<Field> unit) {
        Matcher known =
                UNIT.matcher(unit.map(Field::verbatim).orElse("").strip().toUpperCase(Locale.ROOT));
        hasUnit = known.matches();
        exponent = !hasUnit ? 0 : known.group(1).isEmpty() ? -6 : 3 * "KMGT".indexOf(known.group(1)) - 3;
    }

    /** The coordinates are x and y, or none; {@code geographical} says that they are known to be degrees. */
    void addNode(Field id, List<Field> coordinates, boolean geographical) {
        Attributes place = new Attributes();
        if (!coordinates.isEmpty()) {
            coordinates.forEach(Field::signedNumber);
            place.put(geographical ? "longitude" : "x", coordinates.get(0));
            place.put(geographical ? "latitude" : "y", coordinates.get(1));
        }
        draft.addNode(id.text(), place);
    }

    /** A link has what is installed, or else the largest module that may be. */
    void addLink(Field from, Field to, Optional<Field> installed, List<Field> modules) {
        Optional<Field> largest =
                modules.stream().filter(module -> module.number() > 0).max(Comparator.comparingDouble(Field::number));
        Optional<Field> capacity = installed.filter(given -> given.number() > 0);
        if (capacity.isEmpty() && largest.isPresent()) {
            draft.notes.count("links with no capacity installed, which get their largest module");
        }
        Attributes link = new Attributes();
        capacity.or(() -> largest).ifPresent(amount -> {
            link.put("mbps", Field.of(amount.path(), String.valueOf(Attributes.scaled(amount, exponent))));
            draft.notes.count("capacities without a known unit, taken as Mbit/s", hasUnit ? 0 : 1);
        });
        draft.addEdge(from.text(), to.text(), link);
    }

    /** A demand's value counts its routing units, each of which takes so much capacity. */
    void addDemand(Field id, Field from, Field to, Optional<Field> routingUnit, Field value) {
        draft.addDemand(
                id,
                from,
                to,
                Attributes.scaled(value, exponent)
                        * routingUnit.map(Field::number).orElse(1.0));
        draft.demandNotes.count("demands without a known unit, taken as Mbit/s", hasUnit ? 0 : 1);
    }

    void noteHopLimit() {
        draft.demandNotes.count("demands with a limit on hops, which is not kept");
    }

    void noteAdmissiblePaths() {
        draft.demandNotes.count("demands with admissible paths, which may take any");
    }

    void notePixels(int nodes) {
        draft.notes.count("nodes whose coordinates are pixels, and are not used", nodes);
    }

    Topology finish() {
        return draft.finish();
    }
}
