package org.chainloom.lab.packets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chainloom.lab.harness.Chains.PATH;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Chains.end;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Eventually.until;
import static org.chainloom.lab.harness.Json.each;
import static org.chainloom.lab.harness.Json.items;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.PacketStream;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.host.Output;
import org.junit.jupiter.api.Test;

/** Functions that are spread over several instances, and functions that may be skipped. */
@InLab(InLab.Kind.OVS)
class SpreadingTest extends Steering {
    private static final String IPV4 = "10.0.0.2";
    private static final String IPV6 = "fd00::2";

    /** Scattered and even, as Linux picks them, but below the range that it picks from. */
    private static final List<String> CLIENTS = new Random(1)
            .ints(10_000, 16_000)
            .distinct()
            .limit(200)
            .mapToObj(half -> Integer.toString(2 * half))
            .collect(Collectors.toList());

    private static final List<String> FEW = CLIENTS.subList(0, 40);

    SpreadingTest(TestLab lab) {
        super(lab);
    }

    @Test
    void connectionsSplitByTheSharesStayOnAStatefulInstanceAndMoveOnlyWhenItGoes() {
        use("vlan");
        lab.declareStateful();
        JsonNode status = lab.chains()
                .install(chain("c", "h1", "h2", "through: [{type: 'stateful', spread: 3}], symmetric: true"));
        Map<String, Double> shares = shares(status);
        assertThat(shares.get("lb1")).isLessThan(shares.get("lb2")).isCloseTo(0.2, within(0.04));

        List<String> ways = udp(IPV4, CLIENTS, 0, true);
        assertSplit(shares, ways.stream().collect(Collectors.groupingBy(Function.identity(), Collectors.counting())));
        assertThat(udp(IPV6, CLIENTS, 0, true)).isEqualTo(ways);
        for (String address : List.of(IPV4, IPV6)) {
            assertSplit(shares, lab.countsDuring(() -> tcp(address)));
            assertThat(udp(address, CLIENTS.subList(0, 10), 3000, true)).allMatch(shares::containsKey);
        }
        eventually(() -> assertThat(lab.chains().status("c").at("/counters/branches"))
                .hasSize(3)
                .allMatch(branch -> branch.path("packets").asLong() > 0));

        lab.rest().put("chainloom/drained/lb2", "").ok();
        List<String> drained = assertOnlyMovedFrom("lb2", ways);
        lab.faults().function("lb1", false);
        assertThat(assertOnlyMovedFrom("lb1", drained)).containsOnly("cache1");
    }

    @Test
    void aChainLargerThanAnInstanceGoesOnWithLessWhenOneFailsAndGetsItBack() {
        use("mpls");
        lab.succeed("chain-add c " + end("h1") + " " + end("h2") + " 800 firewall --spread firewall=auto --wait 60");
        assertThat(shares(lab.chains().await("c", "INSTALLED"))).isEqualTo(Map.of("fw1", 0.5, "fw2", 0.5));
        assertThat(udp(IPV4, FEW, 0, false)).containsOnly("fw1", "fw2");

        lab.faults().function("fw1", false);
        await(status -> status.path("code").asText().equals("bandwidth-reduced"));
        assertThat(udp(IPV4, FEW, 0, false)).containsOnly("fw2");
        assertThat(load("fw2")).isCloseTo(500, within(1.0));

        lab.faults().function("fw1", true);
        await(status -> !status.has("reason"));
        eventually(() -> assertThat(udp(IPV6, FEW, 0, false)).containsOnly("fw1", "fw2"));
    }

    @Test
    void anOptionalFunctionAloneIsSkippedAndIsTakenBackWithoutLoss() {
        use("vlan");
        lab.chains()
                .install(udp(
                        "c", 5000, "through: [{type: 'firewall', allowed: ['fw1']}, {type: 'dpi', optional: true}]"));
        assertCarried(5000, "fw1,dpi1");

        lab.faults().function("dpi1", false);
        await(status -> status.path("code").asText().equals("function-skipped"));
        try (PacketStream stream = lab.traffic("h1", "h2").start()) {
            stream.awaitArrival("fw1"::equals);
            lab.faults().function("dpi1", true);
            stream.awaitArrival("fw1,dpi1"::equals);
            await(status -> !status.has("reason"));
            stream.awaitSent(100);

            assertThat(stream.stop().lost()).isEmpty();
            assertThat(stream.ways()).containsOnly("fw1", "fw1,dpi1");
        }
        assertThat(each(lab.rest().get(PATH + "/c/history").ok().path("history"), "code"))
                .containsSubsequence("instance-lost", "restored");
    }

    private void await(Predicate<JsonNode> test) {
        until(
                "the chain to be carried anew",
                () -> lab.chains().status("c"),
                status -> status.path("state").asText().equals("INSTALLED") && test.test(status));
    }

    private static Map<String, Double> shares(JsonNode status) {
        return items(status.path("hosts")).stream()
                .filter(host -> host.has("share"))
                .collect(Collectors.toMap(
                        host -> host.path("instance").asText(),
                        host -> host.path("share").asDouble()));
    }

    private static void assertSplit(Map<String, Double> shares, Map<String, Long> counts) {
        double all = counts.values().stream().mapToLong(Long::longValue).sum();
        assertThat(counts).containsOnlyKeys(shares.keySet());
        counts.forEach((instance, count) ->
                assertThat(count / all).as("%s of %s", instance, counts).isCloseTo(shares.get(instance), within(0.1)));
    }

    private List<String> assertOnlyMovedFrom(String instance, List<String> before) {
        await(status -> !Chains.instances(status).contains(instance));
        List<String> after = udp(IPV4, CLIENTS, 0, true);

        assertThat(after).doesNotContain(instance);
        assertThat(IntStream.range(0, before.size()))
                .filteredOn(i -> !before.get(i).equals(instance))
                .allMatch(i -> after.get(i).equals(before.get(i)), "stayed where they were");
        return after;
    }

    /** Returns the way of one request from each port. Every one is answered, by the same way if that is asked for. */
    private List<String> udp(String address, List<String> clients, int bytes, boolean sameWayBack) {
        try (PacketStream server =
                lab.traffic("h1", "h2").echo().option("--count", 0).start()) {
            List<String> back = run("h1", List.of("udp", "--bytes=" + bytes, address, "5000"), clients);
            List<PacketStream.Packet> arrivals =
                    until("the requests", server::arrivals, seen -> seen.size() >= clients.size());
            List<String> ways = List.copyOf(Lists.transform(arrivals, PacketStream.Packet::way));
            if (sameWayBack) {
                assertThat(back).isEqualTo(ways);
            }
            return ways;
        }
    }

    private void tcp(String address) {
        CompletableFuture<?> server = CompletableFuture.runAsync(
                () -> run("h2", List.of("accept", "5001"), List.of(Integer.toString(CLIENTS.size()))));
        assertThat(run("h1", List.of("tcp", address, "5001"), CLIENTS)).isEqualTo(CLIENTS);
        server.join();
    }

    private List<String> run(String host, List<String> command, List<String> more) {
        List<String> words = ImmutableList.<String>builder()
                .add(
                        "/usr/bin/python3",
                        "-B",
                        lab.file("lab/ovs/connections.py").toString())
                .addAll(command)
                .addAll(more)
                .build();
        Output output = lab.exec(host, words.toArray(String[]::new));
        assertThat(output.status()).as("%s", output).isZero();
        return output.out()
                .lines()
                .map(line -> line.substring("answer".length()).strip())
                .collect(Collectors.toList());
    }
}
