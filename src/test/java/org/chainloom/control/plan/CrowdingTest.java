package org.chainloom.control.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrowdingTest {
    @Test
    void functionsAreRefusedExactlyIfSomeOfThemOutnumberTheirInstances() {
        int refused = 0;
        for (int seed = 0; seed < 1000; seed++) {
            Random random = new Random(seed * 0x9e3779b97f4a7c15L);
            Crowding crowding = new Crowding();
            List<Integer> open = new ArrayList<>();
            boolean seated = true;
            while (seated && open.size() < 4) {
                int some = 1 + random.nextInt(15);
                open.add(some);
                seated = crowding.add(
                        "f" + open.size(),
                        1,
                        IntStream.range(0, 4)
                                .filter(i -> (some >> i & 1) != 0)
                                .mapToObj(i -> "i" + i)
                                .collect(Collectors.toList()));
                assertThat(seated)
                        .as("%s", open)
                        .isEqualTo(IntStream.range(1, 1 << open.size())
                                .allMatch(group -> Integer.bitCount(group) <= instances(open, group)));
            }
            if (!seated) {
                assertThat(crowding.rivals()).hasSameSizeAs(crowding.contested());
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 900);
    }

    private static int instances(List<Integer> open, int group) {
        return Integer.bitCount(IntStream.range(0, open.size())
                .filter(i -> (group >> i & 1) != 0)
                .map(open::get)
                .reduce(0, (a, b) -> a | b));
    }
}
