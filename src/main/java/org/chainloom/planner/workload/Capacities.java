package org.chainloom.planner.workload;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Offer;
import org.chainloom.model.Substrate;
import org.chainloom.model.SubstrateLink;
import org.chainloom.model.SubstrateNode;

/** Sizes a substrate to the loads of a workload's witnesses. */
final class Capacities {
    /** Good plans fit more than witnesses do. These two margins leave links and functions about equally scarce. */
    private static final double FUNCTION_MARGIN = 1.15;

    private static final double WITNESS_SHARE = 0.6;
    private static final int BISECTIONS = 12;
    private static final double SEARCH_RANGE = 1e4;

    private final Substrate substrate;
    private final List<Mapping> witnesses;
    private final Loads loads;
    private final RandomChoices random;

    Capacities(Substrate substrate, List<Mapping> witnesses, RandomChoices random) {
        this.substrate = substrate;
        this.witnesses = witnesses;
        this.loads = Loads.of(substrate, witnesses);
        this.random = random;
    }

    /** Every resource has a few percent more than the witnesses take, so a plan for all requests exists. */
    Substrate barelyEnough() {
        if (witnesses.isEmpty()) {
            return substrate;
        }
        return sized(resource -> loads.load(resource) * random.uniform(1.03, 1.1));
    }

    /** About one part in {@code oversubscription} fits. Links keep their proportions. */
    Substrate oversubscribed(double oversubscription) {
        if (witnesses.isEmpty()) {
            return substrate;
        }
        double linkScale = linkScale(WITNESS_SHARE / oversubscription);
        Map<String, Double> total = new HashMap<>();
        Map<String, Double> largest = new HashMap<>();
        witnesses.stream()
                .flatMap(witness -> witness.request().nodes().stream())
                .forEach(node -> node.type().ifPresent(type -> {
                    total.merge(type, node.demand(), Double::sum);
                    largest.merge(type, node.demand(), Math::max);
                }));
        return sized(resource -> {
            if (substrate.isArc(resource)) {
                return substrate.capacity(resource) * linkScale;
            }
            String type = substrate.type(resource);
            double even = total.getOrDefault(type, 0.0) / substrate.offers(type).size();
            double share = even * FUNCTION_MARGIN / oversubscription * random.uniform(0.5, 1.5);
            return Math.max(share, largest.getOrDefault(type, substrate.capacity(resource)));
        });
    }

    /** The factor on link capacities at which a share of the witnesses fits, taken in order. */
    private double linkScale(double share) {
        double high = loads.maxLinkShare();
        if (high == 0) {
            return 1;
        }
        double low = high / SEARCH_RANGE;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = Math.sqrt(low * high);
            if (fitting(middle) < share * witnesses.size()) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private int fitting(double linkScale) {
        double[] free = new double[substrate.resourceCount()];
        Arrays.setAll(free, r -> substrate.isArc(r) ? substrate.capacity(r) * linkScale : Double.POSITIVE_INFINITY);
        int count = 0;
        for (Mapping witness : witnesses) {
            boolean[] fits = {true};
            witness.forEachLoad(substrate, (resource, amount) -> {
                free[resource] -= amount;
                fits[0] &= free[resource] >= 0;
            });
            if (fits[0]) {
                count++;
            } else {
                witness.forEachLoad(substrate, (resource, amount) -> free[resource] += amount);
            }
        }
        return count;
    }

    /** A link gets the larger capacity of its two directions. */
    private Substrate sized(IntToDoubleFunction capacity) {
        List<SubstrateNode> nodes = new ArrayList<>();
        for (SubstrateNode node : substrate.nodes()) {
            Map<String, Offer> offers = new LinkedHashMap<>();
            node.functions().forEach((type, offer) -> {
                int resource = substrate.offer(nodes.size(), type).orElseThrow();
                offers.put(type, new Offer(RandomChoices.roundUp(capacity.applyAsDouble(resource)), offer.cost()));
            });
            nodes.add(new SubstrateNode(node.id(), offers));
        }
        List<SubstrateLink> links = new ArrayList<>();
        for (SubstrateLink link : substrate.links()) {
            double mbps = IntStream.of(substrate.index(link.from()), substrate.index(link.to()))
                    .flatMap(end -> substrate.arc(link.id(), end).stream())
                    .mapToDouble(capacity)
                    .max()
                    .orElseThrow();
            links.add(new SubstrateLink(
                    link.id(),
                    link.from(),
                    link.to(),
                    RandomChoices.roundUp(mbps),
                    link.cost(),
                    link.latency(),
                    false));
        }
        return new Substrate(nodes, links);
    }
}
