package org.chainloom.embed.pricing;

import java.util.function.IntPredicate;
import org.chainloom.model.Substrate;

/** The arcs that a class of request edges may use. The edges of one class share their shortest paths. */
final class Subgraph {
    final int index;
    final Adjacency outward;
    final Adjacency inward;

    Subgraph(int index, Substrate substrate, IntPredicate open) {
        this.index = index;
        this.outward = new Adjacency(substrate, open, true);
        this.inward = new Adjacency(substrate, open, false);
    }
}
