package org.chainloom.api;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.onlab.packet.VlanId;
import org.onosproject.net.HostId;

/**
 * Finds the matches of a chain that no packet can meet, or that contradict its ends. The traffic that such a chain was
 * meant for would go round it. The service refuses a new one, and warns of one that is stored.
 */
public final class MatchCheck {
    private static final String MATCH = "match";

    private final Chain chain;
    private final Predicate<ChainNode> routed;

    /** By message, since several ways through a graph may lead to one fault. */
    private final Map<String, InvalidChainException> faults = new LinkedHashMap<>();

    private MatchCheck(Chain chain, Predicate<ChainNode> routed) {
        this.chain = chain;
        this.routed = routed;
    }

    /**
     * Every fault, with its field given as a path such as {@code edges[1].match.ipProto}.
     *
     * @param routed whether a function may be a router, which gives packets new MAC addresses and a new VLAN
     */
    public static List<InvalidChainException> faults(Chain chain, Predicate<ChainNode> routed) {
        MatchCheck check = new MatchCheck(chain, routed);
        check.run();
        return List.copyOf(check.faults.values());
    }

    /**
     * The {@link #faults} as sentences for a status, and the edges that get traffic only if an inline function rewrites
     * headers. Those are no faults, since some functions do.
     */
    public static List<String> warnings(Chain chain, Predicate<ChainNode> routed) {
        List<String> warnings = new ArrayList<>();
        faults(chain, routed)
                .forEach(fault -> warnings.add("Traffic may miss this chain because of " + fault.getMessage() + "."));
        MatchCheck check = new MatchCheck(chain, routed);
        chain.edges().stream()
                .filter(check::needsRewriting)
                .forEach(edge -> warnings.add("Unless a function rewrites headers, no packet takes the edge from "
                        + edge.from() + " to " + edge.to() + ": none that arrives has "
                        + edge.match().orElseThrow() + "."));
        return List.copyOf(warnings);
    }

    private boolean needsRewriting(ChainEdge edge) {
        return edge.match().isPresent()
                && node(edge.from()).at().isEmpty()
                && !isBehindRouterOrTap(edge.from(), new HashSet<>())
                && !arrives(edge.match().get(), edge.from(), new HashSet<>());
    }

    /** Whether some of a match's packets reach a function, if those before it change nothing. */
    private boolean arrives(Match wanted, String function, Set<String> seen) {
        return seen.add(function)
                && chain.edges().stream()
                        .filter(edge -> edge.to().equals(function))
                        .anyMatch(edge -> node(edge.from()).at().isPresent()
                                ? sends(edge, wanted)
                                : edge.match()
                                        .map(wanted::overlaps)
                                        .orElseGet(() -> arrives(wanted, edge.from(), seen)));
    }

    private boolean sends(ChainEdge edge, Match wanted) {
        List<Flaw> flaws = new ArrayList<>();
        node(edge.from()).at().flatMap(End::host).ifPresent(host -> checkSender(wanted, host, flaws));
        return flaws.isEmpty() && entering(edge).overlaps(wanted);
    }

    private void run() {
        new HeaderCheck(chain.match(), flaw -> add(MATCH, flaw)).run();
        for (ChainEdge edge : chain.edges()) {
            ChainNode from = node(edge.from());
            if (from.at().isEmpty() && edge.match().isEmpty()) {
                continue;
            }
            Match taken = from.at().isPresent() ? entering(edge) : edge.match().orElseThrow();
            List<Flaw> flaws = new ArrayList<>();
            Optional<HostId> sender = from.at().flatMap(End::host);
            if (edge.match().isPresent()) {
                new HeaderCheck(taken, flaws::add).run();
            }
            sender.ifPresent(host -> checkSender(taken, host, flaws));
            if (chain.symmetric() && !edge.copy()) {
                checkReplies(taken, flaws);
            }
            if (!edge.copy() && addressesAnyone(taken, sender)) {
                receivers(edge).forEach(receiver -> checkReceiver(taken, sender, receiver, flaws));
            }
            flaws.forEach(flaw -> add(origin(edge, flaw.header), flaw));
            if (from.at().isPresent()) {
                checkTaken(edge);
            }
        }
    }

    private Match entering(ChainEdge edge) {
        return edge.match().orElse(Match.ANY).intersect(chain.match()).orElseThrow();
    }

    private static void checkSender(Match match, HostId host, List<Flaw> flaws) {
        String comes = "the traffic comes from host " + host;
        match.ethSrc()
                .filter(mac -> !mac.equals(host.mac()))
                .ifPresent(mac -> flaws.add(new Flaw("ethSrc", mac, comes + "; remove ethSrc, or start at a port")));
        match.ethDst()
                .filter(host.mac()::equals)
                .ifPresent(mac -> flaws.add(new Flaw(
                        "ethDst", mac, comes + ", which sends nothing to itself; give the receiver's address")));
        match.vlan()
                .filter(vlan -> isInAnother(host, vlan))
                .ifPresent(vlan -> flaws.add(new Flaw(
                        "vlan", vlan, comes + "; remove vlan, or start at " + host.mac() + "/" + vlan + " or a port")));
    }

    /** Replies are recognised by the match with its sides changed, and none comes from a group. */
    private static void checkReplies(Match match, List<Flaw> flaws) {
        String remedy = "no reply comes from a broadcast or multicast address; remove symmetric, and give the replies"
                + " a chain of their own";
        match.ethDst().filter(HeaderCheck::isGroup).ifPresent(mac -> flaws.add(new Flaw("ethDst", mac, remedy)));
        match.ipDsts().stream()
                .filter(HeaderCheck::isGroup)
                .findFirst()
                .ifPresent(prefix -> flaws.add(new Flaw("ipDst", prefix, remedy)));
    }

    private static boolean addressesAnyone(Match match, Optional<HostId> sender) {
        return match.ethDst().isPresent()
                || match.vlan().isPresent()
                || sender.flatMap(MatchCheck::vlan).isPresent();
    }

    /** The hosts that get an edge's frames as they are. A tap's host expects the frames of others. */
    private List<ChainNode> receivers(ChainEdge first) {
        List<ChainNode> hosts = new ArrayList<>();
        List<ChainNode> reached = new ArrayList<>(List.of(node(first.to())));
        Set<String> seen = new HashSet<>(Set.of(first.to()));
        for (int i = 0; i < reached.size(); i++) {
            ChainNode node = reached.get(i);
            if (node.at().flatMap(End::host).isPresent()) {
                hosts.add(node);
            } else if (node.at().isEmpty() && !routed.test(node)) {
                chain.edges().stream()
                        .filter(edge -> edge.from().equals(node.id()))
                        .filter(edge -> !edge.copy() && edge.match().isEmpty() && seen.add(edge.to()))
                        .forEach(edge -> reached.add(node(edge.to())));
            }
        }
        return isBehindRouterOrTap(first.from(), new HashSet<>()) ? List.of() : hosts;
    }

    private boolean isBehindRouterOrTap(String id, Set<String> seen) {
        ChainNode node = node(id);
        return node.at().isEmpty()
                && seen.add(id)
                && (routed.test(node)
                        || chain.edges().stream()
                                .filter(edge -> edge.to().equals(id))
                                .anyMatch(edge -> edge.copy() || isBehindRouterOrTap(edge.from(), seen)));
    }

    private void checkReceiver(Match match, Optional<HostId> sender, ChainNode receiver, List<Flaw> flaws) {
        HostId host = receiver.at().flatMap(End::host).orElseThrow();
        String goes = "the traffic goes to host " + host + " and passes no routed function";
        match.ethDst()
                .filter(mac -> !mac.equals(host.mac()) && !HeaderCheck.isGroup(mac))
                .ifPresent(mac -> flaws.add(new Flaw("ethDst", mac, goes + "; remove ethDst, or end at a port")));
        // Without replies, what a tagged host sends may well be meant for another VLAN's port.
        Optional<Integer> tag =
                match.vlan().or(() -> sender.filter(any -> chain.symmetric()).flatMap(MatchCheck::vlan));
        if (tag.isPresent() && isInAnother(host, tag.get())) {
            String remedy = "; end at " + host.mac() + "/" + tag.get() + " or a port";
            if (match.vlan().isPresent()) {
                flaws.add(new Flaw("vlan", tag.get(), goes + remedy));
            } else {
                add(new InvalidChainException(
                        "symmetric", true, goes + ", so no reply is in the sender's VLAN" + remedy));
            }
        }
    }

    /** An edge from an end gets nothing if a narrower one takes all that it matches of the chain's traffic. */
    private void checkTaken(ChainEdge edge) {
        if (edge.copy() || edge.match().isEmpty()) {
            return;
        }
        Match own = edge.match().get();
        chain.edges().stream()
                .filter(other -> other.from().equals(edge.from()) && !other.copy() && !other.equals(edge))
                .filter(other -> other.match()
                        .filter(narrower -> own.contains(narrower) && narrower.contains(entering(edge)))
                        .isPresent())
                .forEach(other -> add(new InvalidChainException(
                        path(edge),
                        own,
                        "the edge to " + other.to() + " takes all of this that the chain matches; widen the chain's"
                                + " match, or remove an edge")));
    }

    /** The match in which the user gave a header that an edge's traffic has. */
    private String origin(ChainEdge edge, String header) {
        boolean own = edge.match().filter(match -> match.has(header)).isPresent();
        return own || node(edge.from()).at().isEmpty() ? path(edge) : MATCH;
    }

    private String path(ChainEdge edge) {
        return "edges[" + chain.edges().indexOf(edge) + "]." + MATCH;
    }

    private ChainNode node(String id) {
        return chain.nodes().get(chain.indexOf(id));
    }

    /** An id without a VLAN stands for all frames of its address, tagged or not. */
    private static boolean isInAnother(HostId host, int vlan) {
        return vlan(host).filter(own -> own != vlan).isPresent();
    }

    /** A tag of 0 gives a frame a priority, and no VLAN. */
    private static Optional<Integer> vlan(HostId host) {
        return Optional.of((int) host.vlanId().toShort()).filter(id -> id > 0 && id < VlanId.RESERVED);
    }

    private void add(String match, Flaw flaw) {
        add(new InvalidChainException(match + "." + flaw.header, flaw.value, flaw.remedy));
    }

    private void add(InvalidChainException fault) {
        faults.putIfAbsent(fault.getMessage(), fault);
    }

    /** A fault of one header, before it is known in which match the header stands. */
    static final class Flaw {
        private final String header;
        private final Object value;
        private final String remedy;

        Flaw(String header, Object value, String remedy) {
            this.header = header;
            this.value = value;
            this.remedy = remedy;
        }
    }
}
