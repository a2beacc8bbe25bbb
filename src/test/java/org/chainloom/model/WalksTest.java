package org.chainloom.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.chainloom.model.Examples.graph;
import static org.chainloom.model.Examples.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WalksTest {
    private static Request withEdges(int size, RequestEdge... edges) {
        List<RequestNode> nodes = graph(3, 0, 1, 1, 2).nodes().subList(0, size);
        return new Request("r", 1, nodes, List.of(edges));
    }

    @Test
    void aChainHasOneWalkInWhateverOrderItsEdgesAreListed() {
        assertThat(graph(4, 2, 3, 0, 1, 1, 2).walks()).isEqualTo(List.of(List.of(1, 2, 0)));
    }

    @Test
    void eachBranchIsAWalk() {
        assertThat(graph(4, 0, 1, 0, 2, 1, 3, 2, 3).walks()).isEqualTo(List.of(List.of(0, 2), List.of(1, 3)));
    }

    @Test
    void aSymmetricChainHasOneWalkEachWay() {
        Request request = withEdges(
                3,
                new RequestEdge(0, 1, 1),
                new RequestEdge(1, 2, 1),
                new RequestEdge(2, 1, 1, Direction.REVERSE, false),
                new RequestEdge(1, 0, 1, Direction.REVERSE, false));
        assertThat(request.walks()).isEqualTo(List.of(List.of(0, 1), List.of(2, 3)));
    }

    @Test
    void aTapIsOnNoWalk() {
        Request request = withEdges(3, new RequestEdge(0, 1, 1), new RequestEdge(1, 2, 1, Direction.FORWARD, true));
        assertThat(request.walks()).isEqualTo(List.of(List.of(0)));
    }

    @Test
    void aDirectedCycleIsWalkedOnceFromEachNode() {
        assertThat(graph(3, 0, 1, 1, 2, 2, 0).walks()).isEqualTo(List.of(List.of(0, 1), List.of(1, 2), List.of(2, 0)));
    }

    @Test
    void aLoneNodeHasNoWalkEvenWithALoop() {
        assertThat(graph(1, 0, 0).walks()).isEmpty();
    }

    @Test
    void aLatencyLimitOnTooManyWalksIsRefused() {
        Request complete = graph(
                10,
                IntStream.range(0, 100)
                        .flatMap(pair -> IntStream.of(pair / 10, pair % 10))
                        .toArray());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> within(5, complete))
                .withMessageContaining("remove maxLatency");
    }
}
