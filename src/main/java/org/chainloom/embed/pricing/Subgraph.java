package org.chainloom.embed.pricing;

import com.google.common.base.Suppliers;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.chainloom.embed.Tuning;
import org.chainloom.model.Substrate;

/** The arcs that a class of request edges may use. The edges of one class share their shortest paths. */
final class Subgraph {
    final int index;
    final Adjacency outward;
    final Adjacency inward;

    /** How many request edges are of this class. */
    int edges;

    private final Supplier<Contraction> contraction;

    Subgraph(int index, Substrate substrate, IntPredicate open) {
        this.index = index;
        this.outward = new Adjacency(substrate, open, true);
        this.inward = new Adjacency(substrate, open, false);
        contraction = Suppliers.memoize(() -> new Contraction(outward));
    }

    /** Whether so many trees are grown here, and such large ones, that a {@link Contraction} pays. */
    boolean isBusy() {
        return edges >= Tuning.CONTRACTED_FROM && outward.transit.length >= Tuning.CONTRACTED_FROM;
    }

    Contraction contraction() {
        return contraction.get();
    }
}
