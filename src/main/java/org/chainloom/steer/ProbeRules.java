package org.chainloom.steer;

import com.google.common.collect.Sets;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.api.Match;
import org.chainloom.network.LiveInstance;
import org.chainloom.network.Network;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.criteria.Criterion;

/**
 * The rules that hand probes to ONOS. They name no port, so all functions of a switch share them, and a packet that
 * ONOS sends straight into the table shows that they are in place. They are filed under the switch's controller port.
 */
final class ProbeRules {
    private static final TrafficTreatment PUNT = DefaultTrafficTreatment.builder()
            .setEthSrc(ProbePacket.CAUGHT)
            .punt()
            .build();

    private Map<ConnectPoint, Set<Match>> caught = Map.of();

    /** Follows the declared functions, and returns where the rules have changed. */
    Set<ConnectPoint> put(Network network) {
        Map<ConnectPoint, Set<Match>> before = caught;
        caught = new LinkedHashMap<>();
        for (LiveInstance instance : network.instances()) {
            if (instance.declared().probe().isPresent()) {
                List<Match> matches = new ProbePacket(instance.declared()).caught();
                instance.attachment().stream()
                        .flatMap(attachment -> Stream.of(attachment.in(), attachment.out()))
                        .map(arm -> new ConnectPoint(arm.deviceId(), PortNumber.CONTROLLER))
                        .forEach(port -> caught.computeIfAbsent(port, first -> new LinkedHashSet<>())
                                .addAll(matches));
            }
        }
        Set<ConnectPoint> changed = new LinkedHashSet<>(Sets.union(before.keySet(), caught.keySet()));
        changed.removeIf(port -> Objects.equals(before.get(port), caught.get(port)));
        return changed;
    }

    List<Rule> rules(ConnectPoint port, RuleCompiler compiler) {
        return caught.getOrDefault(port, Set.of()).stream()
                .flatMap(match -> Selectors.of(port.port(), match).stream())
                .map(selector -> compiler.catchProbes(port, onAnyPort(selector), PUNT))
                .collect(Collectors.toList());
    }

    private static TrafficSelector onAnyPort(TrafficSelector selector) {
        TrafficSelector.Builder rest = DefaultTrafficSelector.builder();
        selector.criteria().stream()
                .filter(criterion -> criterion.type() != Criterion.Type.IN_PORT)
                .forEach(rest::add);
        return rest.build();
    }
}
