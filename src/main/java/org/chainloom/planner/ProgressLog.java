package org.chainloom.planner;

import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentSkipListMap;
import org.chainloom.embed.Run;

/** The values and bounds that a method has reported, each by the second at which it was reached. Thread-safe. */
final class ProgressLog implements Run.Progress {
    private final NavigableMap<Double, Double> values = new ConcurrentSkipListMap<>();
    private final NavigableMap<Double, Double> bounds = new ConcurrentSkipListMap<>();

    @Override
    public void report(double seconds, OptionalDouble value, OptionalDouble bound) {
        note(values, seconds, value);
        note(bounds, seconds, bound);
    }

    private static void note(NavigableMap<Double, Double> series, double seconds, OptionalDouble figure) {
        if (figure.isPresent() && Double.isFinite(figure.getAsDouble()) && !figure.equals(latest(series))) {
            series.put(seconds, figure.getAsDouble());
        }
    }

    NavigableMap<Double, Double> values() {
        return values;
    }

    OptionalDouble latestValue() {
        return latest(values);
    }

    OptionalDouble latestBound() {
        return latest(bounds);
    }

    private static OptionalDouble latest(NavigableMap<Double, Double> series) {
        return series.isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(series.lastEntry().getValue());
    }
}
