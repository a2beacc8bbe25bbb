package org.chainloom.embed.pricing;

import java.util.Arrays;
import org.chainloom.model.Mapping;
import org.chainloom.model.Substrate;

/** A mapping with its total load on each resource that it uses: a column of the LP, and a piece of a plan. */
public final class Column {
    private final IndexedRequest request;
    private final int[] choice;
    private final int[][] paths;
    private final int[] resources;
    private final double[] amounts;
    private final double cost;
    private final int hash;

    /** Keeps the arrays. {@code scratch} has a 0 for every resource, before and after. */
    Column(IndexedRequest request, int[] choice, int[][] paths, Substrate substrate, double[] scratch) {
        this.request = request;
        this.choice = choice;
        this.paths = paths;
        int most = choice.length;
        for (int[] path : paths) {
            most += path.length;
        }
        int[] used = new int[most];
        int count = 0;
        for (int edge = 0; edge < paths.length; edge++) {
            for (int arc : paths[edge]) {
                count = tally(arc, request.bandwidth[edge], scratch, used, count);
            }
        }
        for (int node = 0; node < choice.length; node++) {
            if (request.isFunction(node)) {
                count = tally(request.offers[node][choice[node]], request.demand[node], scratch, used, count);
            }
        }
        resources = Arrays.copyOf(used, count);
        amounts = new double[count];
        double sum = 0;
        for (int i = 0; i < count; i++) {
            amounts[i] = scratch[used[i]];
            scratch[used[i]] = 0;
            sum += amounts[i] * substrate.cost(used[i]);
        }
        cost = sum;
        hash = 31 * Arrays.hashCode(resources) + request.index();
    }

    private static int tally(int resource, double amount, double[] load, int[] used, int count) {
        boolean first = amount > 0 && load[resource] == 0;
        load[resource] += amount;
        used[count] = resource;
        return first ? count + 1 : count;
    }

    int[] choice() {
        return choice;
    }

    public IndexedRequest request() {
        return request;
    }

    /** How many resources carry some load. */
    public int size() {
        return resources.length;
    }

    public int resource(int position) {
        return resources[position];
    }

    public double amount(int position) {
        return amounts[position];
    }

    public double cost() {
        return cost;
    }

    public double price(double[] prices) {
        double sum = 0;
        for (int i = 0; i < resources.length; i++) {
            sum += amounts[i] * prices[resources[i]];
        }
        return sum;
    }

    public boolean fits(double[] free) {
        for (int i = 0; i < resources.length; i++) {
            if (amounts[i] > free[resources[i]]) {
                return false;
            }
        }
        return true;
    }

    /** Adds a multiple of the loads to an array by resource. */
    public void addTo(double[] totals, double factor) {
        for (int i = 0; i < resources.length; i++) {
            totals[resources[i]] += factor * amounts[i];
        }
    }

    /** False only for a column of the {@link Pricer}, whose paths are the cheapest however slow they are. */
    public boolean meetsLatency(Substrate substrate) {
        return !request.isTimed() || mapping().latency(substrate) <= request.maxLatency;
    }

    public Mapping mapping() {
        int[] hosts = new int[choice.length];
        for (int node = 0; node < hosts.length; node++) {
            hosts[node] = request.hosts[node][choice[node]];
        }
        return new Mapping(request.source(), hosts, paths);
    }

    @Override
    public boolean equals(Object other) {
        if (this == other) {
            return true;
        }
        return other instanceof Column
                && hash == ((Column) other).hash
                && request == ((Column) other).request
                && Arrays.equals(choice, ((Column) other).choice)
                && Arrays.deepEquals(paths, ((Column) other).paths);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
