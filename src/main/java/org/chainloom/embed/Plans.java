package org.chainloom.embed;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chainloom.model.Mapping;
import org.chainloom.model.Objective;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.Rejection;
import org.chainloom.model.Rejection.Code;
import org.chainloom.model.Request;

/** Turns the mappings that a search ended with into a plan, with its status and a reason for every rejection. */
public final class Plans {
    private Plans() {}

    /**
     * Under the cost objective, mappings for only some of the requests make no plan; they then serve to explain what
     * the others ran into.
     *
     * @param infeasible whether it is proved that the requests do not all fit
     */
    public static Plan.Builder of(
            Problem problem, String algorithm, List<Mapping> mappings, boolean infeasible, Run run) {
        if (mappings.size() == problem.requests().size()) {
            return Plan.builder(problem, algorithm, mappings, request -> {
                throw new IllegalStateException(request.id() + " has no mapping");
            });
        }
        Function<Request, Rejection> reasons = Reasons.of(problem, mappings).within(run);
        if (problem.objective() == Objective.PROFIT) {
            return Plan.builder(problem, algorithm, mappings, reasons);
        }
        Set<Request> placed = mappings.stream().map(Mapping::request).collect(Collectors.toSet());
        String allOrNone = infeasible
                ? "the cost objective embeds all requests or none, and they cannot all fit"
                : "the cost objective embeds all requests or none, and no plan for all was found";
        Function<Request, Rejection> explained = request -> {
            if (placed.contains(request)) {
                return new Rejection(Code.ALL_OR_NONE, allOrNone + "; add capacity or use the profit objective");
            }
            Rejection own = reasons.apply(request);
            return own.withSentence(allOrNone + ": " + own.sentence());
        };
        return Plan.builder(problem, algorithm, List.of(), explained)
                .status(infeasible ? Plan.Status.INFEASIBLE : Plan.Status.NOT_FOUND);
    }
}
