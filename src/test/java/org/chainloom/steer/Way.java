package org.chainloom.steer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainEdge;
import org.chainloom.api.End;
import org.chainloom.api.Match;
import org.chainloom.api.Trace;
import org.chainloom.api.TraceStep;
import org.chainloom.network.Attachment;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Network;
import org.onosproject.net.ConnectPoint;

/** The instances that one copy of a packet passes, and where it ends. */
final class Way {
    static final String DROPPED = "dropped";
    static final String UNSTEERED = "unsteered";

    final List<String> instances;
    final String exit;

    /** What the receiver answers, if this way ends at one and is no copy. */
    final Optional<Match> reply;

    Way(List<String> instances, String exit, Optional<Match> reply) {
        this.instances = List.copyOf(instances);
        this.exit = exit;
        this.reply = reply;
    }

    static List<Way> of(List<Trace> traces) {
        return traces.stream().map(Way::of).collect(Collectors.toList());
    }

    private static Way of(Trace trace) {
        List<String> instances = new ArrayList<>();
        trace.steps().forEach(step -> step.instance().ifPresent(instances::add));
        TraceStep last = trace.steps().get(trace.steps().size() - 1);
        String exit;
        switch (trace.outcome()) {
            case DELIVERED:
                exit = new ConnectPoint(last.in().deviceId(), last.out().orElseThrow()).toString();
                break;
            case DROPPED:
                exit = DROPPED;
                break;
            case NO_RULE:
                exit = trace.steps().size() == 1 ? UNSTEERED : "let go at " + last.in();
                break;
            default:
                exit = trace.outcome().toString();
        }
        return new Way(instances, exit, Optional.empty());
    }

    /** What a chain's definition asks for a packet from one of its ends. This uses nothing of the compiler. */
    static List<Way> asked(LiveMapping mapping, Network network, int end, Match packet) {
        List<Way> ways = new ArrayList<>();
        walk(mapping, new Appliances(network), end, packet, List.of(), false, ways);
        return ways;
    }

    private static void walk(
            LiveMapping mapping,
            Appliances appliances,
            int node,
            Match packet,
            List<String> passed,
            boolean copied,
            List<Way> ways) {
        Chain chain = mapping.chain();
        List<ChainEdge> edges = taken(chain, node, packet);
        if (edges.isEmpty()) {
            ways.add(new Way(passed, DROPPED, Optional.empty()));
        }
        for (ChainEdge edge : edges) {
            int next = chain.indexOf(edge.to());
            Attachment attachment = mapping.attachments().get(next);
            boolean copy = copied || edge.copy();
            if (attachment.instance().isEmpty()) {
                Match.Builder reply = packet.reversed().toBuilder();
                chain.nodes().get(next).at().flatMap(End::host).ifPresent(host -> reply.ethSrc(host.mac()));
                ways.add(new Way(
                        passed, attachment.in().toString(), copy ? Optional.empty() : Optional.of(reply.build())));
            } else {
                List<String> longer = new ArrayList<>(passed);
                longer.add(attachment.instance().get());
                walk(mapping, appliances, next, appliances.rewrite(attachment, packet), longer, copy, ways);
            }
        }
    }

    /** Every tap that wants the packet, and the narrowest of the other edges that do. */
    private static List<ChainEdge> taken(Chain chain, int node, Match packet) {
        List<ChainEdge> taken = new ArrayList<>();
        ChainEdge narrowest = null;
        for (ChainEdge edge : chain.edges()) {
            Match match = edge.match().orElse(Match.ANY);
            if (chain.indexOf(edge.from()) != node || !match.contains(packet)) {
                continue;
            }
            if (edge.copy()) {
                taken.add(edge);
            } else if (narrowest == null || narrowest.match().orElse(Match.ANY).contains(match)) {
                narrowest = edge;
            }
        }
        Optional.ofNullable(narrowest).ifPresent(taken::add);
        return taken;
    }

    /** In words that compare, with each instance under another name. */
    static List<String> words(List<Way> ways, UnaryOperator<String> name) {
        return ways.stream()
                .map(way ->
                        way.instances.stream().map(id -> name.apply(id) + " ").collect(Collectors.joining()) + way.exit)
                .sorted()
                .collect(Collectors.toList());
    }

    static List<String> words(List<Way> ways) {
        return words(ways, id -> id);
    }
}
