package org.chainloom.control.serve;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
import org.chainloom.control.lead.Services;
import org.chainloom.control.plan.Ledger;
import org.chainloom.control.plan.Optimizer;
import org.chainloom.control.plan.PlacementRequest;
import org.chainloom.control.plan.Placer;
import org.chainloom.control.plan.Round;
import org.chainloom.control.plan.Settings;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.control.store.ChainStore;
import org.chainloom.control.store.MatchWarnings;
import org.chainloom.control.store.Submission;
import org.chainloom.embed.Algorithm;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.Substrate;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Network;
import org.chainloom.steer.Claim;
import org.chainloom.steer.Gates;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Rule;
import org.onosproject.net.ConnectPoint;

/** A private copy of the plan as the store has it, to ask one question of. Nothing done to it reaches the network. */
public final class DryRun {
    private static final int MAX_BOTTLENECKS = 20;
    /** A price below this share of the highest is the LP's tolerance, not a bottleneck. */
    private static final double MIN_PRICE_SHARE = 1e-3;

    private final Services services;
    private final Settings settings;
    private final Set<String> drained;
    private final Ledger ledger = new Ledger();
    private final Map<String, Placement> installed = new LinkedHashMap<>();
    private final List<Chain> chains = new ArrayList<>();
    private final Map<String, Gates> lastSeen = new HashMap<>();
    private Network network;

    public DryRun(Services services) {
        this.services = services;
        settings = services.settings();
        drained = services.store().drained();
        network = services.network().toBuilder()
                .reserved(services.bandwidth().foreign())
                .lastSeen(Gates.unreported(
                        Lists.transform(services.store().records().all(), ChainRecord::gates), services.network()))
                .build();
        ChainStore store = services.store();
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
                .orElseGet(() -> ChainRecord.of(latest).toBuilder().yields(true).build());
    }

    private void seat(ChainRecord record) {
        Chain chain = record.chain();
        chains.add(chain);
        lastSeen.put(chain.name(), record.gates());
        record.placement()
                .ifPresentOrElse(
                        held -> {
                            installed.put(chain.name(), held);
                            ledger.hold(chain.name(), List.of(held), List.of(held));
                            ledger.holdGates(chain.name(), gates(chain));
                        },
                        () -> claimGates(chain));
    }

    private List<Claim> gates(Chain chain) {
        return Gates.of(
                        chain,
                        network,
                        lastSeen.getOrDefault(chain.name(), Gates.none(chain)),
                        settings.scheme().basePriority())
                .claims();
    }

    private Optional<String> claimGates(Chain chain) {
        List<Claim> claims = gates(chain);
        Optional<String> overlap = ledger.overlap(chain.name(), claims);
        if (overlap.isEmpty()) {
            ledger.holdGates(chain.name(), claims);
        }
        return overlap;
    }

    private void learnReservations(Collection<ConnectPoint> ports) {
        services.bandwidth().check(ports);
        network = network.toBuilder().reserved(services.bandwidth().foreign()).build();
    }

    Problem problem() {
        return Round.ofAll(chains, network, drained).problem(settings.objective());
    }

    Preview preview(List<Chain> wanted) {
        Map<String, ChainStatus> verdicts = new HashMap<>();
        List<PlacementRequest> requests = new ArrayList<>();
        wanted.stream()
                .sorted(Comparator.comparingDouble((Chain chain) -> -chain.profit())
                        .thenComparing(Chain::name))
                .forEach(chain -> {
                    ledger.unload(chain.name());
                    claimGates(chain)
                            .ifPresentOrElse(
                                    overlap ->
                                            verdicts.put(chain.name(), turnedAway(chain, ChainState.REJECTED, overlap)),
                                    () -> requests.add(request(chain)));
                });
        List<PlanSummary> plans = new ArrayList<>();
        verdicts.putAll(place(requests, settings, ChainState.REJECTED, round -> {
            round.summary().ifPresent(plans::add);
            learnReservations(round.ports());
        }));
        return new Preview(
                wanted.stream().map(chain -> verdicts.get(chain.name())).collect(Collectors.toList()),
                plans.stream().findFirst());
    }

    Impact whatIf(String id) {
        Loss loss = Loss.of(id, network);
        List<PlacementRequest> displaced = installed.values().stream()
                .filter(placement -> placement.mapping().damage(loss.rest()).isPresent())
                .map(placement -> request(placement.chain()))
                .collect(Collectors.toList());
        displaced.forEach(request -> ledger.unload(request.name()));
        network = loss.rest();
        Map<Boolean, List<ChainStatus>> moved =
                place(displaced, settings.urgent(), ChainState.FAILED, round -> {}).values().stream()
                        .collect(Collectors.partitioningBy(status -> status.state() == ChainState.INSTALLED));
        return new Impact(loss.part(), moved.get(true), moved.get(false));
    }

    List<Bottleneck> bottlenecks() {
        Plan plan = services.solver().solve(problem(), Algorithm.AUTO, settings.timeLimit(), settings.seed());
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
        learnReservations(SubstrateViews.portsOf(network, chains));
        Optimizer optimizer = new Optimizer(network, settings, ledger, installed);
        return optimizer.outcome(taker.apply(optimizer.run(chains, drained, services.solver(), maxMoves)), dryRun);
    }

    private PlacementRequest request(Chain chain) {
        return new PlacementRequest(chain, Optional.ofNullable(installed.get(chain.name())), Map.of());
    }

    private Map<String, ChainStatus> place(
            List<PlacementRequest> requests, Settings with, ChainState otherwise, Consumer<Round> solved) {
        Map<String, ChainStatus> verdicts = new TreeMap<>();
        Placer placer =
                new Placer(ledger, services.solver(), services.compiler(), () -> network, () -> with, () -> drained);
        placer.place(requests, with.timeLimit(), solved, new Placer.Verdicts() {
            @Override
            public void placed(PlacementRequest request, Placement placement, List<Rule> rules) {
                verdicts.put(
                        request.name(),
                        new ChainStatus(
                                request.chain(),
                                ChainState.INSTALLED,
                                Optional.empty(),
                                Optional.of(placement.route()),
                                Optional.empty(),
                                MatchWarnings.of(request.chain(), Optional.of(placement))));
            }

            @Override
            public void rejected(PlacementRequest request, String reason) {
                verdicts.put(request.name(), turnedAway(request.chain(), otherwise, reason));
            }
        });
        return verdicts;
    }

    private static ChainStatus turnedAway(Chain chain, ChainState state, String reason) {
        return new ChainStatus(chain, state, Optional.of(reason), Optional.empty(), Optional.empty());
    }
}
