package org.chainloom.control.plan;

import com.google.common.collect.ImmutableMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.chainloom.embed.Algorithm;
import org.chainloom.model.Objective;
import org.chainloom.steer.Encapsulation;
import org.chainloom.steer.Priorities;
import org.chainloom.steer.Scheme;
import org.chainloom.text.Field;
import org.chainloom.text.InputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The component properties. ONOS stores any text, so one that is wrong keeps its last good value, with a warning. */
public final class Properties {
    /** Every property and its default, the encapsulation before the tags that depend on it. */
    public static final ImmutableMap<String, String> DEFAULTS = ImmutableMap.<String, String>builder()
            .put("objective", "profit")
            .put("algorithm", "auto")
            .put("timeLimit", "2s")
            .put("seed", "0")
            .put("encapsulation", "vlan")
            .put("tagRange", "all")
            .put("rulePriority", Integer.toString(Priorities.DEFAULT_BASE))
            .put("drainTime", "500ms")
            .put("ruleTimeout", "10s")
            .build();

    private static final Logger LOG = LoggerFactory.getLogger(Properties.class);
    private static final double MAX_SECONDS = 600;

    private static final int MAX_RULE_PRIORITY = Priorities.CONTROL - 4000;
    private static final double NANOS_PER_SECOND = 1e9;

    private Map<String, String> lastGiven = DEFAULTS;
    private Map<String, String> inUse = DEFAULTS;
    private volatile Settings settings = read(DEFAULTS);
    private volatile List<String> warnings = List.of();

    public Settings get() {
        return settings;
    }

    /** One for each property that is set to something that cannot be used. */
    public List<String> warnings() {
        return warnings;
    }

    public synchronized void update(Map<String, String> given) {
        if (given.equals(lastGiven)) {
            return;
        }
        lastGiven = new HashMap<>(given);
        Map<String, String> next = new HashMap<>();
        List<String> faults = new ArrayList<>();
        DEFAULTS.forEach((name, standard) -> {
            Optional<String> fault =
                    tryOut(next, name, Optional.ofNullable(given.get(name)).orElse(standard));
            if (fault.isPresent() && tryOut(next, name, inUse.get(name)).isPresent()) {
                next.put(name, standard);
            }
            fault.ifPresent(message ->
                    faults.add("A property is not used: " + message + ". " + next.get(name) + " is used instead"));
        });
        faults.stream().filter(fault -> !warnings.contains(fault)).forEach(fault -> LOG.error("{}", fault));
        warnings = List.copyOf(faults);
        if (!next.equals(inUse)) {
            inUse = next;
            settings = read(next);
        }
    }

    private static Optional<String> tryOut(Map<String, String> properties, String name, String value) {
        properties.put(name, value);
        try {
            read(properties);
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(e.getMessage());
        }
    }

    /**
     * Checks properties, of which any may be missing.
     *
     * @throws InputException for the first that is wrong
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
                        field.apply("rulePriority").integer(Priorities.LOW_FENCE, MAX_RULE_PRIORITY)),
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
            return List.of(encapsulation.defaultFirstTag(), encapsulation.maxTag());
        }
        String[] ends = field.text().split("-", -1);
        if (ends.length != 2) {
            throw field.invalid("is not a range", "give the first and the last tag, such as 100-199, or all");
        }
        int first = Field.of(field.name(), ends[0]).integer(encapsulation.minTag(), encapsulation.maxTag());
        return List.of(first, Field.of(field.name(), ends[1]).integer(first, encapsulation.maxTag()));
    }
}
