package org.chainloom.codec;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.chainloom.api.Bottleneck;
import org.chainloom.api.FunctionView;
import org.chainloom.api.Impact;
import org.chainloom.api.LinkView;
import org.chainloom.api.Optimization;
import org.chainloom.api.PlanSummary;
import org.chainloom.api.PortView;
import org.chainloom.api.Preview;
import org.chainloom.api.SubstrateView;
import org.chainloom.api.Trace;
import org.chainloom.api.TraceStep;
import org.chainloom.api.Usage;

/** Writes the answers to operators' questions: the substrate, previews, traces and the like. */
public final class InsightJson {
    private InsightJson() {}

    public static ObjectNode write(SubstrateView substrate) {
        ObjectNode json = Trees.object();
        json.set("devices", Trees.texts(substrate.devices()));
        json.set("links", Trees.list(substrate.links(), InsightJson::writeLink));
        json.set("functions", Trees.list(substrate.functions(), InsightJson::writeFunction));
        json.set("ports", Trees.list(substrate.ports(), InsightJson::writePort));
        ArrayNode hosts = json.putArray("hosts");
        substrate.hosts().entrySet().stream()
                .sorted(Comparator.comparing(host -> host.getKey().toString()))
                .forEach(host -> hosts.addObject()
                        .put("id", host.getKey().toString())
                        .put("at", Addresses.write(host.getValue())));
        json.setAll(writeDrained(substrate.drained()));
        substrate.lastPlan().ifPresent(plan -> json.set("lastPlan", writePlan(plan)));
        return json.set("warnings", Trees.texts(substrate.warnings()));
    }

    private static ObjectNode writeLink(LinkView link) {
        ObjectNode json = StatusJson.writeHop(link.hop());
        json.set("latency", Trees.number(link.latency()));
        return json.setAll(writeUsage(link.usage()));
    }

    private static ObjectNode writeFunction(FunctionView function) {
        ObjectNode json = FunctionsJson.write(function.instance());
        function.in()
                .ifPresent(port -> json.put("in", Addresses.write(port))
                        .put("device", port.deviceId().toString()));
        function.out().ifPresent(port -> json.put("out", Addresses.write(port)));
        function.unavailable().ifPresent(reason -> json.put("unavailable", reason));
        function.probeState().ifPresent(state -> json.put("probeState", state.name()));
        return json.setAll(writeUsage(function.usage()));
    }

    private static ObjectNode writePort(PortView port) {
        ObjectNode json = Trees.object().put("port", Addresses.write(port.port()));
        json.set("inbound", writeUsage(port.inbound()));
        return json.set("outbound", writeUsage(port.outbound()));
    }

    private static ObjectNode writeUsage(Usage usage) {
        ObjectNode json = Trees.object();
        json.set("capacity", Trees.number(usage.capacity()));
        json.set("load", Trees.number(usage.load()));
        return json.set("reserved", Trees.number(usage.reserved()));
    }

    private static ObjectNode writePlan(PlanSummary plan) {
        ObjectNode json = Trees.object()
                .put("scope", plan.scope())
                .put("objective", plan.objective())
                .put("algorithm", plan.algorithm())
                .put("requests", plan.requests())
                .put("admitted", plan.admitted());
        json.set("value", Trees.number(plan.value()));
        json.set("bound", Trees.number(plan.bound().orElse(Double.NaN)));
        json.set("seconds", Trees.number(plan.seconds()));
        return json.set("warnings", Trees.texts(plan.warnings()));
    }

    public static ObjectNode write(Preview preview) {
        ObjectNode json = Trees.object().put("dryRun", true);
        json.setAll(StatusJson.write(preview.chains(), Map.of()));
        preview.plan().ifPresent(plan -> json.set("plan", writePlan(plan)));
        return json;
    }

    public static ObjectNode write(Optimization outcome) {
        ObjectNode json = Trees.object().put("dryRun", outcome.dryRun()).put("objective", outcome.objective());
        json.set("before", Trees.number(outcome.before()));
        json.set("after", Trees.number(outcome.after()));
        json.set("bound", Trees.number(outcome.bound().orElse(Double.NaN)));
        json.set("costBefore", Trees.number(outcome.costBefore()));
        json.set("costAfter", Trees.number(outcome.costAfter()));
        json.set("moved", Trees.texts(outcome.moved()));
        return json.set("admitted", Trees.texts(outcome.admitted()));
    }

    public static ObjectNode write(Impact impact) {
        ObjectNode json = Trees.object().put("lost", impact.lost());
        json.set("moved", Trees.list(impact.moved(), StatusJson::write));
        return json.set("failed", Trees.list(impact.failed(), StatusJson::write));
    }

    public static ObjectNode writeBottlenecks(List<Bottleneck> bottlenecks) {
        return Trees.object().set("bottlenecks", Trees.list(bottlenecks, bottleneck -> {
            ObjectNode json = Trees.object().put("resource", bottleneck.resource());
            json.set("capacity", Trees.number(bottleneck.capacity()));
            return json.set("price", Trees.number(bottleneck.price()));
        }));
    }

    public static ObjectNode writeDrained(Set<String> drained) {
        return Trees.object().set("drained", Trees.texts(new TreeSet<>(drained)));
    }

    public static ObjectNode writeTraces(String chain, List<Trace> traces) {
        return Trees.object()
                .put("name", chain)
                .put(
                        "asPlanned",
                        traces.stream().allMatch(trace -> trace.departure().isEmpty()))
                .set("traces", Trees.list(traces, InsightJson::writeTrace));
    }

    private static ObjectNode writeTrace(Trace trace) {
        ObjectNode json = Trees.object().set("packet", MatchJson.write(trace.packet()));
        json.put("reverse", trace.reverse()).put("outcome", trace.outcome().name());
        trace.departure().ifPresent(departure -> json.put("departure", departure));
        return json.set("steps", Trees.list(trace.steps(), InsightJson::writeStep));
    }

    private static ObjectNode writeStep(TraceStep step) {
        ObjectNode json = Trees.object().put("in", Addresses.write(step.in()));
        step.rule().ifPresent(rule -> json.put("rule", rule));
        step.out().ifPresent(port -> json.put("out", port.toString()));
        step.tag().ifPresent(tag -> json.put("tag", tag));
        step.instance().ifPresent(instance -> json.put("instance", instance));
        return json;
    }
}
