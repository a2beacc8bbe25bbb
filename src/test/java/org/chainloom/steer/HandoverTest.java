package org.chainloom.steer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.network.Shorthand.chain;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.network.Networks;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HandoverTest {
    /** A line of hosts and instances, such as "h1 a1 b2 h2"; an instance's type is its letter. */
    private static Placement place(String line) {
        Networks network = Networks.ladder();
        int port = 30;
        for (String id : "a1 a2 b1 b2 c1".split(" ")) {
            network.inline(id, id.substring(0, 1), "s2/" + port++);
        }
        String[] stops = line.split(" ");
        String through = Stream.of(stops)
                .filter(stop -> !stop.startsWith("h"))
                .map(id -> "{'type':'" + id.charAt(0) + "', 'allowed':['" + id + "']}")
                .collect(Collectors.joining(","));
        return new Deployment(network.build(), Encapsulation.VLAN, new Random(1))
                .install(chain(
                        "c",
                        "'from':'%s', 'to':'%s', 'through':[%s], 'bandwidth':1",
                        stops[0],
                        stops[stops.length - 1],
                        through));
    }

    @ParameterizedTest
    @CsvSource({
        "h1 a1 b1 h2, h1 a2 b1 h2, true",
        "h1 a1 b1 h2, h1 a1 c1 b1 h2, true",
        "h1 a1 b1 h2, h3 a1 b1 h2, true",
        "h1 a1 b1 h2, h1 b2 a2 h2, true",
        "h1 a1 b1 h2, h1 b1 a1 h2, false",
        "h1 a1 a2 h2, h1 a2 a1 h2, false",
        "h1 a1 h2, h1 b1 a1 c1 h2, false",
        "h1 a1 h2, h3 a1 b1 h2, false",
        "h1 a1 h2, h3 a1 h4, false"
    })
    void versionsMayOverlapOnlyIfNoMixtureOfThemIsAThirdWay(String old, String next, boolean safe) {
        assertThat(Handover.isSafe(place(old), place(next))).isEqualTo(safe);
    }
}
