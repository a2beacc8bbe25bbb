package org.chainloom.control.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainNode;
import org.chainloom.api.End;
import org.chainloom.api.Reason;
import org.chainloom.model.Request;
import org.chainloom.network.Attachment;
import org.chainloom.network.LiveInstance;
import org.chainloom.network.Network;
import org.chainloom.network.Requests;
import org.chainloom.steer.Claims;
import org.chainloom.steer.Gates;
import org.chainloom.steer.Refusal;
import org.chainloom.steer.Traffic;
import org.chainloom.text.Words;
import org.onosproject.net.ConnectPoint;

/** Which instances and devices one chain may use, capacity aside, and why not the others. */
final class Eligibility {
    private static final int MAX_NAMED = 4;

    private final PlacementRequest request;
    private final Chain chain;
    private final Network network;
    private final Drains drains;
    private final Bookings bookings;
    private final List<String> exclusions = new ArrayList<>();

    Eligibility(PlacementRequest request, Network network, Drains drains, Bookings bookings) {
        this.request = request;
        this.chain = request.chain();
        this.network = network;
        this.drains = drains;
        this.bookings = bookings;
    }

    Request request() throws Refusal {
        Traffic traffic = Gates.widestTraffic(chain, network);
        Map<Integer, List<String>> allowed = new HashMap<>();
        for (int i = 0; i < chain.nodes().size(); i++) {
            ChainNode node = chain.nodes().get(i);
            if (node.at().isPresent()) {
                checkEnd(node.at().get());
            } else {
                allowed.put(i, instances(i, traffic));
            }
        }
        try {
            return Requests.of(chain, network, allowed, avoided());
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
        return request.before()
                .filter(before -> request.keepsInstances())
                .flatMap(before -> before.mapping().instanceOf(node.id()))
                .filter(open::contains)
                .map(List::of)
                .orElse(open);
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
                .or(() -> bookings.rival(chain.name(), Claims.at(traffic, position, attachment))
                        .map(rival -> "serves chain \"" + rival.getKey() + "\", whose match overlaps this one's"));
    }

    private Set<String> avoided() {
        Set<String> devices = new LinkedHashSet<>();
        if (!chain.avoid().isEmpty()) {
            network.devices().stream()
                    .map(Object::toString)
                    .filter(device -> chain.avoid().stream().anyMatch(device::equalsIgnoreCase))
                    .forEach(devices::add);
        }
        drains.devicesClosedTo(chain).forEach(device -> devices.add(device.toString()));
        request.faults().keySet().forEach(device -> devices.add(device.toString()));
        return devices;
    }

    private static String some(List<String> clauses) {
        String named = clauses.stream().distinct().limit(MAX_NAMED).collect(Collectors.joining("; "));
        return clauses.size() > MAX_NAMED ? named + "; and " + (clauses.size() - MAX_NAMED) + " more" : named;
    }
}
