package org.chainloom.planner;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.Map;
import org.chainloom.model.Guarantee;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Plan;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.RequestNode;
import org.chainloom.model.Substrate;

/** A plan as the JSON that the web page draws, whose shape web/view.js declares. Resource numbers serve as ids. */
final class PlanView {
    private final Plan plan;
    private final Substrate substrate;
    private final ObjectNode view = JsonNodeFactory.instance.objectNode();

    private PlanView(Plan plan) {
        this.plan = plan;
        this.substrate = plan.problem().substrate();
    }

    static ObjectNode of(Plan plan) {
        PlanView writer = new PlanView(plan);
        writer.addNetwork();
        writer.addChains();
        writer.addOutcome();
        return writer.view;
    }

    private void addNetwork() {
        ArrayNode switches = view.putArray("switches");
        substrate
                .nodes()
                .forEach(node -> switches.addObject().put("id", node.id()).put("label", node.id()));
        ArrayNode arcs = view.putArray("arcs");
        ArrayNode instances = view.putArray("instances");
        Loads loads = plan.loads();
        for (int resource = 0; resource < substrate.resourceCount(); resource++) {
            ObjectNode entry = (substrate.isArc(resource) ? arcs : instances)
                    .addObject()
                    .put("id", String.valueOf(resource))
                    .put("capacity", substrate.capacity(resource))
                    .put("load", loads.load(resource));
            if (substrate.isArc(resource)) {
                entry.put("link", substrate.link(resource).id())
                        .put("name", "Link " + substrate.link(resource).id())
                        .put("from", id(substrate.tail(resource)))
                        .put("to", id(substrate.head(resource)))
                        .put("latency", substrate.link(resource).latency());
            } else {
                entry.put("label", substrate.type(resource)).put("type", substrate.type(resource));
                entry.putArray("switches").add(id(substrate.host(resource)));
            }
        }
    }

    private void addChains() {
        Map<String, Mapping> mappings =
                Maps.uniqueIndex(plan.mappings(), mapping -> mapping.request().id());
        ArrayNode chains = view.putArray("chains");
        for (Request request : plan.problem().requests()) {
            double widest = request.edges().stream()
                    .mapToDouble(RequestEdge::bandwidth)
                    .max()
                    .orElse(0);
            ObjectNode chain = chains.addObject()
                    .put("name", request.id())
                    .put("profit", request.profit())
                    .put("bandwidth", widest);
            ArrayNode through = chain.putArray("through");
            request.nodes().forEach(node -> node.type().ifPresent(through::add));
            ArrayNode segments = chain.putArray("segments");
            Mapping mapping = mappings.get(request.id());
            if (mapping == null) {
                chain.put("state", "REJECTED")
                        .put("reason", plan.rejections().get(request.id()).sentence());
            } else {
                chain.put("state", "EMBEDDED");
                Figures.latency(mapping, substrate).ifPresent(latency -> chain.put("latency", latency));
                addSegments(segments, mapping);
            }
        }
    }

    private void addSegments(ArrayNode segments, Mapping mapping) {
        Request request = mapping.request();
        for (int i = 0; i < request.edges().size(); i++) {
            RequestEdge edge = request.edges().get(i);
            ObjectNode segment = segments.addObject();
            describeStop(segment.putObject("from"), mapping, edge.from());
            describeStop(segment.putObject("to"), mapping, edge.to());
            ArrayNode arcs = segment.putArray("arcs");
            Arrays.stream(mapping.path(i)).forEach(arc -> arcs.add(String.valueOf(arc)));
            if (edge.copy()) {
                segment.put("note", "a copy");
            }
        }
        if (request.edges().isEmpty()) {
            // A request of one node has no edge to show it by.
            ObjectNode segment = segments.addObject();
            describeStop(segment.putObject("from"), mapping, 0);
            describeStop(segment.putObject("to"), mapping, 0);
            segment.putArray("arcs");
        }
    }

    private void describeStop(ObjectNode stop, Mapping mapping, int index) {
        RequestNode node = mapping.request().nodes().get(index);
        int host = mapping.host(index);
        stop.put("label", node.id()).put("at", id(host));
        node.type()
                .ifPresent(type -> stop.put(
                        "instance", String.valueOf(substrate.offer(host, type).getAsInt())));
    }

    private void addOutcome() {
        ArrayNode warnings = view.putArray("warnings");
        if (plan.status() == Plan.Status.OK) {
            ObjectNode outcome = view.putObject("plan")
                    .put("objective", plan.problem().objective().keyword())
                    .put("title", "Plan by " + plan.algorithm())
                    .put("value", plan.value())
                    .put(
                            "note",
                            plan.guarantee()
                                    .map(Guarantee::statement)
                                    .orElse("No plan within capacities is better than the bound."));
            plan.bound().ifPresent(bound -> outcome.put("bound", bound));
            plan.gap().ifPresent(gap -> outcome.put("gap", gap));
        } else if (plan.status() == Plan.Status.INFEASIBLE) {
            warnings.add("There is no plan: the requests cannot all be embedded.");
        } else {
            warnings.add("No plan was found within the limits, and no proof that there is none.");
        }
        plan.warnings().forEach(warnings::add);
    }

    private String id(int node) {
        return substrate.node(node).id();
    }
}
