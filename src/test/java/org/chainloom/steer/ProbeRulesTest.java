package org.chainloom.steer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.network.Shorthand.device;
import static org.chainloom.network.Shorthand.function;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.network.Networks;
import org.junit.jupiter.api.Test;
import org.onosproject.core.DefaultApplicationId;

class ProbeRulesTest {
    private static final Scheme SCHEME = new Scheme(Encapsulation.VLAN, 2, 4094, Priorities.DEFAULT_BASE);

    private final SharedRules shared = new SharedRules(new RuleCompiler(new DefaultApplicationId(1, "test")));
    private final Map<Object, List<Rule>> held = new HashMap<>();

    /** Declares functions from s1 to s2, and returns the shared rules that are not drops. */
    private List<Rule> declare(String... probes) {
        Networks network = new Networks();
        for (int i = 1; i <= probes.length; i++) {
            network.declare(function(
                    "'id':'f%1$d', 'type':'t', 'capacity':1, 'in':'s1/%1$d', 'out':'s2/%1$d', 'probe':%2$s",
                    i, probes[i - 1]));
        }
        shared.put(network.build(), SCHEME);
        held.putAll(shared.takeChanges());
        return rules().filter(rule -> !Rule.drops(rule.flow())).collect(Collectors.toList());
    }

    private Stream<Rule> rules() {
        return held.values().stream().flatMap(List::stream);
    }

    @Test
    void theFunctionsOfASwitchShareTwoRulesAboveTheirFencesUntilTheLastProbeGoes() {
        List<Rule> catching = declare("true", "{'misses':9}", "false");
        assertThat(catching)
                .extracting(Rule::device)
                .containsExactlyInAnyOrder(device("s1"), device("s1"), device("s2"), device("s2"));
        int lowest =
                catching.stream().mapToInt(rule -> rule.flow().priority()).min().orElseThrow();
        assertThat(rules().filter(rule -> !catching.contains(rule)))
                .isNotEmpty()
                .allMatch(rule -> rule.flow().priority() < lowest);

        assertThat(declare("false", "true")).containsExactlyInAnyOrderElementsOf(catching);
        assertThat(declare("false", "false")).isEmpty();
    }
}
