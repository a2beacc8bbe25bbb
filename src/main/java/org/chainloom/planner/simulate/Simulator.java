package org.chainloom.planner.simulate;

import com.google.common.collect.Maps;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.chainloom.embed.Run;
import org.chainloom.embed.online.Newcomer;
import org.chainloom.embed.online.Occupancy;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Problem;
import org.chainloom.model.Substrate;
import org.chainloom.model.Verifier;

/** Plays a timetable with one method, and verifies every mapping. A request that does not fit is lost. */
public final class Simulator {
    private final Problem problem;
    private final Substrate substrate;
    private final Loads loads;

    /** The mappings in place, by when they leave. */
    private final Queue<Map.Entry<Double, Mapping>> active = new PriorityQueue<>(Map.Entry.comparingByKey());

    private int arrived;
    private int accepted;
    private int cutShort;
    private double profit;
    private double cost;

    private Simulator(Problem problem) {
        this.problem = problem;
        substrate = problem.substrate();
        loads = new Loads(substrate);
    }

    /**
     * Runs until the last arrival.
     *
     * @param limit for placing one request
     * @param samples after how many of the arrivals, evenly spaced, to measure
     */
    public static Timeline run(Timetable timetable, OnlineMethod method, Duration limit, int samples) {
        Simulator simulator = new Simulator(timetable.problem());
        List<Map<Measure, Double>> taken = new ArrayList<>();
        long total = timetable.arrivals().size();
        for (Arrival arrival : timetable.arrivals()) {
            simulator.releaseUntil(arrival.time());
            simulator.offer(arrival, method, new Run(limit, 0));
            if ((long) simulator.arrived * samples >= (taken.size() + 1) * total) {
                taken.add(simulator.measure(arrival.time()));
            }
        }
        return new Timeline(taken, simulator.cutShort);
    }

    private void releaseUntil(double time) {
        while (!active.isEmpty() && active.element().getKey() <= time) {
            active.remove().getValue().forEachLoad(substrate, (resource, amount) -> loads.add(resource, -amount));
        }
    }

    private void offer(Arrival arrival, OnlineMethod method, Run run) {
        arrived++;
        boolean[] stopped = {false};
        Newcomer newcomer = new Newcomer(arrival.request(), Occupancy.within(substrate, loads), () -> {
            stopped[0] = run.expired();
            return stopped[0];
        });
        method.place(newcomer).ifPresent(mapping -> accept(mapping, arrival.departure()));
        cutShort += stopped[0] ? 1 : 0;
    }

    private void accept(Mapping mapping, double departure) {
        List<String> violations = Verifier.violations(problem, mapping);
        if (!violations.isEmpty() || !loads.fits(mapping)) {
            throw new IllegalStateException(
                    "the mapping of " + mapping.request().id() + " is invalid: "
                            + (violations.isEmpty() ? "it does not fit" : violations.get(0)));
        }
        loads.add(mapping);
        active.add(Map.entry(departure, mapping));
        accepted++;
        profit += mapping.request().profit();
        cost += mapping.cost(substrate);
    }

    private Map<Measure, Double> measure(double time) {
        Map<Measure, Double> sample = new EnumMap<>(Measure.class);
        sample.put(Measure.TIME, time);
        sample.put(Measure.ARRIVED, (double) arrived);
        sample.put(Measure.ACCEPTED, (double) accepted);
        sample.put(Measure.ACTIVE, (double) active.size());
        sample.put(Measure.ACCEPTANCE, (double) accepted / arrived);
        sample.put(Measure.PROFIT, profit);
        sample.put(Measure.COST, cost);
        sample.put(Measure.LINK_UTILISATION, utilisation(0, substrate.arcCount()));
        sample.put(Measure.FUNCTION_UTILISATION, utilisation(substrate.arcCount(), substrate.resourceCount()));
        return Maps.immutableEnumMap(sample);
    }

    private double utilisation(int from, int to) {
        double load = 0;
        double capacity = 0;
        for (int resource = from; resource < to; resource++) {
            load += loads.load(resource);
            capacity += substrate.capacity(resource);
        }
        return capacity == 0 ? 0 : Math.max(0, Math.min(1, load / capacity));
    }
}
