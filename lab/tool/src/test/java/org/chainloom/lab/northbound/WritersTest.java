package org.chainloom.lab.northbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.PATH;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.lab.harness.Http;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.TestLab;
import org.junit.jupiter.api.Test;

/** Many clients write at once, to all nodes. */
@InLab(InLab.Kind.CLUSTER)
class WritersTest {
    private static final int WRITERS = 9;

    private final TestLab lab;

    WritersTest(TestLab lab) {
        this.lab = lab;
    }

    private static ObjectNode onPort(String name, int port) {
        return chain(name, "h1", "h2", "match: {ipProto: 'udp', dstPort: %d}", port);
    }

    private List<Integer> race(BiFunction<Http, Integer, Http.Answer> write) {
        List<CompletableFuture<Integer>> statuses = IntStream.range(0, WRITERS)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> write.apply(lab.rest(1 + i % 3), i).status(), task -> new Thread(task).start()))
                .collect(Collectors.toList());
        return statuses.stream().map(CompletableFuture::join).collect(Collectors.toList());
    }

    @Test
    void noWritersChainIsLostAndTheSharedOneIsAddedOnce() {
        assertThat(race((rest, i) -> rest.post(PATH, List.of(onPort("shared", 100), onPort("own" + i, i)))))
                .containsOnly(201);

        eventually(() -> assertThat(lab.chains().all().values())
                .hasSize(WRITERS + 1)
                .allMatch(status -> status.path("state").asText().equals("INSTALLED")));
    }

    @Test
    void ofBatchesThatClaimOneNameOneIsAddedWholeAndTheOthersNotAtAll() {
        List<Integer> statuses =
                race((rest, i) -> rest.post(PATH, List.of(onPort("own" + i, i), onPort("prize", 100 + i))));

        assertThat(statuses).containsOnly(201, 409).containsOnlyOnce(201);
        int winner = statuses.indexOf(201);
        eventually(() -> assertThat(lab.chains().all()).containsOnlyKeys("own" + winner, "prize"));
        assertThat(lab.chains().status("prize").at("/match/dstPort").asInt()).isEqualTo(100 + winner);
    }

    @Test
    void afterRacingChangesEveryNodeShowsTheVersionThatCarriesPackets() {
        assertThat(race((rest, i) -> rest.put(PATH + "/web", onPort("web", 100 + i))))
                .containsOnlyOnce(201)
                .isSubsetOf(200, 201, 202);

        eventually(() -> {
            int port = lab.chains().status("web").at("/match/dstPort").asInt();
            for (int node = 1; node <= 3; node++) {
                assertThat(lab.rest(node)
                                .get(PATH + "/web")
                                .ok()
                                .at("/match/dstPort")
                                .asInt())
                        .isEqualTo(port);
            }
            assertThat(lab.send("h1", "h2", port, 1)).hasSize(1);
        });
    }
}
