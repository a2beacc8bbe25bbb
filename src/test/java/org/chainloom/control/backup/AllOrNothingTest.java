package org.chainloom.control.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.chainloom.control.backup.Nodes.chain;
import static org.chainloom.control.backup.Nodes.firewall;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.api.Backup;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainConflictException;
import org.chainloom.api.InvalidChainException;
import org.chainloom.api.Restoration;
import org.chainloom.control.backup.Nodes.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A batch or a restore is made whole or not at all, wherever its node dies or is overtaken. */
class AllOrNothingTest {
    /** A node that waits for another's turn sees the lease run out at its third look. */
    private static final long TICK = 4000;

    private static final List<Integer> WRITES = List.of(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 300, 5000);

    @TempDir
    private Path folder;

    private Nodes nodes;
    private Node first;
    private Node second;

    private void start(int run) {
        nodes = new Nodes(folder.resolve("run" + run));
        first = nodes.start("n1");
        second = nodes.start("n2");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 400})
    void aBatchWhoseNodeDiesIsThereWholeOrNotAtAll(int size) {
        List<Chain> batch =
                IntStream.range(0, size).mapToObj(i -> chain("c" + i, 1)).collect(Collectors.toList());
        Set<Integer> outcomes = new HashSet<>();
        for (int writes : WRITES) {
            start(writes);
            boolean died = first.diesIn(writes, () -> first.writer.add(batch));
            nodes.tick = TICK;
            nodes.settle();

            assertThat(second.chains().size()).isIn(died ? 0 : size, size);
            assertThat(nodes.tables.contents("chainloom-changes")).containsOnlyKeys("head");
            outcomes.add(died ? second.chains().size() : -1);
        }
        assertThat(outcomes).containsExactlyInAnyOrder(0, size, -1);
    }

    @Test
    void severalChainsAreReplacedOrRemovedTogetherOrNotAtAll() {
        Map<String, Integer> before = Map.of("a", 1, "b", 1);
        for (int writes = 0; writes < 12; writes++) {
            start(writes);
            second.writer.add(List.of(chain("a", 1), chain("b", 1)));
            first.diesIn(writes, () -> {
                first.writer.putAll(List.of(chain("a", 2), chain("b", 2), chain("c", 2)));
                first.writer.remove(name -> true);
            });
            nodes.tick = TICK;
            nodes.settle();

            assertThat(second.chains()).isIn(before, Map.of("a", 2, "b", 2, "c", 2), Map.of());
        }
    }

    @Test
    void aBatchThatIsOvertakenTakesNoAcknowledgedChainWithIt() {
        for (int writes = 0; writes < 5; writes++) {
            start(writes);
            List<Throwable> rival = new ArrayList<>();
            first.interrupt(writes, () -> {
                nodes.tick = TICK;
                second.writer.add(List.of(chain("a", 1)));
                rival.add(catchThrowable(() -> second.writer.add(List.of(chain("b", 2)))));
            });
            Throwable batch =
                    catchThrowable(() -> first.writer.add(List.of(chain("a", 1), chain("b", 1), chain("c", 1))));
            nodes.settle();

            assertThat(rival).hasSize(1);
            if (rival.get(0) == null) {
                assertThat(batch).isNotNull();
                assertThat(first.chains()).isEqualTo(Map.of("a", 1, "b", 2));
            } else {
                assertThat(rival.get(0)).isInstanceOf(ChainConflictException.class);
                assertThat(first.chains()).isEqualTo(Map.of("a", 1, "b", 1, "c", 1));
            }
        }
    }

    @Test
    void theLateWriteOfAFrozenNodeLeavesNoRemovedChainBehind() {
        start(0);
        first.interrupt(2, () -> {
            nodes.tick = TICK;
            assertThat(second.writer.remove("a"::equals)).containsExactly("a");
        });
        assertThat(catchThrowable(() -> first.writer.add(List.of(chain("a", 1), chain("b", 1)))))
                .isNull();
        nodes.settle();

        assertThat(second.chains()).containsOnlyKeys("b");
    }

    @Test
    void aRestoreWhoseNodeDiesIsThereWholeOrNotAtAll() {
        Backup before = new Backup(firewall(1), List.of(chain("old", 1), chain("both", 1)), Set.of("fw1"));
        Backup after = new Backup(firewall(2), List.of(chain("both", 2), chain("new", 1)), Set.of("of:1"));
        Set<Backup> outcomes = new HashSet<>();
        for (int writes : WRITES) {
            start(writes);
            second.backups.restore(before, false);
            boolean died = first.diesIn(writes, () -> first.backups.restore(after, false));
            nodes.tick = TICK;
            nodes.settle();

            Backup found = second.backups.backup();
            assertThat(found).isIn(died ? before : after, after);
            assertThat(nodes.config).isEqualTo(found.functions());
            outcomes.add(found);
        }
        assertThat(outcomes).hasSize(2);
    }

    @Test
    void aRestoreKeepsPrecedenceAndTouchesOnlyWhatDiffers() {
        start(0);
        Backup backup = new Backup(firewall(1), List.of(chain("z", 1), chain("a", 1)), Set.of());
        Map<String, Map<String, String>> empty = nodes.snapshot();
        assertThat(first.backups.restore(backup, true).added()).containsExactly("z", "a");
        assertThat(nodes.snapshot()).isEqualTo(empty);
        assertThat(nodes.config).isEmpty();

        first.backups.restore(backup, false);
        assertThat(second.backups.backup()).isEqualTo(backup);
        Map<String, Map<String, String>> restored = nodes.snapshot();
        Restoration again = second.backups.restore(backup, false);
        assertThat(List.of(again.added(), again.changed(), again.removed())).allMatch(List::isEmpty);
        assertThat(nodes.snapshot()).isEqualTo(restored);
    }

    @Test
    void aRestoreWithFunctionsThatClashChangesNothing() {
        start(0);
        first.writer.put(chain("a", 1));
        Backup clashing = new Backup(List.of(firewall(1).get(0), firewall(2).get(0)), List.of(), Set.of());

        assertThatThrownBy(() -> first.backups.restore(clashing, false))
                .isInstanceOf(InvalidChainException.class)
                .hasMessageContaining("fw1");
        assertThat(first.chains()).containsOnlyKeys("a");
    }
}
