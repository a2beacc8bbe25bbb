package org.chainloom.planner;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.Run;
import org.chainloom.embed.methods.Embedders;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Offer;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.Substrate;
import org.chainloom.model.SubstrateLink;
import org.chainloom.model.SubstrateNode;

/**
 * Times what a controller does most: planning one request around those that stay. A random request is taken out of a
 * plan and planned again in what the others leave. The time covers building that residual network, and verifying.
 */
final class SingleRequestTiming {
    private static final int SAMPLES = 200;

    private final Plan plan;
    private final Substrate substrate;
    private final Random random;

    SingleRequestTiming(Plan plan, long seed) {
        this.plan = plan;
        this.substrate = plan.problem().substrate();
        this.random = new Random(seed);
    }

    /** Says the result. The warm-up and the measurement each stop early once they have taken {@code seconds}. */
    String measure(double seconds) {
        sample(seconds);
        List<Double> millis = sample(seconds);
        Collections.sort(millis);
        return "One more request among " + (plan.mappings().size() - 1) + ", warm: "
                + Figures.measured(millis.get(millis.size() / 2)) + " ms at the median, "
                + Figures.measured(millis.get(millis.size() * 95 / 100)) + " ms at the 95th percentile ("
                + Figures.count(millis.size(), "sample") + ").";
    }

    private List<Double> sample(double seconds) {
        List<Double> millis = new ArrayList<>();
        Run clock = new Run(Options.duration(seconds), 0);
        do {
            List<Mapping> staying = new ArrayList<>(plan.mappings());
            Mapping removed = staying.remove(random.nextInt(staying.size()));
            Run run = new Run(Options.duration(seconds), random.nextLong());
            Problem alone = new Problem(
                    plan.problem().objective(), residual(Loads.of(substrate, staying)), List.of(removed.request()));
            Trial.verified(Embedders.of(Algorithm.AUTO).embed(alone, run), Algorithm.AUTO);
            millis.add(run.elapsedSeconds() * 1000);
        } while (millis.size() < SAMPLES && !clock.expired());
        return millis;
    }

    /** Each arc becomes a directed link, since the two directions of a link have different room left. */
    private Substrate residual(Loads loads) {
        List<SubstrateNode> nodes = new ArrayList<>();
        for (SubstrateNode node : substrate.nodes()) {
            Map<String, Offer> offers = new LinkedHashMap<>();
            node.functions().forEach((type, offer) -> {
                int resource = substrate.offer(nodes.size(), type).orElseThrow();
                offers.put(type, new Offer(loads.free(resource), offer.cost()));
            });
            nodes.add(offers.isEmpty() ? node : new SubstrateNode(node.id(), offers, node.transit(), node.devices()));
        }
        List<SubstrateLink> links = new ArrayList<>();
        for (int arc = 0; arc < substrate.arcCount(); arc++) {
            SubstrateLink link = substrate.link(arc);
            SubstrateLink left = new SubstrateLink(
                    String.valueOf(arc),
                    substrate.node(substrate.tail(arc)).id(),
                    substrate.node(substrate.head(arc)).id(),
                    loads.free(arc),
                    link.cost(),
                    link.latency(),
                    true);
            links.add(link.only().map(left::onlyFor).orElse(left));
        }
        return new Substrate(nodes, links);
    }
}
