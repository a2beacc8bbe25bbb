package org.chainloom.codec;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.Counters;
import org.chainloom.api.Hop;
import org.chainloom.api.Protection;
import org.chainloom.api.Segment;
import org.chainloom.api.Stop;

/** Writes what has become of chains: each chain's own fields, and its status beside them. */
public final class StatusJson {
    /** The keys that a status adds to its chain. */
    static final List<String> KEYS = List.of(
            "state",
            "reason",
            "code",
            "refusedChange",
            "refusedChangeCode",
            "warnings",
            "hosts",
            "paths",
            "latency",
            "protection",
            "counters");

    private StatusJson() {}

    /** As {@code {"chains": [...]}}. */
    public static ObjectNode write(List<ChainStatus> statuses, Map<String, Counters> counters) {
        return Trees.object().set("chains", Trees.list(statuses, status -> write(status, counters)));
    }

    public static ObjectNode write(ChainStatus status, Map<String, Counters> counters) {
        ObjectNode json = write(status);
        Optional.ofNullable(counters.get(status.name()))
                .ifPresent(traffic -> json.set("counters", writeCounters(traffic)));
        return json;
    }

    public static ObjectNode write(ChainStatus status) {
        ObjectNode json = Trees.object()
                .put("name", status.name())
                .put("state", status.state().name());
        status.reason().ifPresent(reason -> json.put("reason", reason));
        status.code().ifPresent(code -> json.put("code", code.keyword()));
        status.refusedChange().ifPresent(reason -> json.put("refusedChange", reason));
        status.refusedChangeCode().ifPresent(code -> json.put("refusedChangeCode", code.keyword()));
        if (!status.warnings().isEmpty()) {
            json.set("warnings", Trees.texts(status.warnings()));
        }
        json.setAll(ChainJson.write(status.chain()));
        status.route().ifPresent(route -> {
            json.set("hosts", Trees.list(route.stops(), StatusJson::writeStop));
            json.set("paths", Trees.list(route.segments(), StatusJson::writeSegment));
            json.set("latency", Trees.number(route.latency()));
            route.protection().ifPresent(protection -> json.set("protection", writeProtection(protection)));
        });
        return json;
    }

    /** Which of the withdrawn chains are gone, and which are left for now. */
    public static ObjectNode writeRemoval(List<String> withdrawn, List<ChainStatus> left) {
        List<String> withdrawing = Lists.transform(left, ChainStatus::name);
        Set<String> removed = new LinkedHashSet<>(withdrawn);
        withdrawing.forEach(removed::remove);
        ObjectNode json = Trees.object().set("removed", Trees.texts(removed));
        return json.set("withdrawing", Trees.texts(withdrawing));
    }

    private static ObjectNode writeCounters(Counters traffic) {
        ObjectNode json = Trees.object()
                .put("packets", traffic.packets())
                .put("bytes", traffic.bytes())
                .put("dropped", traffic.dropped());
        traffic.branches()
                .forEach((instance, branch) -> json.with("branches")
                        .putObject(instance)
                        .put("packets", branch.packets())
                        .put("bytes", branch.bytes()));
        return json;
    }

    private static ObjectNode writeProtection(Protection protection) {
        ObjectNode json = Trees.object();
        json.set(
                "backups",
                Trees.list(
                        protection.backups().entrySet(),
                        backup -> writeHop(backup.getKey())
                                .set("links", Trees.list(backup.getValue(), StatusJson::writeHop))));
        json.set("unprotected", Trees.list(protection.unprotected(), StatusJson::writeHop));
        return json.set("worstLatency", Trees.number(protection.worstLatency()));
    }

    private static ObjectNode writeStop(Stop stop) {
        ObjectNode json = Trees.object().put("node", stop.node());
        stop.instance().ifPresent(instance -> json.put("instance", instance));
        if (stop.share() < 1) {
            json.put("share", stop.share());
        }
        return json.put("device", stop.in().deviceId().toString())
                .put("in", Addresses.write(stop.in()))
                .put("out", Addresses.write(stop.out()));
    }

    private static ObjectNode writeSegment(Segment segment) {
        ObjectNode json = Trees.object().put("from", segment.from()).put("to", segment.to());
        segment.fromInstance().ifPresent(instance -> json.put("fromInstance", instance));
        segment.toInstance().ifPresent(instance -> json.put("toInstance", instance));
        json.set("bandwidth", Trees.number(segment.bandwidth()));
        if (segment.reverse()) {
            json.put("reverse", true);
        }
        if (segment.copy()) {
            json.put("copy", true);
        }
        ArrayNode links = json.putArray("links");
        for (int i = 0; i < segment.hops().size(); i++) {
            ObjectNode link = writeHop(segment.hops().get(i));
            links.add(i < segment.tags().size() ? link.put("tag", segment.tags().get(i)) : link);
        }
        return json;
    }

    static ObjectNode writeHop(Hop hop) {
        return Trees.object().put("src", Addresses.write(hop.src())).put("dst", Addresses.write(hop.dst()));
    }
}
