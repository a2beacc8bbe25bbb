package org.chainloom.control.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chainloom.control.backup.Nodes.chain;
import static org.chainloom.control.backup.Nodes.firewall;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.control.backup.Nodes.Node;
import org.chainloom.control.store.ChainStore;
import org.chainloom.control.store.MemoryTables;
import org.chainloom.control.store.Records;
import org.chainloom.control.store.Submission;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What has been acknowledged comes back when the store has lost it, and what has been removed does not. */
class SafetyCopyTest {
    private Nodes nodes;
    private Node first;

    @BeforeEach
    void start(@TempDir Path folder) {
        nodes = new Nodes(folder);
        first = nodes.start("n1");
    }

    @Test
    void chainsDrainsAndFunctionsReturnAsTheyWereLastAcknowledged() {
        nodes.config = firewall(1);
        first.functions.save();
        first.writer.add(List.of(chain("removed", 1), chain("changed", 1)));
        Map<String, Map<String, String>> earlier = nodes.snapshot();
        first.writer.remove("removed"::equals);
        first.writer.put(chain("changed", 2));
        first.writer.put(chain("added", 3));
        first.store.editDrained(ids -> ids.add("fw1"));
        nodes.config = firewall(2);
        first.functions.save();

        for (Map<String, Map<String, String>> left : List.of(earlier, Map.<String, Map<String, String>>of())) {
            nodes.crashTo(left);
            nodes.config = left.isEmpty() ? List.of() : firewall(1);
            Node again = nodes.start("n1");

            assertThat(again.chains()).isEqualTo(Map.of("changed", 2, "added", 3));
            assertThat(again.store.drained()).containsExactly("fw1");
            assertThat(nodes.config).isEqualTo(firewall(2));
        }
    }

    @Test
    void aStoreThatGoesBackUnderARunningNodeIsMended() {
        first.writer.put(chain("a", 1));
        Map<String, Map<String, String>> earlier = nodes.snapshot();
        first.writer.put(chain("a", 2));
        earlier.forEach((table, records) -> records.forEach(
                (key, json) -> nodes.tables.apply(table).put(key, json).join()));
        nodes.settle();

        assertThat(first.chains()).isEqualTo(Map.of("a", 2));
    }

    @Test
    void nobodyHearsThatAChainIsGoneWhichTheStoreHasOnlyLost() {
        first.writer.put(chain("a", 1));
        List<Boolean> heard = new ArrayList<>();
        first.store.addListener(new ChainStore.Listener() {
            @Override
            public void submissionChanged(String name) {
                heard.add(first.store.submissions().get(name).isPresent());
            }
        });
        nodes.restartEmptyStore();
        assertThat(first.store.submissions().keys()).isEmpty();
        nodes.settle();

        assertThat(heard).containsOnly(true);
    }

    @Test
    void earlierFunctionsStayIfAnOperatorSetsThemAndNotIfTheyJustAppear() {
        for (int capacity : List.of(1, 2, 1)) {
            nodes.config = firewall(capacity);
            first.functions.edited();
            IntStream.range(0, 30).forEach(second -> first.look());
            assertThat(nodes.config).isEqualTo(firewall(capacity));
        }
        nodes.config = firewall(2);
        IntStream.range(0, 30).forEach(second -> first.look());
        assertThat(nodes.config).isEqualTo(firewall(1));

        nodes.kill("n1");
        nodes.config = firewall(3);
        nodes.start("n1");
        assertThat(nodes.config).isEqualTo(firewall(3));
    }

    @Test
    void whatAReleaseWithoutACopyStoredIsTakenOverAndItsRemovalRemembered() {
        Map<String, String> records = new HashMap<>();
        for (String name : List.of("kept", "removed")) {
            records.put(name, Records.write(new Submission(chain(name, 1), "uuid", "uuid", 1234, "uuid", 2)));
        }
        Map<String, Map<String, String>> released = Map.of(
                MemoryTables.SUBMISSIONS,
                records,
                MemoryTables.NOTES,
                Map.of("drained", "{\"version\":1,\"ids\":[\"fw1\"]}"));
        nodes.crashTo(released);
        Node upgraded = nodes.start("n1");
        assertThat(nodes.tables.contents(MemoryTables.SUBMISSIONS)).isEqualTo(records);
        upgraded.writer.remove("removed"::equals);

        for (Map<String, Map<String, String>> left : List.of(released, Map.<String, Map<String, String>>of())) {
            nodes.crashTo(left);
            Node again = nodes.start("n1");
            assertThat(again.chains()).containsOnlyKeys("kept");
            assertThat(again.store.drained()).containsExactly("fw1");
        }
    }

    /** Leaves n2 with a copy that has "removed" and lacks "late", and the store empty. */
    private void missChanges() {
        nodes.start("n2");
        first.writer.add(List.of(chain("kept", 1), chain("removed", 1)));
        nodes.kill("n2");
        first.writer.remove("removed"::equals);
        first.writer.put(chain("late", 1));
        nodes.crashTo(Map.of());
    }

    @Test
    void aNodeThatWasDownWaitsForANewerCopyAndRevivesNothing() {
        missChanges();
        Node stale = nodes.start("n2");
        nodes.settle();
        assertThatThrownBy(stale::chains)
                .isInstanceOf(ChainUnavailableException.class)
                .hasMessageContaining("on n1");
        assertThatThrownBy(() -> stale.writer.put(chain("x", 1))).isInstanceOf(ChainUnavailableException.class);
        assertThat(nodes.tables.contents(MemoryTables.SUBMISSIONS)).isEmpty();

        nodes.start("n1");
        nodes.settle();
        assertThat(stale.chains()).containsOnlyKeys("kept", "late");
    }

    @Test
    void aCopyThatComesTooLateIsMergedWithWhatWasDoneMeanwhile() {
        missChanges();
        Node stale = nodes.start("n2");
        nodes.now += SafetyCopy.PATIENCE.toMillis();
        nodes.settle();
        stale.writer.put(chain("meanwhile", 1));
        stale.writer.remove("kept"::equals);

        assertThat(nodes.start("n1").chains()).containsOnlyKeys("late", "meanwhile");
    }

    static IntStream seeds() {
        return IntStream.range(0, 12);
    }

    /** Each record goes back to a time of its own, as those of different partitions and sessions do. */
    @ParameterizedTest
    @MethodSource("seeds")
    void anyLossOfAnyRecordsIsMadeGoodWhicheverNodeStartsFirst(int seed) {
        Random random = new Random(seed);
        List<String> names = Arrays.asList("n1", "n2", "n3");
        names.subList(1, 3).forEach(nodes::start);
        Map<String, Integer> wanted = new HashMap<>();
        List<Map<String, Map<String, String>>> history = new ArrayList<>(List.of(nodes.snapshot()));
        for (int step = 1; step <= 40; step++) {
            String name = names.get(random.nextInt(3));
            Node node = nodes.running().get(name);
            String chain = "c" + random.nextInt(6);
            if (node == null) {
                nodes.start(name);
            } else if (random.nextInt(6) == 0 && nodes.running().size() > 1) {
                nodes.kill(name);
            } else if (random.nextInt(3) == 0) {
                node.writer.remove(chain::equals);
                wanted.remove(chain);
            } else {
                node.writer.put(chain(chain, step));
                wanted.put(chain, step);
            }
            history.add(nodes.snapshot());
            if (step % 10 == 0) {
                nodes.crashTo(mix(history, random));
                Collections.shuffle(names, random);
                names.forEach(nodes::start);
                nodes.settle();
                nodes.running()
                        .values()
                        .forEach(each -> assertThat(each.chains()).isEqualTo(wanted));
            }
        }
    }

    private static Map<String, Map<String, String>> mix(List<Map<String, Map<String, String>>> history, Random random) {
        Map<String, Map<String, String>> mixed = new HashMap<>();
        for (String table : Nodes.TABLES) {
            Map<String, String> records = mixed.computeIfAbsent(table, same -> new HashMap<>());
            history.stream()
                    .flatMap(snapshot -> snapshot.get(table).keySet().stream())
                    .distinct()
                    .forEach(key -> records.compute(
                            key,
                            (same, none) -> history.get(random.nextInt(history.size()))
                                    .get(table)
                                    .get(key)));
        }
        return mixed;
    }

    @Test
    void oneChangeAmongManyChainsAppendsOneShortLine() throws IOException {
        first.writer.add(
                IntStream.range(0, 10_000).mapToObj(i -> chain("c" + i, 1)).collect(Collectors.toList()));
        first.writer.put(chain("c1", 2));
        byte[] before = Files.readAllBytes(nodes.file("n1"));
        first.writer.put(chain("c2", 2));
        byte[] after = Files.readAllBytes(nodes.file("n1"));

        assertThat(Arrays.mismatch(before, after)).isEqualTo(before.length);
        assertThat(after.length - before.length).isLessThan(1000);
        nodes.crashTo(Map.of());
        assertThat(nodes.start("n1").chains()).hasSize(10_000).containsEntry("c2", 2);
    }

    @Test
    void aCopyThatIsCutOrDamagedAnywhereGivesAnEarlierState() throws IOException {
        first.writer.put(chain("a", 1));
        int whole = (int) Files.size(nodes.file("n1"));
        first.writer.add(List.of(chain("b", 1), chain("c", 1)));
        byte[] bytes = Files.readAllBytes(nodes.file("n1"));
        for (int at = whole; at < bytes.length; at += 97) {
            byte[] flipped = bytes.clone();
            flipped[at] ^= 1;
            for (byte[] damaged : List.of(Arrays.copyOf(bytes, at), flipped)) {
                nodes.crashTo(Map.of());
                Files.write(nodes.file("n1"), damaged);
                nodes.start("n1").writer.put(chain("d", 1));
                nodes.crashTo(Map.of());
                assertThat(nodes.start("n1").chains()).containsOnlyKeys("a", "d");
            }
        }
    }

    @Test
    void aDiskThatRefusesIsReportedAndCaughtUpWith() throws IOException {
        Path folder = nodes.file("n2").getParent();
        Files.writeString(folder, "in the way");
        Node second = nodes.start("n2");
        second.writer.put(chain("a", 1));
        assertThat(second.copy.fault().orElseThrow()).contains("Cannot write", folder.toString());

        Files.delete(folder);
        second.look();
        assertThat(second.copy.fault()).isEmpty();
        assertThat(new CopyFile(nodes.file("n2")).contents().records()).containsOnlyKeys("chain/a");
    }
}
