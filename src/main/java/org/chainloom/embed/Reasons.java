package org.chainloom.embed;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Problem;
import org.chainloom.model.Rejection;
import org.chainloom.model.Rejection.Code;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.RequestNode;
import org.chainloom.model.Separation;
import org.chainloom.model.Substrate;
import org.chainloom.model.Verifier;

/**
 * Says why a request is not embedded beside the admitted ones, in words that an operator can act on: what is missing,
 * the amounts, and what would fit. One instance serves all rejections of a plan, and shares its searches among them.
 * Not thread-safe.
 */
public final class Reasons implements Function<Request, Rejection> {
    private static final MathContext NEAREST = new MathContext(7);
    private static final MathContext DOWN = new MathContext(4, RoundingMode.DOWN);

    private final Problem problem;
    private final Substrate substrate;
    private final Residual residual;
    /** The total profit of the requests on each resource; 0 where that is not known. */
    private final double[] holdersProfit;

    /** The loads are read now. The requests to explain need not be among the problem's. */
    public Reasons(Problem problem, Loads loads) {
        this.problem = problem;
        this.substrate = problem.substrate();
        this.residual = new Residual(substrate, loads);
        this.holdersProfit = new double[substrate.resourceCount()];
    }

    /** Reasons that can also say when more valuable requests took the capacity. */
    public static Reasons of(Problem problem, Collection<Mapping> admitted) {
        Reasons reasons = new Reasons(problem, Loads.of(problem.substrate(), admitted));
        for (Mapping mapping : admitted) {
            Set<Integer> used = new HashSet<>();
            mapping.forEachLoad(problem.substrate(), (resource, amount) -> {
                if (used.add(resource)) {
                    reasons.holdersProfit[resource] += mapping.request().profit();
                }
            });
        }
        return reasons;
    }

    @Override
    public Rejection apply(Request request) {
        return obstacle(request).orElseGet(() -> collision(request));
    }

    /** These reasons, for as long as a run has time to search for them; after that, only those that need no search. */
    public Function<Request, Rejection> within(Run run) {
        return request -> inTime(run, () -> Optional.of(apply(request))).orElseGet(() -> inHaste(request));
    }

    /** As {@link #obstacle}, but also empty if a run has no time left to find one. */
    public Optional<Rejection> obstacleWithin(Run run, Request request) {
        return inTime(run, () -> obstacle(request));
    }

    private Optional<Rejection> inTime(Run run, Supplier<Optional<Rejection>> search) {
        residual.stopWhen(run::isOverdue);
        try {
            return run.isOverdue() ? Optional.empty() : search.get();
        } catch (Residual.Overdue e) {
            return Optional.empty();
        } finally {
            residual.stopWhen(() -> false);
        }
    }

    private Rejection inHaste(Request request) {
        for (int node = 0; node < request.nodes().size(); node++) {
            RequestNode wanted = request.nodes().get(node);
            if (wanted.type().isPresent()
                    && substrate.offers(wanted.type().get()).stream()
                            .noneMatch(offer -> residual.hasRoom(offer, wanted.demand()))) {
                return noHost(request, node);
            }
        }
        return new Rejection(
                Code.OUT_OF_TIME,
                "it was not placed, and the time limit left no time to find out what it lacks;"
                        + " plan again with more time");
    }

    /** What proves that the request cannot be added; empty if it can, or if only its parts together cannot. */
    public Optional<Rejection> obstacle(Request request) {
        int[][] hosts = hostsWithRoom(request);
        for (int node = 0; node < hosts.length; node++) {
            if (hosts[node].length == 0) {
                return Optional.of(noHost(request, node));
            }
        }
        return notApart(request, hosts).or(() -> noPath(request, hosts)).or(() -> tooSlow(request, hosts));
    }

    /** A valid mapping that fits beside the admitted ones, if the roomiest placement happens to be one. */
    public Optional<Mapping> witness(Request request) {
        int[][] hosts = hostsWithRoom(request);
        if (Arrays.stream(hosts).anyMatch(some -> some.length == 0)) {
            return Optional.empty();
        }
        return Optional.of(new WidestPlacement(residual, request, hosts).mapping())
                .filter(mapping -> worstNeed(mapping).isEmpty())
                .filter(problem::allows);
    }

    private int[][] hostsWithRoom(Request request) {
        int[][] hosts = new int[request.nodes().size()][];
        for (int node = 0; node < hosts.length; node++) {
            RequestNode wanted = request.nodes().get(node);
            int[] all = problem.hosts(request, node);
            int count = 0;
            for (int host : all) {
                if (wanted.type().isEmpty() || residual.hasRoom(offer(wanted, host), wanted.demand())) {
                    all[count++] = host;
                }
            }
            hosts[node] = Arrays.copyOf(all, count);
        }
        return hosts;
    }

    private int offer(RequestNode function, int host) {
        return substrate.offer(host, function.type().orElseThrow()).orElseThrow();
    }

    private Rejection noHost(Request request, int node) {
        RequestNode wanted = request.nodes().get(node);
        if (wanted.at().isPresent()) {
            return new Rejection(
                    Code.END_AVOIDED,
                    wanted.at().get(),
                    wanted.id() + " is at " + wanted.at().get()
                            + ", which the request must avoid; drop that from avoid");
        }
        String type = wanted.type().orElseThrow();
        if (substrate.offers(type).isEmpty()) {
            return new Rejection(
                    Code.UNKNOWN_FUNCTION,
                    type,
                    "no node hosts a function of type " + type + "; add an instance or correct the type");
        }
        int[] hosts = problem.hosts(request, node);
        if (hosts.length == 0) {
            return new Rejection(
                    Code.NO_ALLOWED_HOST,
                    type,
                    "every host of a function of type " + type + ", such as "
                            + name(substrate.host(substrate.offers(type).get(0))) + ", is avoided or not allowed for "
                            + wanted.id() + "; allow one or add an instance");
        }
        int roomiest = offer(wanted, hosts[0]);
        for (int host : hosts) {
            int offer = offer(wanted, host);
            roomiest = residual.free(offer) > residual.free(roomiest) ? offer : roomiest;
        }
        return new Rejection(
                Code.FUNCTION_FULL,
                substrate.describe(roomiest),
                wanted.id() + " needs " + number(wanted.demand()) + ", but " + shortage(request, roomiest)
                        + (hosts.length > 1 ? ", and no other instance has more" : "")
                        + remedy("a demand of ", residual.free(roomiest), ""));
    }

    private Optional<Rejection> notApart(Request request, int[][] hosts) {
        for (Separation pair : request.constraints().apart()) {
            int[] firsts = hosts[pair.first()];
            int[] seconds = hosts[pair.second()];
            if (Arrays.stream(firsts)
                    .noneMatch(
                            first -> Arrays.stream(seconds).anyMatch(other -> pair.allows(substrate, first, other)))) {
                String both = request.nodes().get(pair.first()).id() + " and "
                        + request.nodes().get(pair.second()).id();
                return Optional.of(new Rejection(
                        Code.NOT_APART,
                        both,
                        both + " must not share a "
                                + (pair.scope() == Separation.Scope.NODE ? "host" : "device")
                                + ", but all hosts with room for them do, such as " + name(firsts[0])
                                + (firsts[0] == seconds[0] ? "" : " and " + name(seconds[0]))
                                + "; add an instance elsewhere"));
            }
        }
        return Optional.empty();
    }

    private Optional<Rejection> noPath(Request request, int[][] hosts) {
        WidestPlacement placement = new WidestPlacement(residual, request, hosts);
        if (placement.room() >= 1) {
            return Optional.empty();
        }
        WidestPlacement.Span span = placement.tightest();
        RequestEdge edge = span.edge();
        String traffic = "traffic from \"" + request.nodes().get(edge.from()).id() + "\" to \""
                + request.nodes().get(edge.to()).id() + "\"";
        if (placement.room() == WidestPlacement.UNREACHABLE) {
            Set<String> avoid = request.constraints().avoid();
            return Optional.of(new Rejection(
                    Code.NO_PATH,
                    traffic,
                    traffic + " has no path from " + name(span.from()) + " to " + name(span.to())
                            + (avoid.isEmpty() ? "" : " that avoids " + String.join(", ", avoid))
                            + ", and no other hosts with room connect the request; add or restore a link"));
        }
        int arc = residual.widest(request, edge).apply(span.from()).bottleneck(span.to());
        if (residual.hasRoom(arc, edge.bandwidth())) {
            return Optional.empty();
        }
        return Optional.of(new Rejection(
                Code.LINK_FULL,
                substrate.describe(arc),
                traffic + " needs " + number(edge.bandwidth()) + " Mbit/s, but " + shortage(request, arc)
                        + ", and no other way has more" + remedy("", residual.free(arc), " Mbit/s")));
    }

    private Optional<Rejection> tooSlow(Request request, int[][] hosts) {
        if (request.constraints().maxLatency().isEmpty()) {
            return Optional.empty();
        }
        double limit = request.constraints().maxLatency().getAsDouble();
        double least = 0;
        for (List<Integer> walk : request.walks()) {
            least = Math.max(least, residual.leastLatency(request, walk, hosts));
        }
        if (least <= limit * (1 + Verifier.TOLERANCE) || Double.isInfinite(least)) {
            return Optional.empty();
        }
        return Optional.of(new Rejection(
                Code.TOO_SLOW,
                "the fastest way with room takes " + number(least) + " ms, above the latency limit of " + number(limit)
                        + " ms; raise maxLatency or add capacity nearer by"));
    }

    /** For a request whose every part fits alone. */
    private Rejection collision(Request request) {
        Mapping mapping = new WidestPlacement(residual, request, hostsWithRoom(request)).mapping();
        Optional<Map.Entry<Integer, Double>> worst = worstNeed(mapping);
        if (worst.isPresent()) {
            double share = share(worst.get());
            return new Rejection(
                    Code.PARTS_COLLIDE,
                    substrate.describe(worst.get().getKey()),
                    "no placement was found for all its parts together: on the roomiest they need "
                            + number(worst.get().getValue()) + " of one resource, and "
                            + shortage(request, worst.get().getKey())
                            + (share > 0 ? "; " + atMost(100 * share) + "% of its demands would fit there" : ""));
        }
        if (problem.allows(mapping)) {
            return request.profit() == 0
                    ? new Rejection(
                            Code.NO_PROFIT, "there is room for it, but it earns nothing; give it a profit above 0")
                    : new Rejection(
                            Code.LEFT_OUT,
                            "there is room for it, but the method left it out;"
                                    + " plan again with more time or another method");
        }
        return new Rejection(
                Code.NO_MAPPING_FOUND,
                "each part has room, but no placement was found that connects them all" + constraints(request)
                        + "; relax the request or add capacity");
    }

    /** The resource that a mapping overloads most, with all that it puts on it. */
    private Optional<Map.Entry<Integer, Double>> worstNeed(Mapping mapping) {
        Map<Integer, Double> needs = new TreeMap<>();
        mapping.forEachLoad(substrate, (resource, amount) -> needs.merge(resource, amount, Double::sum));
        return needs.entrySet().stream()
                .filter(need -> !residual.hasRoom(need.getKey(), need.getValue()))
                .min((a, b) -> Double.compare(share(a), share(b)));
    }

    private static String constraints(Request request) {
        String apart = request.constraints().apart().isEmpty() ? "" : ", with its functions apart";
        return request.constraints().maxLatency().isEmpty()
                ? apart
                : " within " + number(request.constraints().maxLatency().getAsDouble()) + " ms" + apart;
    }

    private double share(Map.Entry<Integer, Double> need) {
        return residual.free(need.getKey()) / need.getValue();
    }

    private String shortage(Request request, int resource) {
        double capacity = substrate.capacity(resource);
        if (residual.free(resource) == capacity) {
            return substrate.describe(resource) + " has a capacity of " + number(capacity);
        }
        return substrate.describe(resource) + " has " + number(residual.free(resource)) + " free of " + number(capacity)
                + (holdersProfit[resource] > request.profit()
                        ? " (requests that are worth more together took the rest)"
                        : "");
    }

    private static String remedy(String what, double free, String unit) {
        return free > 0 ? "; at most " + what + atMost(free) + unit + " would fit" : "; free or add capacity there";
    }

    private String name(int node) {
        return substrate.node(node).id();
    }

    private static String number(double value) {
        return BigDecimal.valueOf(value).round(NEAREST).stripTrailingZeros().toPlainString();
    }

    /** Rounded down, so that asking for this amount works; the nudge keeps 29.999999999999996 at 30. */
    private static String atMost(double value) {
        return BigDecimal.valueOf(value * (1 + Loads.TOLERANCE / 2))
                .round(DOWN)
                .stripTrailingZeros()
                .toPlainString();
    }
}
