package org.chainloom.steer;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.api.Match;
import org.chainloom.network.Attachment;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Network;
import org.onosproject.net.ConnectPoint;

/**
 * The rules that keep from ordinary forwarding, and from ONOS, what comes out of a function or has a tag and is no
 * chain's. They follow from the uses that each port is put to.
 */
final class Fences {
    /** ARP, LLDP and BDDP. ONOS floods them or sends them everywhere, and learns hosts and links from what returns. */
    static final List<Match> DISCOVERY = Stream.of(0x0806, 0x88cc, 0x8942)
            .map(type -> Match.builder().ethType(type).build())
            .collect(Collectors.toUnmodifiableList());

    /** What a port may receive. */
    enum Use {
        /** Whatever was sent into the function on it. */
        INLINE,
        /** Packets from an inline function, for rules that would take {@link #DISCOVERY} too. */
        OPEN,
        /** Packets from a function, for rules that lie below ONOS's own. */
        UNSEALED,
        VLAN,
        MPLS,
        /** Tagged packets, for transit rules that may lie as low as a fence. */
        LOW_TRANSIT
    }

    private Fences() {}

    /**
     * Reports the ports of the declared functions, whether or not a chain uses them, and those towards lost switches.
     */
    static void forEachUse(Network network, BiConsumer<ConnectPoint, Use> action) {
        network.towardsLostSwitches()
                .forEach(port -> List.of(Use.VLAN, Use.MPLS).forEach(use -> action.accept(port, use)));
        network.instances()
                .forEach(instance -> instance.attachment()
                        .ifPresent(attachment -> forEachUse(attachment, attachment.inline(), action)));
    }

    static void forEachUse(Placement placement, BiConsumer<ConnectPoint, Use> action) {
        LiveMapping mapping = placement.mapping();
        mapping.attachments().stream()
                .filter(attachment -> attachment.instance().isPresent())
                .forEach(attachment -> forEachUse(attachment, placement.seals(attachment), action));
        openPorts(placement).forEach(port -> action.accept(port, Use.OPEN));
        Use tagged = placement.scheme().encapsulation() == Encapsulation.VLAN ? Use.VLAN : Use.MPLS;
        Use use = placement.scheme().layout() == RuleLayout.V1 ? Use.LOW_TRANSIT : tagged;
        for (int segment = 0; segment < mapping.segments().size(); segment++) {
            mapping.hops(segment).forEach(hop -> action.accept(hop.dst(), use));
        }
        mapping.backups().hops().forEach(hop -> action.accept(hop.dst(), use));
    }

    /**
     * The ports of inline functions on which the plain fence does not stop {@link #DISCOVERY}, given this placement.
     */
    static Set<ConnectPoint> openPorts(Placement placement) {
        Set<ConnectPoint> ports = new LinkedHashSet<>();
        for (Attachment attachment : placement.mapping().attachments()) {
            for (ConnectPoint port :
                    attachment.inline() ? List.of(attachment.in(), attachment.out()) : List.<ConnectPoint>of()) {
                if (!placement.seals(attachment)
                        || placement.claims().stream()
                                .anyMatch(claim -> claim.port().equals(port)
                                        && DISCOVERY.stream().anyMatch(claim.match()::overlaps))) {
                    ports.add(port);
                }
            }
        }
        return ports;
    }

    private static void forEachUse(Attachment attachment, boolean sealed, BiConsumer<ConnectPoint, Use> action) {
        for (ConnectPoint port : List.of(attachment.in(), attachment.out())) {
            if (attachment.inline()) {
                action.accept(port, Use.INLINE);
            }
            if (!sealed) {
                action.accept(port, Use.UNSEALED);
            }
        }
    }

    /**
     * The fences of one port.
     *
     * @param owned the encapsulations of which no other traffic should have a tag
     */
    static List<Rule> rules(ConnectPoint port, Set<Use> uses, Set<Encapsulation> owned, RuleCompiler compiler) {
        List<Rule> rules = new ArrayList<>();
        if (uses.contains(Use.INLINE) || uses.contains(Use.UNSEALED)) {
            int priority = uses.contains(Use.UNSEALED) ? Priorities.LOW_FENCE : Priorities.HIGH_FENCE;
            rules.addAll(compiler.drop(Rule.Role.FENCE, port, priority, Match.ANY));
        }
        if (uses.contains(Use.INLINE) && (uses.contains(Use.OPEN) || uses.contains(Use.UNSEALED))) {
            DISCOVERY.forEach(
                    match -> rules.addAll(compiler.drop(Rule.Role.FENCE, port, Priorities.DISCOVERY_FENCE, match)));
        }
        for (Encapsulation tags : owned) {
            if (uses.contains(tags == Encapsulation.VLAN ? Use.VLAN : Use.MPLS) && !uses.contains(Use.LOW_TRANSIT)) {
                rules.add(compiler.dropTagged(port, tags));
            }
        }
        return rules;
    }
}
