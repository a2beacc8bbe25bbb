package org.chainloom.control.store;

import java.util.Comparator;
import java.util.List;
import org.chainloom.api.Chain;

/** One version of a chain, as it was acknowledged to its owner. Any node writes these. */
public final class Submission {
    /** Which of two chains that overlap gets the traffic: the earlier, and within a batch the more valuable. */
    public static final Comparator<Submission> PRECEDENCE = Comparator.comparingLong(Submission::submitted)
            .thenComparingDouble(submission -> -submission.chain().profit())
            .thenComparing(Submission::name);

    private final Chain chain;
    private final String revision;
    private final String origin;
    private final long submitted;
    private final String batch;
    private final int batchSize;

    public Submission(Chain chain, String revision, String origin, long submitted, String batch, int batchSize) {
        this.chain = chain;
        this.revision = revision;
        this.origin = origin;
        this.submitted = submitted;
        this.batch = batch;
        this.batchSize = batchSize;
    }

    public Chain chain() {
        return chain;
    }

    /** Unique to this version. */
    public String revision() {
        return revision;
    }

    /** The revision that this chain began with; a chain that is removed and added again has a new one. */
    public String origin() {
        return origin;
    }

    /** When the chain was first added, in milliseconds since the epoch. */
    public long submitted() {
        return submitted;
    }

    /** Shared by the chains of one request, which are planned together. */
    public String batch() {
        return batch;
    }

    public int batchSize() {
        return batchSize;
    }

    public String name() {
        return chain.name();
    }

    public boolean isSameVersion(Submission other) {
        return revision.equals(other.revision);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Submission && all().equals(((Submission) other).all());
    }

    @Override
    public int hashCode() {
        return revision.hashCode();
    }

    private List<Object> all() {
        return List.of(revision, origin, submitted, batch, batchSize, chain);
    }
}
