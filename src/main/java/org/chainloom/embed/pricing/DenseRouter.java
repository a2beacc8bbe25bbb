package org.chainloom.embed.pricing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.chainloom.embed.Tuning;

/**
 * Routes a dense request by local search. Its nodes are placed one by one, each where it and its edges to the earlier
 * ones pay least; then each in turn is lifted and placed again, for as long as that gains. Every step sees the real
 * prices, the request's own load and its separations.
 */
final class DenseRouter {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** A node moves only if it then pays less than this share. */
    private static final double GAIN = 1 - 1e-9;

    /** A bandwidth that only breaks ties: for a node that has edges to placed ones, or many edges. */
    private static final double TIE = 1e-9;

    private final IndexedProblem indexed;
    private final DraftMapping draft;
    private final SplittableRandom random;
    private final BooleanSupplier stop;
    private final Candidates candidates = new Candidates();

    /** By position among the edges of the node that is being placed. */
    private final List<PathTree> explored = new ArrayList<>();

    private IndexedRequest request;

    DenseRouter(IndexedProblem indexed, DraftMapping draft, SplittableRandom random, BooleanSupplier stop) {
        this.indexed = indexed;
        this.draft = draft;
        this.random = random;
        this.stop = stop;
    }

    /** One try, from some hosts if they can be connected, and else from a random first one. */
    Optional<Column> route(
            IndexedRequest dense, Optional<int[]> hosts, PriceTables tables, Prices prices, double cutoff) {
        request = dense;
        candidates.prepare(request);
        draft.start(request, tables, prices);
        double paid = hosts.isPresent() ? draft.layOut(hosts.get(), NEVER) : NEVER;
        if (paid == NEVER) {
            draft.start(request, tables, prices);
            paid = build(cutoff * Tuning.PROMISING);
        }
        int nodes = request.nodeCount();
        for (int turn = 0, idle = 0; paid < NEVER && idle < nodes && !stop.getAsBoolean(); turn++) {
            double gain = move(turn % nodes);
            paid -= gain;
            idle = gain > 0 ? 1 : idle + 1;
        }
        return paid < cutoff ? Optional.of(draft.column()) : Optional.empty();
    }

    /** The next node is always the one with the most bandwidth to those that are placed. */
    private double build(double budget) {
        double[] pull = new double[request.nodeCount()];
        for (int node = 0; node < pull.length; node++) {
            pull[node] = request.hosts[node].length < 2
                    ? -Double.MAX_VALUE
                    : -TIE * random.nextDouble() * request.edgesOf[node].length / (1 + request.edgeCount());
        }
        double paid = 0;
        for (int placed = 0; placed < pull.length && paid < budget; placed++) {
            int node = Candidates.least(pull, pull.length);
            paid += stop.getAsBoolean() ? NEVER : placeBest(node, budget - paid, placed == 0);
            pull[node] = NEVER;
            for (int edge : request.edgesOf[node]) {
                pull[request.otherEnd(edge, node)] -= request.bandwidth[edge] + TIE;
            }
        }
        return paid < budget ? paid : NEVER;
    }

    /** Returns what it gains. */
    private double move(int node) {
        int position = draft.choice[node];
        int[][] paths = draft.paths.clone();
        double before = draft.lift(node);
        double after = placeBest(node, before * GAIN, false);
        if (after < NEVER) {
            return before - after;
        }
        draft.place(node, position);
        for (int edge : request.edgesOf[node]) {
            draft.lay(edge, paths[edge]);
        }
        return 0;
    }

    /** Places a node and its edges to placed ones for less than a budget, and returns the price; else infinity. */
    private double placeBest(int node, double budget, boolean first) {
        int[] hosts = request.hosts[node];
        int[] edges = request.edgesOf[node];
        double[] score = candidates.at(0);
        for (int i = 0; i < hosts.length; i++) {
            // The first host decides where the request lies, so tries differ in it.
            score[i] = draft.hostCharge(node, i) * (first ? 1 + random.nextDouble() : 1);
        }
        for (int k = 0; k < edges.length && hosts.length > 0; k++) {
            if (explored.size() == k) {
                explored.add(new PathTree(indexed.substrate()));
            }
            double affordable = budget - score[Candidates.least(score, hosts.length)];
            if (!(affordable > 0)) {
                return NEVER;
            }
            if (draft.choice[request.otherEnd(edges[k], node)] != DraftMapping.UNPLACED) {
                draft.explore(explored.get(k), edges[k], node, affordable);
                double[] distance = explored.get(k).distance;
                for (int i = 0; i < hosts.length; i++) {
                    score[i] += Prices.times(request.bandwidth[edges[k]], distance[hosts[i]]);
                }
            }
        }
        for (int tries = 0; tries < Tuning.HOST_TRIES && hosts.length > 0; ) {
            int position = Candidates.least(score, hosts.length);
            if (!(score[position] < budget)) {
                break;
            }
            score[position] = NEVER;
            if (request.isApart(node, hosts[position], draft.choice)) {
                tries++;
                double paid = tryHost(node, position, budget);
                if (paid < budget) {
                    return paid;
                }
                draft.lift(node);
            }
        }
        return NEVER;
    }

    /** A node's edges may hinder each other, so they can pay more than their trees promised. */
    private double tryHost(int node, int position, double budget) {
        int[] edges = request.edgesOf[node];
        double paid = draft.place(node, position);
        for (int k = 0; k < edges.length && paid < budget; k++) {
            if (draft.choice[request.otherEnd(edges[k], node)] != DraftMapping.UNPLACED) {
                paid += draft.layCheapest(edges[k], explored.get(k), budget - paid);
            }
        }
        return paid;
    }
}
