package org.chainloom.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Optional;
import org.chainloom.api.Match;
import org.chainloom.api.Probe;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;

/** Reads and writes a function's {@code probe}. */
final class ProbeJson {
    private ProbeJson() {}

    /** An object, or true for the defaults, or false for none. */
    static Optional<Probe> read(Field value) {
        if (!value.isObject()) {
            return Optional.of(Probe.DEFAULT).filter(any -> value.bool());
        }
        Fields fields = value.fields("interval", "misses", "packet");
        Duration interval = fields.optional("interval").map(ProbeJson::interval).orElse(Probe.DEFAULT.interval());
        int misses = fields.optional("misses")
                .map(count -> count.integer(1, Probe.MAX_MISSES))
                .orElse(Probe.DEFAULT.misses());
        Match packet = fields.optional("packet").map(MatchJson::read).orElse(Match.ANY);
        return Optional.of(Faults.within(value, () -> new Probe(interval, misses, packet)));
    }

    private static Duration interval(Field field) {
        double millis = field.latency();
        if (millis < Probe.MIN_INTERVAL.toMillis() || millis > Probe.MAX_INTERVAL.toMillis()) {
            throw field.invalid("is out of range", "give 20 to 60000 milliseconds, or a unit as in \"1s\"");
        }
        return Duration.ofMillis(Math.round(millis));
    }

    static JsonNode write(Probe probe) {
        if (probe.equals(Probe.DEFAULT)) {
            return BooleanNode.TRUE;
        }
        ObjectNode json = Trees.object()
                .put("interval", (int) probe.interval().toMillis())
                .put("misses", probe.misses());
        return probe.packet().equals(Match.ANY) ? json : json.set("packet", MatchJson.write(probe.packet()));
    }
}
