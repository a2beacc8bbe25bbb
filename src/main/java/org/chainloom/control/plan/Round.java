package org.chainloom.control.plan;

import com.google.common.base.Enums;
import com.google.common.base.Stopwatch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.PlanSummary;
import org.chainloom.api.Reason;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.Reasons;
import org.chainloom.model.Loads;
import org.chainloom.model.Objective;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.Rejection;
import org.chainloom.model.Request;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.LiveSubstrate;
import org.chainloom.network.Network;
import org.chainloom.network.Resource;
import org.chainloom.steer.Refusal;
import org.onosproject.net.ConnectPoint;

/** Some chains, planned together on what the others leave. It shares no state, so it may run on any one thread. */
public final class Round {

    /** A method that has used this share of its time is taken to have been stopped by the limit. */
    static final double CUT_SHORT = 0.9;

    private final Map<String, PlacementRequest> asked = new LinkedHashMap<>();
    private final Network network;
    private final Conditions conditions;
    private final Bookings others;
    private final Set<Resource> closed;
    private final Map<String, Eligibility> eligibility = new HashMap<>();
    private final Map<String, Reason> reasons = new HashMap<>();
    private final Set<String> overlooked = new HashSet<>();
    private final List<LiveMapping> liveMappings = new ArrayList<>();
    private Optional<PlanSummary> summary = Optional.empty();
    private boolean cutShort;

    /**
     * Sets the round up.
     *
     * @param others what the chains that stay have booked
     * @param closed links that have no tag left
     */
    Round(List<PlacementRequest> asked, Conditions conditions, Bookings others, Set<Resource> closed) {
        asked.forEach(one -> this.asked.put(one.name(), one));
        this.conditions = conditions;
        this.network = conditions.network();
        this.others = others;
        this.closed = closed;
    }

    /** All these chains on the empty network. Claims play no part, so its bound holds for every plan. */
    public static Round ofAll(List<Chain> chains, Conditions conditions) {
        return new Round(
                chains.stream().map(PlacementRequest::fresh).collect(Collectors.toList()),
                conditions,
                new Bookings(),
                Set.of());
    }

    /** The problem of those chains that have ends and functions at all. */
    public Problem problem() {
        List<Request> requests = requests();
        return new Problem(conditions.settings().objective(), residual(requests).substrate(), requests);
    }

    private List<Request> requests() {
        Drains drains = conditions.drains();
        List<Request> requests = new ArrayList<>();
        for (PlacementRequest one : asked.values()) {
            eligibility.put(one.name(), new Eligibility(one, network, drains, others));
            try {
                requests.add(eligibility.get(one.name()).request());
            } catch (Refusal refusal) {
                reasons.put(
                        one.name(),
                        one.setback()
                                .filter(earlier -> !earlier.full().isEmpty())
                                .orElse(refusal)
                                .reason());
            } catch (RuntimeException e) {
                reasons.put(one.name(), reason(Rejection.planningFailed(e)));
            }
        }
        return requests;
    }

    private List<Chain> chains(List<Request> requests) {
        return requests.stream().map(request -> asked.get(request.id()).chain()).collect(Collectors.toList());
    }

    private LiveSubstrate residual(List<Request> requests) {
        return new LiveSubstrate(
                network,
                chains(requests),
                resource -> closed.contains(resource)
                        ? 0
                        : Math.max(0, network.available(resource) - others.load(resource)));
    }

    public Round solve(Solver solver) {
        return solve(solver, Map.of());
    }

    /**
     * Plans.
     *
     * @param profits what to count in place of some chains' own profit
     */
    Round solve(Solver solver, Map<String, Double> profits) {
        Settings settings = conditions.settings();
        Duration limit = settings.timeLimit();
        List<Request> requests = requests().stream()
                .map(own -> profits.containsKey(own.id())
                        ? new Request(own.id(), profits.get(own.id()), own.nodes(), own.edges(), own.constraints())
                        : own)
                .collect(Collectors.toList());
        if (requests.isEmpty()) {
            return this;
        }
        LiveSubstrate live = residual(requests);
        Stopwatch watch = solver.startWatch();
        Plan plan = solver.solve(
                new Problem(settings.objective(), live.substrate(), requests),
                settings.algorithm(),
                limit,
                settings.seed());
        cutShort = watch.elapsed(TimeUnit.NANOSECONDS) >= limit.toNanos() * CUT_SHORT;
        if (isPriced(plan)) {
            plan = solver.spare(plan, live.loads(others::load), watch, limit);
        }
        plan.mappings()
                .forEach(mapping -> liveMappings.add(
                        live.read(eligibility.get(mapping.request().id()).carried(), mapping)));
        liveMappings.sort(Comparator.comparingDouble(mapping -> -mapping.chain().profit()));
        if (!plan.rejections().isEmpty()) {
            explain(plan, requests);
        }
        summary = Optional.of(summarise(plan, settings));
        return this;
    }

    /** Whether the plan admits a lone chain that has no place yet, and the operator has not asked for the cheapest. */
    private boolean isPriced(Plan plan) {
        Settings settings = conditions.settings();
        return settings.algorithm() == Algorithm.AUTO
                && settings.objective() == Objective.PROFIT
                && plan.problem().requests().size() == 1
                && plan.mappings().size() == 1
                && asked.get(plan.mappings().get(0).request().id()).before().isEmpty();
    }

    /** The plan's own reasons speak of what was left; an operator knows the whole capacity. */
    private void explain(Plan plan, List<Request> requests) {
        LiveSubstrate whole = new LiveSubstrate(network, chains(requests), network::capacity);
        Loads loads = whole.loads(resource -> others.load(resource) + network.reserved(resource));
        plan.mappings().forEach(loads::add);
        Reasons why = new Reasons(new Problem(Objective.PROFIT, whole.substrate(), List.of()), loads);
        for (Request request : requests) {
            Rejection given = plan.rejections().get(request.id());
            if (given != null) {
                Optional<Reason> setback = asked.get(request.id()).setback().map(Refusal::reason);
                reasons.put(
                        request.id(),
                        given.code() == Rejection.Code.PLANNING_FAILED
                                ? reason(given)
                                : setback.orElseGet(() -> explain(why, request)));
            }
        }
    }

    private Reason explain(Reasons why, Request request) {
        Optional<Rejection> obstacle = why.obstacle(request);
        if (obstacle.isEmpty() && why.witness(request).isPresent()) {
            overlooked.add(request.id());
        }
        Rejection found = obstacle.orElseGet(() -> why.apply(request));
        return reason(found.withSentence(
                found.sentence() + eligibility.get(request.id()).remarks()));
    }

    /** The engine's codes for what stands in a request's way have namesakes; the others concern a whole plan. */
    static Reason reason(Rejection rejection) {
        Reason.Code code =
                Enums.getIfPresent(Reason.Code.class, rejection.code().name()).or(Reason.Code.LEFT_OUT);
        return new Reason(code, rejection.subject(), rejection.sentence());
    }

    private PlanSummary summarise(Plan plan, Settings settings) {
        int count = plan.problem().requests().size();
        List<String> warnings = new ArrayList<>(plan.warnings());
        Loads loads = plan.loads();
        if (settings.overloads() && !Loads.within(Math.max(loads.maxLinkShare(), loads.maxFunctionShare()), 1)) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "this plan loads links to %.2f and functions to %.2f times the capacity that was free",
                    loads.maxLinkShare(),
                    loads.maxFunctionShare()));
        }
        return new PlanSummary(
                (count == 1 ? "1 chain" : count + " chains")
                        + (others.loaded().isEmpty()
                                ? ", on the whole network"
                                : ", on the capacity that the others leave"),
                plan.problem().objective().keyword(),
                plan.algorithm(),
                count,
                plan.mappings().size(),
                plan.value(),
                plan.bound(),
                plan.totalSeconds(),
                warnings);
    }

    /** The ports that the mappings take bandwidth of. */
    public Set<ConnectPoint> ports() {
        return liveMappings.stream()
                .flatMap(mapping -> mapping.load().keySet().stream())
                .flatMap(resource -> resource.port().stream())
                .collect(Collectors.toSet());
    }

    Map<String, PlacementRequest> asked() {
        return asked;
    }

    /** The most valuable first. */
    public List<LiveMapping> liveMappings() {
        return List.copyOf(liveMappings);
    }

    Map<String, Reason> reasons() {
        return reasons;
    }

    /** Whether the method left a chain out although there is room for it, and a smaller round might not. */
    boolean overlooked(String name) {
        return overlooked.contains(name) && overlooked.size() < asked.size();
    }

    /** Whether the time limit ended the search, so that a chain that was left out may yet fit. */
    boolean cutShort() {
        return cutShort;
    }

    /** Empty if no chain got as far as the solver. */
    public Optional<PlanSummary> summary() {
        return summary;
    }
}
