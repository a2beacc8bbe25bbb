package org.chainloom.embed.auto.bound;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.chainloom.embed.auto.work.Deadline;
import org.chainloom.embed.auto.work.Workers;
import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.pricing.IndexedProblem;
import org.chainloom.embed.pricing.IndexedRequest;
import org.chainloom.embed.pricing.PriceTables;
import org.chainloom.embed.pricing.Pricer;
import org.chainloom.embed.pricing.PricingResult;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.RequestNode;

/**
 * The Lagrangian relaxation of a problem: capacities are dropped, and each request pays a dual price for what it uses
 * instead. Whatever the prices, the result bounds every plan, and the best prices give the optimum of the paper's
 * decomposable LP. Both objectives maximise a <em>score</em>: the profit, or the cost negated.
 */
public final class LagrangianRelaxation {
    /** The share of the prices' revenue by which a proof of infeasibility must clear rounding errors. */
    private static final double PROOF_MARGIN = 1e-9;

    private final IndexedProblem indexed;
    private final Workers workers;
    private final DoubleConsumer listener;
    /** By resource: the capacity, or all that the requests could put there if that is less. */
    private final double[] usable;

    private final boolean[] scarce;
    /** No plan scores less. */
    private final double worstScore;

    /** The listener hears of every bound, which is minus infinity if it proves that there is no plan. */
    public LagrangianRelaxation(IndexedProblem indexed, Workers workers, DoubleConsumer listener) {
        this.indexed = indexed;
        this.workers = workers;
        this.listener = listener;
        double bandwidth = 0;
        double demand = 0;
        for (Request request : indexed.problem().requests()) {
            for (RequestEdge edge : request.edges()) {
                bandwidth += edge.bandwidth();
            }
            for (RequestNode node : request.nodes()) {
                demand += node.demand();
            }
        }
        usable = indexed.capacities();
        scarce = new boolean[usable.length];
        double dearest = 0;
        for (int resource = 0; resource < usable.length; resource++) {
            double most = indexed.substrate().isArc(resource) ? bandwidth : demand;
            scarce[resource] = usable[resource] > 0 && usable[resource] < most;
            usable[resource] = Math.min(usable[resource], most);
            dearest += indexed.scoredCost(resource) * usable[resource];
        }
        worstScore = -dearest;
    }

    IndexedProblem indexed() {
        return indexed;
    }

    double usable(int resource) {
        return usable[resource];
    }

    /** Whether the requests could overload a resource at all. */
    boolean isScarce(int resource) {
        return scarce[resource];
    }

    /** Whether a load is beyond a share of the capacity of a scarce resource. */
    boolean exceeds(int resource, double load, double share) {
        return scarce[resource] && load > share * usable[resource];
    }

    /** Prices every request. Empty if time ran out first. */
    Optional<Evaluation> evaluate(double[] dualPrices, Deadline deadline) {
        PricingResult[] results = priceAll(new PriceTables(indexed, indexed.withScoredCosts(dualPrices)), deadline);
        double revenue = 0;
        for (int resource = 0; resource < dualPrices.length; resource++) {
            revenue += dualPrices[resource] * usable[resource];
        }
        double bound = revenue;
        double likely = revenue;
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < results.length; i++) {
            if (results[i] == null) {
                return Optional.empty();
            }
            bound += indexed.surplus(indexed.request(i), results[i].least());
            likely += indexed.surplus(indexed.request(i), results[i].likely());
            results[i].column().ifPresent(columns::add);
        }
        if (bound < worstScore - PROOF_MARGIN * (revenue - worstScore)) {
            bound = Double.NEGATIVE_INFINITY;
        }
        listener.accept(bound);
        return Optional.of(new Evaluation(dualPrices.clone(), bound, Math.min(bound, likely), columns));
    }

    private PricingResult[] priceAll(PriceTables priceTables, Deadline deadline) {
        PricingResult[] results = new PricingResult[indexed.size()];
        AtomicInteger next = new AtomicInteger();
        workers.each(worker -> {
            Pricer pricer = new Pricer(indexed, deadline::passed);
            for (int i = next.getAndIncrement(); i < results.length && !deadline.passed(); i = next.getAndIncrement()) {
                IndexedRequest request = indexed.request(i);
                results[i] = pricer.price(request, priceTables, indexed.budget(request));
            }
        });
        return results;
    }
}
