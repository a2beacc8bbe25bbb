package org.chainloom.control.probe;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chainloom.api.FunctionInstance;
import org.chainloom.api.ProbeState;
import org.chainloom.control.store.ProbeVerdict;
import org.chainloom.network.LiveInstance;
import org.chainloom.network.Network;
import org.chainloom.steer.ProbePacket;

/** What the stored verdicts mean for the network, and for the operator. It is the same on every node. */
public final class ProbeReports {
    /** Why a function is out of use, as a clause. */
    public static final String CAUSE = "its probes have stopped coming back";

    private static final int NAMED = 5;

    private final Function<String, Optional<ProbeVerdict>> verdicts;

    /** The verdicts are asked for by function. */
    public ProbeReports(Function<String, Optional<ProbeVerdict>> verdicts) {
        this.verdicts = verdicts;
    }

    /** Empty for a function without a probe, whatever is still stored. */
    public Optional<ProbeState> state(LiveInstance instance) {
        return instance.declared()
                .probe()
                .map(probe ->
                        verdicts.apply(instance.id()).map(ProbeVerdict::state).orElse(ProbeState.WAITING));
    }

    /** The functions that only their probes keep out of use. */
    public Set<String> failing(Network reported) {
        return reported.instances().stream()
                .filter(instance -> instance.usable() && state(instance).equals(Optional.of(ProbeState.FAILING)))
                .map(LiveInstance::id)
                .collect(Collectors.toSet());
    }

    /** Which functions could hang unnoticed, with the remedy. Those with the same trouble share a warning. */
    public List<String> warnings(Network network) {
        Map<String, List<String>> byTrouble = new LinkedHashMap<>();
        network.instances()
                .forEach(instance -> trouble(instance)
                        .ifPresent(trouble -> byTrouble
                                .computeIfAbsent(trouble, first -> new ArrayList<>())
                                .add(instance.id())));
        List<String> warnings = new ArrayList<>();
        byTrouble.forEach((trouble, ids) -> warnings.add("A hang of "
                + String.join(", ", ids.subList(0, Math.min(NAMED, ids.size())))
                + (ids.size() > NAMED ? " or " + (ids.size() - NAMED) + " more" : "")
                + " would not be noticed: " + trouble + "."));
        return warnings;
    }

    /** Why a function's probes cannot watch it, and the remedy. */
    public Optional<String> trouble(LiveInstance instance) {
        Optional<ProbeVerdict> verdict = instance.declared().probe().flatMap(probe -> verdicts.apply(instance.id()));
        if (verdict.filter(ProbeVerdict::blind).isPresent()) {
            return Optional.of("its switch returns no probe to ONOS; check that the switch is connected, takes"
                    + " Chainloom's rules, and has none above them");
        }
        String verb = instance.declared().mode() == FunctionInstance.Mode.ROUTED ? "route " : "pass ";
        return verdict.filter(known -> known.state() == ProbeState.UNANSWERED)
                .map(known ->
                        "its probe has never come back, or only now and then, so it stays in use untested; have it "
                                + verb + new ProbePacket(instance.declared())
                                + ", or give its probe a \"packet\" that it lets through");
    }
}
