package org.chainloom.steer;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.api.ChainNode;
import org.chainloom.model.Direction;
import org.chainloom.network.Attachment;
import org.chainloom.network.ChainSegment;
import org.chainloom.network.LiveInstance;
import org.onosproject.net.ConnectPoint;

/**
 * Decides whether a chain can change from one placement to another under traffic.
 *
 * <p>A packet carries nothing through a function, so at an instance that both placements use it may change from one to
 * the other. That is harmless if the two agree on what lies before the instance, or on what lies after it: the packet
 * then passes the functions of one version or the other. If not, as when two functions swap places, it could skip one.
 */
public final class Handover {
    /** Numbers the distinct parts of graphs, so that they compare cheaply however much they branch. */
    private final Map<Object, Integer> parts = new HashMap<>();

    private final Set<Attachment> shared;

    /** Without matches on edges, every rule repeats the chain's match and so takes only its own version's packets. */
    private final boolean edgesMatch;

    private Handover(Placement old, Placement next) {
        shared = new HashSet<>(old.mapping().attachments());
        shared.retainAll(next.mapping().attachments());
        edgesMatch = Stream.of(old, next)
                .flatMap(version -> version.chain().edges().stream())
                .anyMatch(edge -> edge.match().isPresent());
    }

    public static boolean isSafe(Placement old, Placement next) {
        Handover handover = new Handover(old, next);
        Version one = handover.new Version(old);
        Version two = handover.new Version(next);
        return Sets.intersection(one.otherPorts(), two.otherPorts()).isEmpty()
                && handover.shared.stream()
                        .filter(attachment -> attachment.instance().isPresent())
                        .allMatch(attachment -> one.before(one.node(attachment)) == two.before(two.node(attachment))
                                || one.after(one.node(attachment)) == two.after(two.node(attachment)));
    }

    /** One placement's graph, as seen from each node. */
    private final class Version {
        private final Placement placement;
        private final Traffic traffic;
        private final List<Attachment> attachments;
        private final Map<Integer, Integer> before = new HashMap<>();
        private final Map<Integer, Integer> after = new HashMap<>();

        Version(Placement placement) {
            this.placement = placement;
            this.traffic = placement.traffic();
            this.attachments = placement.mapping().attachments();
        }

        int node(Attachment attachment) {
            return placement.mapping().carried().position(attachments.indexOf(attachment));
        }

        /**
         * The ports of the attachments that the other version lacks. It has them only if functions were declared anew.
         */
        Set<ConnectPoint> otherPorts() {
            Set<ConnectPoint> ports = new HashSet<>();
            attachments.stream()
                    .filter(attachment -> !shared.contains(attachment))
                    .forEach(attachment -> ports.addAll(List.of(attachment.in(), attachment.out())));
            return ports;
        }

        int before(int node) {
            if (!before.containsKey(node)) {
                ImmutableMultiset.Builder<Object> edges = ImmutableMultiset.builder();
                for (int index : traffic.feeding(node, Direction.FORWARD)) {
                    ChainSegment segment = traffic.segments().get(index);
                    edges.add(List.of(label(segment), Set.copyOf(traffic.narrowerThan(index)), before(segment.from())));
                }
                Object entering =
                        edgesMatch && traffic.isEnd(node) ? placement.chain().match() : "";
                before.put(node, number(List.of(label(node), entering, edges.build())));
            }
            return before.get(node);
        }

        int after(int node) {
            if (!after.containsKey(node)) {
                ImmutableMultiset.Builder<Object> edges = ImmutableMultiset.builder();
                for (int index : traffic.isEnd(node) ? List.<Integer>of() : traffic.leaving(node, Direction.FORWARD)) {
                    ChainSegment segment = traffic.segments().get(index);
                    edges.add(List.of(label(segment), after(segment.to())));
                }
                after.put(node, number(List.of(label(node), edges.build())));
            }
            return after.get(node);
        }

        private int number(Object part) {
            return parts.computeIfAbsent(part, first -> parts.size());
        }

        private Object label(ChainSegment segment) {
            return List.of(segment.edge().match(), segment.edge().copy());
        }

        /** Instances of one type are alike, but for the shared ones: a packet may change versions at each of those. */
        private Object label(int node) {
            ChainNode own = traffic.chain().nodes().get(node);
            Set<Attachment> serving = placement.mapping().carried().stopsOf(node).stream()
                    .map(attachments::get)
                    .filter(attachment -> attachment.instance().isPresent() && shared.contains(attachment))
                    .collect(Collectors.toSet());
            return List.of(own.at(), own.type().map(LiveInstance::typeKey), serving);
        }
    }
}
