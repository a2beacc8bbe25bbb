package org.chainloom.control.plan;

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
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.PlanSummary;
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
    /** Starts the reason of a chain that made the planner itself fail. */
    static final String FAILED = "planning it failed: ";

    /** A method that has used this share of its time is taken to have been stopped by the limit. */
    static final double CUT_SHORT = 0.9;

    private final Map<String, PlacementRequest> asked = new LinkedHashMap<>();
    private final Network network;
    private final Set<String> drained;
    private final Bookings others;
    private final Set<Resource> closed;
    private final Map<String, Eligibility> eligibility = new HashMap<>();
    private final Map<String, String> reasons = new HashMap<>();
    private final Set<String> overlooked = new HashSet<>();
    private final List<LiveMapping> liveMappings = new ArrayList<>();
    private Optional<PlanSummary> summary = Optional.empty();
    private boolean cutShort;

    /**
     * Sets the scene.
     *
     * @param others what the chains that stay have booked
     * @param closed links that have no tag left
     */
    Round(List<PlacementRequest> asked, Network network, Set<String> drained, Bookings others, Set<Resource> closed) {
        asked.forEach(one -> this.asked.put(one.name(), one));
        this.network = network;
        this.drained = drained;
        this.others = others;
        this.closed = closed;
    }

    /** All these chains on the empty network. Claims play no part, so its bound holds for every plan. */
    public static Round ofAll(List<Chain> chains, Network network, Set<String> drained) {
        return new Round(
                chains.stream().map(PlacementRequest::fresh).collect(Collectors.toList()),
                network,
                drained,
                new Bookings(),
                Set.of());
    }

    /** The problem of those chains that have ends and functions at all. */
    public Problem problem(Objective objective) {
        List<Request> requests = requests();
        return new Problem(objective, residual(requests).substrate(), requests);
    }

    private List<Request> requests() {
        Drains drains = new Drains(network, drained);
        List<Request> requests = new ArrayList<>();
        for (PlacementRequest one : asked.values()) {
            eligibility.put(one.name(), new Eligibility(one, network, drains, others));
            try {
                requests.add(eligibility.get(one.name()).request());
            } catch (Refusal refusal) {
                reasons.put(one.name(), refusal.getMessage());
            } catch (RuntimeException e) {
                reasons.put(one.name(), FAILED + e);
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

    public Round solve(Solver solver, Settings settings, Duration limit) {
        return solve(solver, settings, limit, Map.of());
    }

    /**
     * Plans.
     *
     * @param profits what to count in place of some chains' own profit
     */
    Round solve(Solver solver, Settings settings, Duration limit, Map<String, Double> profits) {
        List<Request> requests = requests().stream()
                .map(own -> profits.containsKey(own.id())
                        ? new Request(own.id(), profits.get(own.id()), own.nodes(), own.edges(), own.constraints())
                        : own)
                .collect(Collectors.toList());
        if (requests.isEmpty()) {
            return this;
        }
        LiveSubstrate live = residual(requests);
        long started = System.nanoTime();
        Plan plan = solver.solve(
                new Problem(settings.objective(), live.substrate(), requests),
                settings.algorithm(),
                limit,
                settings.seed());
        cutShort = System.nanoTime() - started >= limit.toNanos() * CUT_SHORT;
        plan.mappings()
                .forEach(mapping -> liveMappings.add(
                        live.read(asked.get(mapping.request().id()).chain(), mapping)));
        liveMappings.sort(Comparator.comparingDouble(mapping -> -mapping.chain().profit()));
        if (!plan.rejections().isEmpty()) {
            explain(plan, requests);
        }
        summary = Optional.of(summarise(plan, settings));
        return this;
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
                Optional<String> outOfTags = asked.get(request.id()).outOfTags().map(Refusal::getMessage);
                reasons.put(
                        request.id(),
                        given.code() == Rejection.Code.PLANNING_FAILED
                                ? given.sentence()
                                : outOfTags.orElseGet(() -> explain(why, request)));
            }
        }
    }

    private String explain(Reasons why, Request request) {
        Optional<Rejection> obstacle = why.obstacle(request);
        if (obstacle.isEmpty() && why.witness(request).isPresent()) {
            overlooked.add(request.id());
        }
        return obstacle.orElseGet(() -> why.apply(request)).sentence()
                + eligibility.get(request.id()).remarks();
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

    /** The ports that the liveMappings take bandwidth of. */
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

    Map<String, String> reasons() {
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
