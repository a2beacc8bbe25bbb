package org.chainloom.control.plan;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.chainloom.embed.Algorithm;
import org.chainloom.model.Objective;
import org.chainloom.steer.Encapsulation;
import org.chainloom.steer.Priorities;
import org.chainloom.steer.Scheme;
import org.chainloom.text.Field;

/** Reads the component properties. */
public final class Properties {
    /** Every property and its default. */
    public static final Map<String, String> DEFAULTS = Map.of(
            "objective", "profit",
            "algorithm", "auto",
            "timeLimit", "2s",
            "seed", "0",
            "encapsulation", "vlan",
            "tagRange", "all",
            "rulePriority", "5000",
            "drainTime", "500ms",
            "ruleTimeout", "10s");

    private static final double MAX_SECONDS = 600;
    private static final int MIN_RULE_PRIORITY = 11;
    private static final int MAX_RULE_PRIORITY = Priorities.CONTROL - 4000;
    private static final double NANOS_PER_SECOND = 1e9;

    private Properties() {}

    /**
     * Checks properties, of which any may be missing.
     *
     * @throws org.chainloom.text.InputException for the first that is wrong
     */
    public static Settings read(Map<String, ?> given) {
        Function<String, Field> field = name -> Field.of(
                name,
                given.get(name) == null ? DEFAULTS.get(name) : given.get(name).toString());
        Encapsulation encapsulation = field.apply("encapsulation").keyword(Encapsulation.class);
        List<Integer> tags = tags(field.apply("tagRange"), encapsulation);
        return new Settings(
                field.apply("objective").keyword(Objective.class),
                field.apply("algorithm").keyword(Algorithm.class),
                duration(field.apply("timeLimit")),
                field.apply("seed").integer(0, Integer.MAX_VALUE),
                new Scheme(
                        encapsulation,
                        tags.get(0),
                        tags.get(1),
                        field.apply("rulePriority").integer(MIN_RULE_PRIORITY, MAX_RULE_PRIORITY)),
                duration(field.apply("drainTime")),
                duration(field.apply("ruleTimeout")));
    }

    private static Duration duration(Field field) {
        double seconds = field.seconds();
        if (seconds <= 0 || seconds > MAX_SECONDS) {
            throw field.invalid("is out of range", "give more than 0 and at most 600 seconds, such as 2s or 500ms");
        }
        return Duration.ofNanos(Math.round(seconds * NANOS_PER_SECOND));
    }

    private static List<Integer> tags(Field field, Encapsulation encapsulation) {
        if (field.text().equalsIgnoreCase("all")) {
            // Many switches treat VLAN 1 as untagged.
            return List.of(Math.max(2, encapsulation.minTag()), encapsulation.maxTag());
        }
        String[] ends = field.text().split("-", -1);
        if (ends.length != 2) {
            throw field.invalid("is not a range", "give the first and the last tag, such as 100-199, or all");
        }
        int first = Field.of(field.name(), ends[0]).integer(encapsulation.minTag(), encapsulation.maxTag());
        return List.of(first, Field.of(field.name(), ends[1]).integer(first, encapsulation.maxTag()));
    }
}
