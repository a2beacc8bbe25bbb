package org.chainloom.embed.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.chainloom.embed.Reasons;
import org.chainloom.embed.Run;
import org.chainloom.model.Objective;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.Rejection;
import org.chainloom.model.Rejection.Code;
import org.chainloom.model.Request;

/** The requests that are ruled out before a program is solved, and the plans that embed nothing. */
public final class Preprocessing {
    private final Problem problem;
    private final String algorithm;
    private final Run run;
    private final Map<String, Rejection> ruledOut = new HashMap<>();

    public Preprocessing(Problem problem, String algorithm, Run run) {
        this.problem = problem;
        this.algorithm = algorithm;
        this.run = run;
    }

    /** Rules out, while there is time, each request for which a test finds a reason. */
    public void ruleOut(Function<Request, Optional<Rejection>> test) {
        for (Request request : candidates()) {
            if (run.expired()) {
                return;
            }
            test.apply(request).ifPresent(reason -> ruledOut.put(request.id(), reason));
        }
    }

    /** Rules out what plainly does not fit the empty substrate, and what would add nothing to the profit. */
    public void ruleOutUnembeddable() {
        Reasons alone = Reasons.of(problem, List.of());
        ruleOut(request -> problem.objective() == Objective.PROFIT && request.profit() == 0
                ? Optional.of(alone.within(run).apply(request))
                : alone.obstacleWithin(run, request));
    }

    /** In the problem's order. */
    public List<Request> candidates() {
        List<Request> left = new ArrayList<>(problem.requests());
        left.removeIf(request -> ruledOut.containsKey(request.id()));
        return left;
    }

    /** Whether a request is ruled out that the objective needs. */
    public boolean provesInfeasible() {
        return problem.objective() == Objective.COST && !ruledOut.isEmpty();
    }

    /** Gives a request that was ruled out its own reason, and asks for the others'. */
    public Function<Request, Rejection> reasons(Function<Request, Rejection> others) {
        return request -> ruledOut.containsKey(request.id()) ? ruledOut.get(request.id()) : others.apply(request);
    }

    /** The plan after a proof that the requests cannot all be embedded. */
    public Plan infeasible() {
        String remedy = "; add capacity, drop requests or use the profit objective";
        Rejection reason = problem.requests().stream()
                .filter(request -> ruledOut.containsKey(request.id()))
                .findFirst()
                .map(request -> new Rejection(
                        Code.ALL_OR_NONE,
                        request.id(),
                        "the cost objective needs every request, and " + request.id() + " cannot be embedded" + remedy))
                .orElse(new Rejection(Code.ALL_OR_NONE, "the requests cannot all be embedded together" + remedy));
        return finish(nothing(reason).status(Plan.Status.INFEASIBLE));
    }

    /** The plan when no program was solved, with the bound that needs none. */
    public Plan unsolved(Rejection why) {
        boolean profit = problem.objective() == Objective.PROFIT;
        return unsolved(
                why, profit ? candidates().stream().mapToDouble(Request::profit).sum() : 0);
    }

    public Plan unsolved(Rejection why, double bound) {
        return finish(nothing(why)
                .status(problem.objective() == Objective.PROFIT ? Plan.Status.OK : Plan.Status.NOT_FOUND)
                .bound(bound)
                .warnings(List.of(why.sentence())));
    }

    private Plan.Builder nothing(Rejection reason) {
        return Plan.builder(problem, algorithm, List.of(), reasons(request -> reason));
    }

    private Plan finish(Plan.Builder plan) {
        double seconds = run.elapsedSeconds();
        return plan.seconds(seconds, seconds).build();
    }
}
