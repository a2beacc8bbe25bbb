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
import org.chainloom.model.Request;
import org.chainloom.network.Berth;
import org.chainloom.network.Network;
import org.chainloom.network.Requests;
import org.chainloom.network.Site;
import org.chainloom.steer.Claims;
import org.chainloom.steer.Gates;
import org.chainloom.steer.Refusal;
import org.chainloom.steer.Traffic;
import org.chainloom.text.Words;
import org.onosproject.net.ConnectPoint;

/** Which instances and devices one chain may use, capacity aside, and why not the others. */
final class Eligibility {
    private static final int MAX_NAMED = 4;

    private final Wish wish;
    private final Chain chain;
    private final Network network;
    private final Maintenance maintenance;
    private final Bookings bookings;
    private final List<String> exclusions = new ArrayList<>();

    Eligibility(Wish wish, Network network, Maintenance maintenance, Bookings bookings) {
        this.wish = wish;
        this.chain = wish.chain();
        this.network = network;
        this.maintenance = maintenance;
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
            throw new Refusal(e.getMessage());
        }
    }

    /** What to add to the reason of a rejection: the instances and switches that were out of the question. */
    String remarks() {
        List<String> all = new ArrayList<>(exclusions);
        all.addAll(wish.suspects().values());
        return all.isEmpty() ? "" : " (" + some(all) + ")";
    }

    private void checkEnd(End end) throws Refusal {
        ConnectPoint port = network.locate(end)
                .orElseThrow(() ->
                        new Refusal("host " + end + " is not known to ONOS; check the id, or let it send a packet"));
        Optional<String> fault = network.portFault(port)
                .or(() -> network.notAnEdge(port).map(cause -> cause + "; a chain starts and ends on edge ports"))
                .or(() -> Optional.ofNullable(wish.suspects().get(port.deviceId())));
        if (fault.isPresent()) {
            throw new Refusal("its end " + end + " cannot be used: " + fault.get());
        }
    }

    private List<String> instances(int position, Traffic traffic) throws Refusal {
        ChainNode node = chain.nodes().get(position);
        String type = node.type().orElseThrow();
        if (network.sites(type).isEmpty()) {
            Set<String> known = network.sites().stream().map(Site::type).collect(Collectors.toSet());
            throw new Refusal("no function of type " + type + " is declared; add one to network config"
                    + Words.nearest(type, known)
                            .map(near -> ", or did you mean " + near + "?")
                            .orElse(""));
        }
        List<String> open = new ArrayList<>();
        List<String> closed = new ArrayList<>();
        for (Site site : network.sites(type)) {
            if (node.allowed().isEmpty() || node.allowed().stream().anyMatch(site::namedBy)) {
                obstacle(site, position, traffic)
                        .ifPresentOrElse(why -> closed.add(site.id() + " " + why), () -> open.add(site.id()));
            }
        }
        if (open.isEmpty()) {
            throw new Refusal(
                    closed.isEmpty()
                            ? "no function of type " + type + " is among the allowed "
                                    + some(List.copyOf(node.allowed())) + "; correct that list"
                            : "no function of type " + type + " can be used: " + some(closed));
        }
        exclusions.addAll(closed);
        return wish.before()
                .filter(before -> wish.keepsInstances())
                .flatMap(before -> before.itinerary().instanceOf(node.id()))
                .filter(open::contains)
                .map(List::of)
                .orElse(open);
    }

    private Optional<String> obstacle(Site site, int position, Traffic traffic) {
        if (!site.usable()) {
            return site.fault().map(fault -> "is out of use because " + fault);
        }
        Berth berth = site.berth().orElseThrow();
        if (maintenance.covers(site)) {
            return Optional.of("is drained");
        }
        if (chain.avoid().stream().anyMatch(site::namedBy)) {
            return Optional.of("is one that the chain avoids");
        }
        if (berth.oneArmed() && traffic.needsTwoArms(position)) {
            return Optional.of("has one arm, on which this match cannot tell replies from requests");
        }
        return wish.suspects().entrySet().stream()
                .filter(suspect -> berth.touches(suspect.getKey()))
                .map(suspect -> "is out of reach because " + suspect.getValue())
                .findFirst()
                .or(() -> bookings.rival(chain.name(), Claims.at(traffic, position, berth))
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
        maintenance.devicesClosedTo(chain).forEach(device -> devices.add(device.toString()));
        wish.suspects().keySet().forEach(device -> devices.add(device.toString()));
        return devices;
    }

    private static String some(List<String> clauses) {
        String named = clauses.stream().distinct().limit(MAX_NAMED).collect(Collectors.joining("; "));
        return clauses.size() > MAX_NAMED ? named + "; and " + (clauses.size() - MAX_NAMED) + " more" : named;
    }
}
