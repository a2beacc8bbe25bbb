package org.chainloom.embed.auto.bound;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.chainloom.embed.auto.crew.Crew;
import org.chainloom.embed.auto.crew.Deadline;
import org.chainloom.embed.pricing.Catalog;
import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.pricing.Guide;
import org.chainloom.embed.pricing.Pricer;
import org.chainloom.embed.pricing.Quote;
import org.chainloom.embed.pricing.Shape;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.RequestNode;

/**
 * The Lagrangian relaxation of a problem: capacities are dropped, and each request pays a toll for what it uses
 * instead. Whatever the tolls, the result bounds every plan, and the best tolls give the optimum of the paper's
 * decomposable LP. Both objectives maximise a <em>score</em>: the profit, or the cost negated.
 */
public final class Relaxation {
    /** The share of the tolls' revenue by which a proof of infeasibility must clear rounding errors. */
    private static final double PROOF_MARGIN = 1e-9;

    private final Catalog catalog;
    private final Crew crew;
    private final DoubleConsumer listener;
    /** By resource: the capacity, or all that the requests could put there if that is less. */
    private final double[] usable;

    private final boolean[] scarce;
    /** No plan scores less. */
    private final double worstScore;

    /** The listener hears of every bound, which is minus infinity if it proves that there is no plan. */
    public Relaxation(Catalog catalog, Crew crew, DoubleConsumer listener) {
        this.catalog = catalog;
        this.crew = crew;
        this.listener = listener;
        double bandwidth = 0;
        double demand = 0;
        for (Request request : catalog.problem().requests()) {
            for (RequestEdge edge : request.edges()) {
                bandwidth += edge.bandwidth();
            }
            for (RequestNode node : request.nodes()) {
                demand += node.demand();
            }
        }
        usable = catalog.capacities();
        scarce = new boolean[usable.length];
        double dearest = 0;
        for (int resource = 0; resource < usable.length; resource++) {
            double most = catalog.substrate().isArc(resource) ? bandwidth : demand;
            scarce[resource] = usable[resource] > 0 && usable[resource] < most;
            usable[resource] = Math.min(usable[resource], most);
            dearest += catalog.scoredCost(resource) * usable[resource];
        }
        worstScore = -dearest;
    }

    Catalog catalog() {
        return catalog;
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
    Optional<Evaluation> evaluate(double[] tolls, Deadline deadline) {
        Quote[] quotes = quotes(new Guide(catalog, catalog.withScoredCosts(tolls)), deadline);
        double revenue = 0;
        for (int resource = 0; resource < tolls.length; resource++) {
            revenue += tolls[resource] * usable[resource];
        }
        double bound = revenue;
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < quotes.length; i++) {
            if (quotes[i] == null) {
                return Optional.empty();
            }
            bound += catalog.surplus(catalog.shape(i), quotes[i].least());
            quotes[i].column().ifPresent(columns::add);
        }
        if (bound < worstScore - PROOF_MARGIN * (revenue - worstScore)) {
            bound = Double.NEGATIVE_INFINITY;
        }
        listener.accept(bound);
        return Optional.of(new Evaluation(tolls.clone(), bound, columns));
    }

    private Quote[] quotes(Guide guide, Deadline deadline) {
        Quote[] quotes = new Quote[catalog.size()];
        AtomicInteger next = new AtomicInteger();
        crew.each(member -> {
            Pricer pricer = new Pricer(catalog);
            for (int i = next.getAndIncrement(); i < quotes.length && !deadline.passed(); i = next.getAndIncrement()) {
                Shape shape = catalog.shape(i);
                quotes[i] = pricer.quote(shape, guide, catalog.budget(shape));
            }
        });
        return quotes;
    }
}
