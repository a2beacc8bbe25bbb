package org.chainloom.control.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainNode;
import org.chainloom.api.End;
import org.chainloom.api.Limits;
import org.chainloom.api.Reason;
import org.chainloom.codec.Trees;
import org.chainloom.model.Request;
import org.chainloom.network.Attachment;
import org.chainloom.network.Buckets;
import org.chainloom.network.CarriedChain;
import org.chainloom.network.ChainSegment;
import org.chainloom.network.LiveInstance;
import org.chainloom.network.Network;
import org.chainloom.network.Requests;
import org.chainloom.network.Resource;
import org.chainloom.steer.Claims;
import org.chainloom.steer.Gates;
import org.chainloom.steer.Refusal;
import org.chainloom.steer.Traffic;
import org.chainloom.text.Words;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/** Which instances and devices one chain may use, capacity aside, and why not the others. */
final class Eligibility {
    private static final int MAX_NAMED = 4;

    /** A chain is not kept going on less of its bandwidth than one bucket has. */
    private static final double LEAST_SCALE = 1.0 / Buckets.COUNT;

    private final PlacementRequest request;
    private final Chain chain;
    private final Network network;
    private final Drains drains;
    private final Bookings bookings;
    private final List<String> exclusions = new ArrayList<>();
    private final Crowding crowding = new Crowding();
    private CarriedChain carried;

    Eligibility(PlacementRequest request, Network network, Drains drains, Bookings bookings) {
        this.request = request;
        this.chain = request.chain();
        this.network = network;
        this.drains = drains;
        this.bookings = bookings;
        this.carried = CarriedChain.whole(chain);
    }

    /** The form of the chain that {@link #request()} has asked for. */
    CarriedChain carried() {
        return carried;
    }

    Request request() throws Refusal {
        Traffic traffic = Gates.widestTraffic(chain, network);
        Set<String> skipped = new LinkedHashSet<>();
        Map<String, List<Integer>> shares = new LinkedHashMap<>();
        List<List<String>> hosts = new ArrayList<>();
        double scale = 1;
        for (int i = 0; i < chain.nodes().size(); i++) {
            ChainNode node = chain.nodes().get(i);
            try {
                if (node.at().isPresent()) {
                    checkEnd(node.at().get());
                    hosts.add(List.of());
                } else if (request.attempt().skipped.contains(node.id())) {
                    skipped.add(node.id());
                } else if (node.spread() == 1) {
                    List<String> open = instances(i, traffic);
                    checkCrowding(node, open);
                    hosts.add(single(node, open));
                } else {
                    List<String> open = instances(i, traffic);
                    Shares cut = spread(i, open);
                    checkCrowding(node, open);
                    shares.put(node.id(), cut.buckets());
                    hosts.addAll(cut.allowed());
                    scale = Math.min(scale, cut.scale());
                }
            } catch (Refusal refusal) {
                if (!node.optional()) {
                    throw refusal;
                }
                skipped.add(node.id());
            }
        }
        carried = skipped.isEmpty() && shares.isEmpty() ? carried : new CarriedChain(chain, skipped, shares, scale);
        Map<Integer, List<String>> allowed = new HashMap<>();
        IntStream.range(0, hosts.size()).forEach(stop -> allowed.put(stop, hosts.get(stop)));
        try {
            return Requests.of(carried, network, allowed, request.avoided(network, drains));
        } catch (IllegalArgumentException e) {
            throw new Refusal(Reason.Code.TOO_COMPLEX, "", e.getMessage());
        }
    }

    /** What to add to the reason of a rejection: the instances and switches that were out of the question. */
    String remarks() {
        List<String> all = new ArrayList<>(exclusions);
        request.faults().values().forEach(fault -> all.add(fault.sentence()));
        return all.isEmpty() ? "" : " (" + some(all) + ")";
    }

    private void checkEnd(End end) throws Refusal {
        ConnectPoint port = network.locate(end)
                .orElseThrow(() -> new Refusal(
                        Reason.Code.HOST_UNKNOWN,
                        end,
                        "host " + end + " is not known to ONOS; check the id, or let it send a packet"));
        Optional<Reason> fault = network.endFault(port)
                .or(() -> Optional.ofNullable(request.faults().get(port.deviceId())));
        if (fault.isPresent()) {
            String remedy =
                    fault.get().code() == Reason.Code.NOT_AN_EDGE ? "; a chain starts and ends on edge ports" : "";
            throw new Refusal(fault.get().withSentence("its end " + end + " cannot be used: " + fault.get() + remedy));
        }
    }

    private List<String> instances(int position, Traffic traffic) throws Refusal {
        ChainNode node = chain.nodes().get(position);
        String type = node.type().orElseThrow();
        if (network.instances(type).isEmpty()) {
            Set<String> known =
                    network.instances().stream().map(LiveInstance::type).collect(Collectors.toSet());
            throw new Refusal(
                    Reason.Code.UNKNOWN_FUNCTION,
                    type,
                    "no function of type " + type + " is declared; add one to network config"
                            + Words.nearest(type, known)
                                    .map(near -> ", or did you mean " + near + "?")
                                    .orElse(""));
        }
        List<String> open = new ArrayList<>();
        List<String> closed = new ArrayList<>();
        for (LiveInstance instance : network.instances(type)) {
            if (node.allowed().isEmpty() || node.allowed().stream().anyMatch(instance::namedBy)) {
                obstacle(instance, position, traffic)
                        .ifPresentOrElse(why -> closed.add(instance.id() + " " + why), () -> open.add(instance.id()));
            }
        }
        if (open.isEmpty()) {
            throw new Refusal(
                    closed.isEmpty() ? Reason.Code.NO_ALLOWED_HOST : Reason.Code.NO_USABLE_INSTANCE,
                    type,
                    closed.isEmpty()
                            ? "no function of type " + type + " is among the allowed "
                                    + some(List.copyOf(node.allowed())) + "; correct that list"
                            : "no function of type " + type + " can be used: " + some(closed));
        }
        exclusions.addAll(closed);
        return open;
    }

    /** An optional function gives way to the others, and a spread one that is carried makes do with one instance. */
    private void checkCrowding(ChainNode node, List<String> open) throws Refusal {
        int needed = request.need() == PlacementRequest.Need.ALL ? Math.max(1, node.spread()) : 1;
        if (node.optional() || crowding.add(node.id(), needed, open)) {
            return;
        }
        Set<String> rivals = crowding.rivals();
        String functions = chain.nodes().stream()
                .map(ChainNode::id)
                .filter(id -> id.equals(node.id()) || rivals.contains(id))
                .collect(Collectors.joining(", "));
        throw new Refusal(
                Reason.Code.TOO_FEW_INSTANCES,
                node.id(),
                "there are too few instances of " + node.type().orElseThrow() + ": " + functions
                        + " cannot share one, and only " + crowding.contested().size() + " can serve them ("
                        + String.join(", ", crowding.contested()) + "); add an instance, or pass fewer" + remarks());
    }

    private Map<String, Integer> servingNow(ChainNode node) {
        return request.before()
                .map(before -> before.mapping().instancesOf(node.id()))
                .orElse(Map.of());
    }

    private List<String> single(ChainNode node, List<String> open) {
        List<String> kept =
                servingNow(node).keySet().stream().filter(open::contains).collect(Collectors.toList());
        return request.attempt().keepsInstances && !kept.isEmpty() ? kept : open;
    }

    private Shares spread(int position, List<String> open) throws Refusal {
        ChainNode node = chain.nodes().get(position);
        Map<String, Integer> before = request.attempt().keepsShares ? servingNow(node) : Map.of();
        List<Shares.Candidate> candidates = candidates(position, open);
        boolean auto = node.spread() == ChainNode.AUTO;
        // An instance that returns is not taken back for its own sake, since that would break connections.
        boolean asBefore = request.before()
                .filter(old -> !before.isEmpty() && old.chain().nodes().contains(node))
                .isPresent();
        int wanted = asBefore ? before.size() : node.spread();
        Shares cut = new Shares(candidates, before, auto ? 1 : wanted, auto ? Limits.SPREAD : node.spread());
        if (auto && request.attempt().extraInstances > 0) {
            int more = Math.min(Limits.SPREAD, cut.instances() + request.attempt().extraInstances);
            cut = new Shares(candidates, before, more, more);
        }
        if (cut.scale() < (request.need() == PlacementRequest.Need.ANY && !node.optional() ? LEAST_SCALE : 1)) {
            throw new Refusal(
                    Reason.Code.FUNCTION_FULL,
                    node.id(),
                    node.id() + " needs " + Trees.number(carried.demand(position)) + ", but "
                            + (auto ? "its instances" : node.spread() + " instances") + " have room for "
                            + Math.round(Math.floor(100 * cut.scale()))
                            + "% of that; spread it over more, or add capacity" + remarks());
        }
        if (cut.instances() < node.spread() && request.need() == PlacementRequest.Need.ALL && !node.optional()) {
            throw new Refusal(
                    Reason.Code.TOO_FEW_INSTANCES,
                    node.id(),
                    node.id() + " is to be spread over " + node.spread() + " instances, but only " + cut.instances()
                            + " can serve it; lower spread, or add an instance" + remarks());
        }
        return cut;
    }

    /** Those of some instances that the chain's traffic can reach, each with the room that it and its ports have. */
    private List<Shares.Candidate> candidates(int position, List<String> open) {
        Set<String> avoided = request.avoided(network, drains);
        Set<DeviceId> reachable = chain.nodes().stream()
                .flatMap(node -> node.at().flatMap(network::locate).stream())
                .findFirst()
                .map(end -> network.reachableFrom(
                        end.deviceId(),
                        link -> avoided.contains(link.dst().deviceId().toString())))
                .orElse(network.devices());
        double arriving = carried.segments().stream()
                .filter(one -> one.to() == position && !one.reverse())
                .mapToDouble(ChainSegment::bandwidth)
                .sum();
        List<Shares.Candidate> candidates = new ArrayList<>();
        for (String id : open) {
            LiveInstance instance = network.instance(id).orElseThrow();
            Attachment at = instance.attachment().orElseThrow();
            double onPort = arriving * (at.oneArmed() && chain.symmetric() ? 2 : 1);
            double room = Math.min(
                    room(Resource.function(id), carried.demand(position)),
                    Math.min(room(Resource.outbound(at.in()), onPort), room(Resource.inbound(at.out()), onPort)));
            if (reachable.contains(at.in().deviceId())
                    && reachable.contains(at.out().deviceId())) {
                candidates.add(new Shares.Candidate(id, instance.declared().capacity(), room * Buckets.COUNT));
            }
        }
        return candidates;
    }

    /** How many times an amount fits on a resource. */
    private double room(Resource resource, double amount) {
        return amount == 0
                ? Buckets.COUNT
                : Math.max(0, network.available(resource) - bookings.load(resource)) / amount;
    }

    private Optional<String> obstacle(LiveInstance instance, int position, Traffic traffic) {
        if (!instance.usable()) {
            return instance.fault().map(fault -> "is out of use because " + fault);
        }
        Attachment attachment = instance.attachment().orElseThrow();
        if (drains.covers(instance)) {
            return Optional.of("is drained");
        }
        if (chain.avoid().stream().anyMatch(instance::namedBy)) {
            return Optional.of("is one that the chain avoids");
        }
        if (attachment.oneArmed() && traffic.needsTwoArms(position)) {
            return Optional.of("has one arm, on which this match cannot tell replies from requests");
        }
        return request.faults().entrySet().stream()
                .filter(suspect -> attachment.touches(suspect.getKey()))
                .map(suspect -> "is out of reach because " + suspect.getValue())
                .findFirst()
                .or(() -> !bookings.hasClaims(attachment)
                        ? Optional.empty()
                        : bookings.rival(chain.name(), Claims.at(traffic, position, attachment))
                                .map(rival ->
                                        "serves chain \"" + rival.getKey() + "\", whose match overlaps this one's"));
    }

    private static String some(List<String> clauses) {
        String named = clauses.stream().distinct().limit(MAX_NAMED).collect(Collectors.joining("; "));
        return clauses.size() > MAX_NAMED ? named + "; and " + (clauses.size() - MAX_NAMED) + " more" : named;
    }
}
