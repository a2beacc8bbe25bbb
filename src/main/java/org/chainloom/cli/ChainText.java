package org.chainloom.cli;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainEdge;
import org.chainloom.api.ChainNode;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.Counters;
import org.chainloom.api.HistoryEntry;
import org.chainloom.api.Hop;
import org.chainloom.api.Impact;
import org.chainloom.api.Match;
import org.chainloom.api.Preview;
import org.chainloom.api.Protection;
import org.chainloom.api.Reason;
import org.chainloom.api.Route;
import org.chainloom.api.Segment;
import org.chainloom.api.Stop;
import org.chainloom.codec.Addresses;
import org.chainloom.codec.HistoryJson;
import org.chainloom.text.Table;
import org.chainloom.text.Words;

/** Chains and their statuses as lines of text. */
final class ChainText {
    private ChainText() {}

    /** One chain in full, and several as a table. */
    static List<String> outcome(List<ChainStatus> statuses) {
        return statuses.size() == 1 ? details(statuses.get(0), Map.of()) : table(statuses, Map.of());
    }

    static List<String> table(List<ChainStatus> statuses, Map<String, Counters> counters) {
        if (statuses.isEmpty()) {
            return List.of("No chains.");
        }
        Table table = new Table().row("NAME", "STATE", "MBIT/S", "THROUGH", "LATENCY", "PACKETS", "REASON");
        Map<ChainState, Integer> states = new EnumMap<>(ChainState.class);
        for (ChainStatus status : statuses) {
            states.merge(status.state(), 1, Integer::sum);
            Counters traffic = counters.get(status.name());
            table.row(
                    status.name(),
                    status.state(),
                    Amounts.number(entering(status.chain())),
                    through(status),
                    status.route()
                            .map(route -> Amounts.latency(route.latency()))
                            .orElse(Amounts.NONE),
                    traffic == null ? Amounts.NONE : traffic.packets(),
                    remarks(status));
        }
        List<String> lines = table.lines();
        lines.add(states.entrySet().stream()
                .map(state -> state.getValue() + " " + Words.keyword(state.getKey()))
                .collect(Collectors.joining(", ", Amounts.count(statuses.size(), "chain") + ": ", "")));
        statuses.forEach(status ->
                status.warnings().forEach(warning -> lines.add("Warning for " + status.name() + ": " + warning)));
        return lines;
    }

    /** The bandwidth that leaves the chain's ends. */
    private static double entering(Chain chain) {
        return chain.edges().stream()
                .filter(edge -> !edge.copy()
                        && chain.nodes().get(chain.indexOf(edge.from())).at().isPresent())
                .mapToDouble(ChainEdge::bandwidth)
                .sum();
    }

    /** The instances that serve the chain, or the types that it asks for. */
    private static String through(ChainStatus status) {
        Stream<String> functions = status.chain().nodes().stream()
                .filter(node -> node.type().isPresent())
                .map(node -> status.route().isEmpty()
                        ? node.type().orElseThrow()
                        : stops(status, node).stream()
                                .flatMap(stop -> stop.instance().stream())
                                .collect(Collectors.joining("+")))
                .filter(instances -> !instances.isEmpty());
        String joined = functions.collect(Collectors.joining(","));
        return joined.isEmpty() ? Amounts.NONE : joined;
    }

    private static String remarks(ChainStatus status) {
        return Stream.concat(
                        status.reason().stream(),
                        status
                                .refusedChange()
                                .map(why -> "the old version stays; the new one does not fit: " + why)
                                .stream())
                .collect(Collectors.joining("; "));
    }

    private static String codes(ChainStatus status) {
        return Stream.concat(
                        status.code().map(Reason.Code::keyword).stream(),
                        status.refusedChangeCode().map(code -> "the new version: " + code.keyword()).stream())
                .collect(Collectors.joining("; "));
    }

    static List<String> history(List<HistoryEntry> history) {
        if (history.isEmpty()) {
            return List.of("No history yet.");
        }
        Table table = new Table().row("TIME", "STATE", "TOOK", "CODE", "CAUSE");
        for (HistoryEntry entry : history) {
            table.row(
                    HistoryJson.write(entry.time()),
                    entry.state(),
                    entry.took().map(took -> took.toMillis() + " ms").orElse(Amounts.NONE),
                    entry.cause().code().keyword(),
                    entry.cause().sentence()
                            + entry.moved().map(moved -> "; " + moved).orElse("")
                            + entry.reason()
                                    .map(reason -> "; " + reason.sentence())
                                    .orElse(""));
        }
        return table.lines();
    }

    static List<String> details(ChainStatus status, Map<String, Counters> counters) {
        Chain chain = status.chain();
        Table summary = new Table().row("Name", chain.name()).row("State", status.state());
        if (!remarks(status).isEmpty()) {
            summary.row("Reason", remarks(status)).row("Code", codes(status));
        }
        status.warnings().forEach(warning -> summary.row("Warning", warning));
        summary.row("Match", chain.match()).row("Options", options(chain));
        status.route().ifPresent(route -> summary.row("Latency", Amounts.latency(route.latency())));
        Optional.ofNullable(counters.get(chain.name()))
                .ifPresent(traffic -> summary.row(
                        "Traffic",
                        traffic.packets() + " packets, " + traffic.bytes() + " bytes, " + traffic.dropped()
                                + " dropped"));
        Optional.ofNullable(counters.get(chain.name()))
                .ifPresent(traffic -> traffic.branches()
                        .forEach((instance, branch) -> summary.row(
                                "Branch",
                                instance + ": " + branch.packets() + " packets, " + branch.bytes() + " bytes")));
        Optional<Protection> protection = status.route().flatMap(Route::protection);
        protection.ifPresent(known ->
                summary.row("Backups", "at worst " + Amounts.latency(known.worstLatency()) + " with one link down"));
        List<String> lines = summary.lines();
        lines.add("");
        lines.addAll(nodes(status));
        lines.add("");
        lines.addAll(edges(status));
        protection.ifPresent(known -> {
            lines.add("");
            lines.addAll(backups(known));
        });
        return lines;
    }

    private static String options(Chain chain) {
        List<String> options = new ArrayList<>();
        options.add("profit " + Amounts.number(chain.profit()));
        options.add("priority " + chain.priority());
        options.add("on failure " + Words.keyword(chain.onFailure()));
        chain.maxLatency().ifPresent(limit -> options.add("at most " + Amounts.latency(limit)));
        if (chain.symmetric()) {
            options.add("symmetric");
        }
        if (chain.police()) {
            options.add("policed");
        }
        if (chain.protect()) {
            options.add("protected");
        }
        chain.avoid().forEach(id -> options.add("avoids " + id));
        chain.apart().forEach(group -> options.add(String.join(" apart from ", group)));
        return String.join(", ", options);
    }

    /** Several if the node is spread, and none if it is skipped or the chain has no place. */
    private static List<Stop> stops(ChainStatus status, ChainNode node) {
        return status.route().stream()
                .flatMap(route -> route.stops().stream())
                .filter(stop -> stop.node().equals(node.id()))
                .collect(Collectors.toList());
    }

    private static List<String> nodes(ChainStatus status) {
        Table table = new Table().row("NODE", "IS", "INSTANCE", "AT");
        for (ChainNode node : status.chain().nodes()) {
            List<Stop> stops = stops(status, node);
            if (stops.isEmpty()) {
                table.row(node.id(), kind(node), status.route().isPresent() ? "skipped" : Amounts.NONE, Amounts.NONE);
            }
            for (Stop stop : stops) {
                String share = stop.share() < 1 ? " (" + Amounts.percent(stop.share()) + ")" : "";
                table.row(
                        node.id(),
                        kind(node),
                        stop.instance().orElse(Amounts.NONE) + share,
                        NetworkText.arms(stop.in(), stop.out()));
            }
        }
        return table.lines();
    }

    private static String kind(ChainNode node) {
        String spread = node.spread() == ChainNode.AUTO ? "auto" : String.valueOf(node.spread());
        return node.type().orElseGet(() -> Addresses.write(node.at().orElseThrow()))
                + (node.spread() == 1 ? "" : ", spread " + spread)
                + (node.optional() ? ", optional" : "");
    }

    private static List<String> backups(Protection protection) {
        Table table = new Table().row("LINK FROM", "TO", "BACKUP");
        protection
                .backups()
                .forEach((link, way) -> table.row(Addresses.write(link.src()), Addresses.write(link.dst()), path(way)));
        protection
                .unprotected()
                .forEach(link -> table.row(Addresses.write(link.src()), Addresses.write(link.dst()), "none"));
        return table.lines();
    }

    private static List<String> edges(ChainStatus status) {
        Table table = new Table().row("EDGE", "MBIT/S", status.route().isPresent() ? "PATH" : "MATCH");
        if (status.route().isEmpty()) {
            for (ChainEdge edge : status.chain().edges()) {
                table.row(
                        label(edge.from(), edge.to(), edge.copy()),
                        Amounts.number(edge.bandwidth()),
                        edge.match().map(Match::toString).orElse(Amounts.NONE));
            }
            return table.lines();
        }
        for (Segment segment : status.route().get().segments()) {
            table.row(
                    label(
                            segment.fromInstance().orElse(segment.from()),
                            segment.toInstance().orElse(segment.to()),
                            segment.copy()),
                    Amounts.number(segment.bandwidth()),
                    path(segment.hops()));
        }
        return table.lines();
    }

    private static String label(String from, String to, boolean copy) {
        return from + " > " + to + (copy ? " (copy)" : "");
    }

    /** Each switch with the port by which the traffic leaves it, and then the last switch. */
    private static String path(List<Hop> hops) {
        if (hops.isEmpty()) {
            return "within one switch";
        }
        return hops.stream().map(hop -> Addresses.write(hop.src()) + " > ").collect(Collectors.joining())
                + hops.get(hops.size() - 1).dst().deviceId();
    }

    static List<String> preview(Preview preview) {
        List<String> lines = new ArrayList<>(outcome(preview.chains()));
        lines.add("");
        preview.plan().ifPresent(plan -> lines.addAll(NetworkText.plan("Plan", plan)));
        lines.add("Dry run: nothing has changed.");
        return lines;
    }

    static List<String> impact(Impact impact) {
        List<String> lines = new ArrayList<>();
        lines.add(
                "Without " + impact.lost() + ", " + Amounts.count(impact.moved().size(), "chain") + " would move and "
                        + impact.failed().size() + " would fail.");
        if (!impact.moved().isEmpty() || !impact.failed().isEmpty()) {
            Table table = new Table().row("NAME", "WOULD", "THROUGH", "LATENCY", "REASON");
            for (ChainStatus status : impact.moved()) {
                String latency = status.route()
                        .map(route -> Amounts.latency(route.latency()))
                        .orElse(Amounts.NONE);
                table.row(status.name(), "move", through(status), latency, remarks(status));
            }
            impact.failed()
                    .forEach(
                            status -> table.row(status.name(), "fail", through(status), Amounts.NONE, remarks(status)));
            lines.addAll(table.lines());
        }
        return lines;
    }
}
