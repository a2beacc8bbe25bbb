package org.chainloom.control.serve;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.api.Bottleneck;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.Impact;
import org.chainloom.api.Optimization;
import org.chainloom.api.PlanSummary;
import org.chainloom.api.Preview;
import org.chainloom.api.Reason;
import org.chainloom.control.plan.Bandwidth;
import org.chainloom.control.plan.Conditions;
import org.chainloom.control.plan.Holding;
import org.chainloom.control.plan.Ledger;
import org.chainloom.control.plan.Optimizer;
import org.chainloom.control.plan.PlacementRequest;
import org.chainloom.control.plan.Placer;
import org.chainloom.control.plan.Round;
import org.chainloom.control.plan.Settings;
import org.chainloom.control.plan.Shortfalls;
import org.chainloom.control.plan.Solver;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.control.store.ChainStore;
import org.chainloom.control.store.MatchWarnings;
import org.chainloom.control.store.Submission;
import org.chainloom.embed.Algorithm;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.Substrate;
import org.chainloom.network.LiveMapping;
import org.chainloom.steer.Gates;
import org.chainloom.steer.Placement;
import org.chainloom.steer.RuleCompiler;
import org.onosproject.net.ConnectPoint;

/** A private copy of the plan as the store has it, to ask one question of. Nothing done to it reaches the network. */
public final class DryRun {
    private static final int MAX_BOTTLENECKS = 20;
    /** A price below this share of the highest is the LP's tolerance, not a bottleneck. */
    private static final double MIN_PRICE_SHARE = 1e-3;

    private final Bandwidth bandwidth;
    private final Solver solver;
    private final RuleCompiler compiler;
    private final Ledger ledger = new Ledger();
    private final Map<String, Placement> installed = new LinkedHashMap<>();
    private final List<Chain> chains = new ArrayList<>();
    private final Map<String, Gates> lastSeen = new HashMap<>();
    private Conditions conditions;

    public DryRun(ChainStore store, Conditions now, Bandwidth bandwidth, Solver solver, RuleCompiler compiler) {
        this.bandwidth = bandwidth;
        this.solver = solver;
        this.compiler = compiler;
        conditions = now.with(store.withLostHosts(now.network()).toBuilder()
                .reserved(bandwidth.foreign())
                .build());
        store.names().stream()
                .flatMap(name -> store.submissions().get(name).stream())
                .map(latest -> record(store, latest))
                .sorted(ChainRecord.RIGHT_OF_WAY)
                .forEach(this::seat);
    }

    /** A version that the leader has yet to see comes after all that it has. */
    private static ChainRecord record(ChainStore store, Submission latest) {
        return store.records()
                .get(latest.name())
                .filter(known -> known.answers(latest) || known.placement().isPresent())
                .orElseGet(() -> ChainRecord.of(latest));
    }

    private void seat(ChainRecord record) {
        Chain chain = record.chain();
        chains.add(chain);
        lastSeen.put(chain.name(), record.gates());
        record.placement()
                .ifPresentOrElse(
                        held -> {
                            installed.put(chain.name(), held);
                            ledger.set(
                                    chain.name(),
                                    Holding.NOTHING.entitledTo(gates(chain)).placed(held));
                        },
                        () -> claimGates(chain));
    }

    private Gates gates(Chain chain) {
        Optional<Gates> stored = Optional.ofNullable(lastSeen.get(chain.name()));
        return Gates.of(
                chain,
                conditions.network(),
                stored.orElse(Gates.none(chain)),
                stored.map(Gates::basePriority)
                        .orElse(conditions.settings().scheme().basePriority()));
    }

    private Optional<Reason> claimGates(Chain chain) {
        Gates gates = gates(chain);
        Optional<Reason> overlap = ledger.overlap(chain.name(), gates.claims());
        Holding held = ledger.holding(chain.name());
        // The gates of a chain that yields still take room on the switches.
        ledger.set(chain.name(), new Holding(Optional.of(gates), overlap.isEmpty(), held.reserved(), held.carrying()));
        return overlap;
    }

    private void unload(String name) {
        ledger.set(name, ledger.holding(name).unloaded());
    }

    private void learnReservations(Collection<ConnectPoint> ports) {
        bandwidth.check(ports);
        conditions = conditions.with(
                conditions.network().toBuilder().reserved(bandwidth.foreign()).build());
    }

    Problem problem() {
        return Round.ofAll(chains, conditions).problem();
    }

    Preview preview(List<Chain> wanted) {
        Map<String, ChainStatus> verdicts = new HashMap<>();
        List<PlacementRequest> requests = new ArrayList<>();
        wanted.stream()
                .sorted(Comparator.comparingDouble((Chain chain) -> -chain.profit())
                        .thenComparing(Chain::name))
                .forEach(chain -> {
                    unload(chain.name());
                    claimGates(chain)
                            .ifPresentOrElse(
                                    overlap ->
                                            verdicts.put(chain.name(), turnedAway(chain, ChainState.REJECTED, overlap)),
                                    () -> requests.add(request(chain, PlacementRequest.Need.ALL)));
                });
        List<PlanSummary> plans = new ArrayList<>();
        verdicts.putAll(place(requests, ChainState.REJECTED, round -> {
            round.summary().ifPresent(plans::add);
            learnReservations(round.ports());
        }));
        return new Preview(
                wanted.stream().map(chain -> verdicts.get(chain.name())).collect(Collectors.toList()),
                plans.stream().findFirst());
    }

    Impact whatIf(String id) {
        Loss loss = Loss.of(id, conditions.network());
        List<PlacementRequest> displaced = installed.values().stream()
                .filter(placement -> placement.mapping().damage(loss.rest()).isPresent())
                .map(placement -> request(placement.chain(), PlacementRequest.Need.ANY))
                .collect(Collectors.toList());
        displaced.forEach(request -> unload(request.name()));
        conditions = conditions.with(loss.rest()).urgent();
        Map<Boolean, List<ChainStatus>> moved = place(displaced, ChainState.FAILED, round -> {}).values().stream()
                .collect(Collectors.partitioningBy(status -> status.state() == ChainState.INSTALLED));
        return new Impact(loss.part(), moved.get(true), moved.get(false));
    }

    List<Bottleneck> bottlenecks() {
        Settings settings = conditions.settings();
        Plan plan = solver.solve(problem(), Algorithm.AUTO, settings.timeLimit(), settings.seed());
        Substrate substrate = plan.problem().substrate();
        double highest = IntStream.range(0, substrate.resourceCount())
                .mapToDouble(plan::price)
                .max()
                .orElse(0);
        return IntStream.range(0, substrate.resourceCount())
                .filter(resource -> plan.price(resource) > MIN_PRICE_SHARE * highest)
                .mapToObj(resource -> new Bottleneck(
                        substrate.describe(resource), substrate.capacity(resource), plan.price(resource)))
                .sorted(Comparator.comparingDouble(bottleneck -> -bottleneck.price()))
                .limit(MAX_BOTTLENECKS)
                .collect(Collectors.toList());
    }

    /**
     * Plans every chain afresh.
     *
     * @param taker is given the steps, and returns those that were made
     */
    public Optimization optimize(int maxMoves, boolean dryRun, UnaryOperator<List<LiveMapping>> taker) {
        learnReservations(SubstrateViews.portsOf(conditions.network(), chains));
        Optimizer optimizer = new Optimizer(conditions, ledger, installed);
        return optimizer.outcome(taker.apply(optimizer.run(chains, solver, maxMoves)), dryRun);
    }

    private PlacementRequest request(Chain chain, PlacementRequest.Need need) {
        return new PlacementRequest(chain, Optional.ofNullable(installed.get(chain.name())), Map.of(), need);
    }

    private Map<String, ChainStatus> place(
            List<PlacementRequest> requests, ChainState otherwise, Consumer<Round> solved) {
        Map<String, ChainStatus> verdicts = new TreeMap<>();
        Placer.Verdicts note = new Placer.Verdicts() {
            @Override
            public void placed(PlacementRequest request, Placement placement) {
                Holding before = ledger.holding(request.name());
                ledger.set(request.name(), before.placed(placement).stillReserving(before));
                List<Reason> caveats = Shortfalls.of(placement.mapping(), conditions.network());
                Shortfalls.unknownId(request.chain(), conditions.network()).ifPresent(caveats::add);
                verdicts.put(
                        request.name(),
                        new ChainStatus(
                                request.chain(),
                                ChainState.INSTALLED,
                                Reason.join(caveats),
                                Optional.of(placement.route()),
                                Optional.empty(),
                                MatchWarnings.of(request.chain(), Optional.of(placement))));
            }

            @Override
            public void rejected(PlacementRequest request, Reason reason) {
                verdicts.put(request.name(), turnedAway(request.chain(), otherwise, reason));
            }
        };
        for (List<PlacementRequest> open = requests; !open.isEmpty(); ) {
            Round round =
                    new Placer(() -> ledger, compiler, conditions).prepare(open).solve(solver);
            solved.accept(round);
            open = new Placer(() -> ledger, compiler, conditions).accept(round, name -> false, note);
        }
        return verdicts;
    }

    private static ChainStatus turnedAway(Chain chain, ChainState state, Reason reason) {
        return new ChainStatus(chain, state, Optional.of(reason), Optional.empty(), Optional.empty(), List.of());
    }
}
