package org.chainloom.control.plan;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.chainloom.network.Buckets;
import org.junit.jupiter.api.Test;

class SharesTest {
    private static Map<String, Integer> byInstance(Shares shares, List<Shares.Candidate> candidates) {
        Map<String, Integer> chosen = new LinkedHashMap<>();
        for (int share = 0; share < shares.instances(); share++) {
            String id = shares.allowed().get(share).stream()
                    .filter(one -> !chosen.containsKey(one))
                    .findFirst()
                    .orElseThrow();
            chosen.put(id, shares.buckets().get(share));
        }
        assertThat(candidates).extracting(one -> one.id).containsAll(chosen.keySet());
        return chosen;
    }

    @Test
    void everyBucketHasOneInstanceAndSurvivorsKeepTheirs() {
        Random random = new Random(7);
        for (int round = 0; round < 500; round++) {
            List<Shares.Candidate> candidates = new ArrayList<>();
            for (int i = 2 + random.nextInt(7); i > 0; i--) {
                int size = 1 + random.nextInt(40);
                candidates.add(new Shares.Candidate("f" + i, size, size));
            }
            int wanted = 2 + random.nextInt(candidates.size() - 1);
            Shares first = new Shares(candidates, Map.of(), wanted, wanted);
            Map<String, Integer> before = byInstance(first, candidates);
            assertThat(before).hasSize(wanted);
            candidates.removeIf(one -> one.id.equals(Iterables.get(before.keySet(), 0)));
            Map<String, Integer> after = byInstance(new Shares(candidates, before, wanted, wanted), candidates);

            for (Map<String, Integer> shares : List.of(before, after)) {
                assertThat(shares.values().stream().mapToInt(Integer::bitCount).sum())
                        .isEqualTo(Buckets.COUNT);
                assertThat(shares.values().stream().reduce(0, (some, more) -> some | more))
                        .isEqualTo(Buckets.ALL);
            }
            before.keySet().stream()
                    .skip(1)
                    .forEach(id -> assertThat(before.get(id) & ~after.get(id)).isZero());
        }
    }

    @Test
    void theBlocksOfSomeBucketsHoldTheirPortsAndNoOthers() {
        Random random = new Random(7);
        for (int round = 0; round < 500; round++) {
            int buckets = round == 0 ? Buckets.ALL : random.nextInt() | (random.nextBoolean() ? random.nextInt() : 0);
            int port = random.nextInt(65_536);
            assertThat(Buckets.blocks(buckets))
                    .filteredOn(block -> (port & block.mask()) == block.value())
                    .hasSize(Buckets.holds(buckets, port) ? 1 : 0);
        }
    }
}
