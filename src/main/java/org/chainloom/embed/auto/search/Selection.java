package org.chainloom.embed.auto.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.pricing.IndexedProblem;

/** Valid mappings for some of the requests, which fit together. */
public final class Selection {
    private final List<Column> columns;
    private final double score;

    public Selection(IndexedProblem indexed, List<Column> columns) {
        this.columns = Collections.unmodifiableList(new ArrayList<>(columns));
        double sum = 0;
        for (Column column : columns) {
            sum += indexed.score(column);
        }
        score = indexed.isProfit() || columns.size() == indexed.size() ? sum : Double.NEGATIVE_INFINITY;
    }

    public List<Column> columns() {
        return columns;
    }

    /** The profit, or the cost negated; minus infinity if the cost objective misses a request. */
    public double score() {
        return score;
    }

    /** Of two that are no plans, the fuller is the better. */
    public boolean beats(Selection other) {
        return score > other.score || (score == other.score && columns.size() > other.columns.size());
    }
}
