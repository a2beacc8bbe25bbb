package org.chainloom.planner.simulate;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Map;

/** How one method fared over time. */
public final class Timeline {
    private final ImmutableList<Map<Measure, Double>> samples;
    private final int cutShort;

    Timeline(List<Map<Measure, Double>> samples, int cutShort) {
        this.samples = ImmutableList.copyOf(samples);
        this.cutShort = cutShort;
    }

    /** By time. Each has every measure, and the last is from the last arrival. */
    public ImmutableList<Map<Measure, Double>> samples() {
        return samples;
    }

    /** A measure after the last arrival. */
    public double last(Measure measure) {
        return Iterables.getLast(samples).get(measure);
    }

    /** How many searches the time limit ended. */
    public int cutShort() {
        return cutShort;
    }
}
