package org.chainloom.embed.pricing;

/**
 * A lower bound on the price of a dense request, after Gilmore and Lawler. Each node takes the host where it pays least
 * for itself and for half of each of its edges. An edge whose ends cannot share that host, because they must be apart
 * or would overload it, pays for the cheapest arc there.
 */
final class DenseBound {
    private DenseBound() {}

    static double of(IndexedRequest request, PriceTables tables, double[] capacities) {
        double bound = 0;
        for (int node = 0; node < request.nodeCount(); node++) {
            double least = Double.POSITIVE_INFINITY;
            for (int position = 0; position < request.hosts[node].length; position++) {
                int host = request.hosts[node][position];
                double price = request.isFunction(node)
                        ? request.demand[node] * tables.prices[request.offers[node][position]]
                        : 0;
                for (int edge : request.edgesOf[node]) {
                    if (price < least && !mayShare(request, node, position, request.otherEnd(edge, node), capacities)) {
                        double[] cheapest = request.from[edge] == node ? tables.cheapestOut : tables.cheapestIn;
                        price += Prices.times(request.bandwidth[edge] / 2, cheapest[host]);
                    }
                }
                least = Math.min(least, price);
            }
            bound += least;
        }
        return bound;
    }

    private static boolean mayShare(IndexedRequest request, int node, int position, int other, double[] capacities) {
        int host = request.hosts[node][position];
        int theirs = request.position(other, host);
        if (theirs < 0 || !request.allows(node, host, other, host)) {
            return false;
        }
        return !request.isFunction(node)
                || !request.isFunction(other)
                || request.offers[node][position] != request.offers[other][theirs]
                || request.demand[node] + request.demand[other] <= capacities[request.offers[node][position]];
    }
}
