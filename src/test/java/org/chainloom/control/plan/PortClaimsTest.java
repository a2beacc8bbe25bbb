package org.chainloom.control.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.network.Shorthand.match;
import static org.chainloom.network.Shorthand.port;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import org.chainloom.steer.Claim;
import org.junit.jupiter.api.Test;

class PortClaimsTest {
    private static final List<List<String>> FIELDS = List.of(
            List.of("'ethSrc': '00:00:00:00:00:01'", "'ethSrc': '00:00:00:00:00:02'"),
            List.of("'ethDst': '00:00:00:00:00:01'", "'ethDst': '00:00:00:00:00:02'"),
            List.of("'vlan': 5", "'vlan': 6"),
            List.of("'ipSrc': '10.0.0.1/32'", "'ipSrc': '10.0.0.2/32'", "'ipSrc': '10.0.0.0/8'"),
            List.of("'ipDst': '10.0.0.1/32'", "'ipDst': '10.1.0.2/32'", "'ipDst': '10.0.0.0/16'"),
            List.of("'srcPort': 80", "'srcPort': 81", "'srcPort': '80-81'"),
            List.of("'dstPort': 80", "'dstPort': 90", "'dstPort': '70-85'"));

    private static Claim claim(Random random) {
        List<String> fields = new ArrayList<>(List.of("'ipProto': 'tcp'"));
        for (List<String> choices : FIELDS) {
            if (random.nextInt(4) > 0) {
                fields.add(choices.get(random.nextInt(choices.size())));
            }
        }
        return new Claim(port("s1/1"), match(String.join(", ", fields)), OptionalInt.empty());
    }

    @Test
    void findsTheRivalThatComparingWithEveryClaimFinds() {
        Random random = new Random(1);
        List<Map.Entry<String, Claim>> plain = new ArrayList<>();
        PortClaims claims = PortClaims.NONE;
        int found = 0;
        for (int step = 0; step < 1000; step++) {
            Claim claim = claim(random);
            String name = "chain" + random.nextInt(5);
            Optional<Map.Entry<String, Claim>> expected = plain.stream()
                    .filter(held -> !held.getKey().equals(name) && claim.conflictsWith(held.getValue()))
                    .findFirst();

            assertThat(claims.rival(name, claim)).isEqualTo(expected);

            found += expected.isPresent() ? 1 : 0;
            plain.add(Map.entry(name, claim));
            claims = claims.with(name, claim);
            if (plain.size() > 10) {
                Map.Entry<String, Claim> leaving = plain.get(random.nextInt(plain.size()));
                plain.remove(leaving);
                claims = claims.without(leaving.getKey(), leaving.getValue());
            }
        }
        assertThat(found).isBetween(100, 900);
    }
}
