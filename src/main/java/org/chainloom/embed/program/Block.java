package org.chainloom.embed.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chainloom.model.Request;
import org.chainloom.model.RequestNode;
import org.chainloom.model.Separation;
import org.chainloom.model.SubstrateNode;
import org.chainloom.model.Verifier;

/**
 * One request's variables in an {@link EmbeddingProgram}: whether it is admitted, where its nodes are, and its flows.
 *
 * <p>Latency limits and separations are rows over these. They are exact for an integer solution; a fractional one meets
 * them on average only.
 */
public final class Block {
    private final EmbeddingProgram program;
    private final LinearProgram rows;
    private final Choices choices;
    private final int admitted;
    private final int[][] hosts;
    private final int[][] placed;
    private final List<List<Integer>> latencyRows = new ArrayList<>();

    Block(EmbeddingProgram program, Choices choices, int admitted) {
        this.program = program;
        this.rows = program.rows();
        this.choices = choices;
        this.admitted = admitted;
        Request request = choices.request();
        hosts = new int[request.nodes().size()][];
        placed = new int[hosts.length][];
        Arrays.setAll(hosts, choices::hosts);
        Arrays.setAll(placed, this::place);
        request.edges().forEach(edge -> latencyRows.add(new ArrayList<>()));
        request.constraints().maxLatency().ifPresent(this::limitLatency);
        request.constraints().apart().forEach(this::separate);
    }

    private int[] place(int node) {
        RequestNode wanted = choices.request().nodes().get(node);
        return Arrays.stream(hosts[node])
                .map(host -> wanted.type().isEmpty()
                        ? rows.variable(0)
                        : program.loading(choices.offer(wanted, host), wanted.demand()))
                .toArray();
    }

    private void limitLatency(double limit) {
        for (List<Integer> walk : choices.request().walks()) {
            int row = rows.atMost(0);
            rows.add(row, admitted, -limit * (1 + Verifier.TOLERANCE));
            walk.forEach(edge -> latencyRows.get(edge).add(row));
        }
    }

    private void separate(Separation pair) {
        Map<Object, Integer> rowOfPlace = new HashMap<>();
        for (int node : new int[] {pair.first(), pair.second()}) {
            for (int i = 0; i < hosts[node].length; i++) {
                SubstrateNode host = choices.substrate().node(hosts[node][i]);
                Set<Object> places = new LinkedHashSet<>(List.of(host));
                if (pair.scope() == Separation.Scope.DEVICE) {
                    places.addAll(host.devices());
                }
                for (Object place : places) {
                    rows.add(rowOfPlace.computeIfAbsent(place, key -> atMostAdmitted()), placed[node][i], 1);
                }
            }
        }
    }

    private int atMostAdmitted() {
        int row = rows.atMost(0);
        rows.add(row, admitted, -1);
        return row;
    }

    public Choices choices() {
        return choices;
    }

    public LinearProgram rows() {
        return rows;
    }

    /** The paper's x<sub>r</sub>. */
    public int admitted() {
        return admitted;
    }

    /** The variable that puts a node on one of its hosts: the paper's y, or its f<sup>+</sup>. */
    public int placed(int node, int host) {
        return placed[node][Arrays.binarySearch(hosts[node], host)];
    }

    /** Requires that a node is placed as far as the request is admitted. */
    public void placeWhenAdmitted(int node) {
        int row = rows.exactly(0);
        rows.add(row, admitted, -1);
        for (int variable : placed[node]) {
            rows.add(row, variable, 1);
        }
    }

    /** A new variable that sends an edge's traffic over an arc. */
    int flow(int edge, int arc) {
        int variable = program.loading(arc, choices.request().edges().get(edge).bandwidth());
        for (int row : latencyRows.get(edge)) {
            rows.add(row, variable, choices.substrate().link(arc).latency());
        }
        return variable;
    }
}
