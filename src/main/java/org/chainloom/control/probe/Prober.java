package org.chainloom.control.probe;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.api.FunctionInstance;
import org.chainloom.api.ProbeState;
import org.chainloom.control.store.ProbeVerdict;
import org.chainloom.network.Attachment;
import org.chainloom.network.LiveInstance;
import org.chainloom.network.Network;
import org.chainloom.steer.ProbePacket;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;

/** Probes all functions for one leader. Not thread-safe. */
public final class Prober {
    /** The most functions that get extra probes in one tick, so that a wide failure does not swamp ONOS. */
    private static final int MOST_HURRIED = 50;

    /** ONOS that has just started may list no functions for a while. Their verdicts must outlast that. */
    private static final int UNDECLARED = Ticks.ofMillis(120_000);

    /** Takes the packets to send. */
    public interface Wire {
        /** The port is {@code TABLE} for a control loop. */
        void send(ConnectPoint port, byte[] frame);
    }

    private final long session;
    private final Map<String, ProbeVerdict> verdicts;
    private final Map<String, Long> undeclaredSince = new HashMap<>();
    private final Map<Integer, Watch> watches = new LinkedHashMap<>();
    private final Map<Integer, ControlLoop> loops = new HashMap<>();
    private final Map<List<Object>, ControlLoop> loopsByWay = new HashMap<>();
    private final Map<String, Optional<ProbeVerdict>> replaced = new LinkedHashMap<>();
    private Network network = Network.builder().build();
    private int targets;
    private long now;

    /**
     * Takes over from an earlier leader.
     *
     * @param session a number that no other prober has, and that nobody can guess
     */
    public Prober(long session, Map<String, ProbeVerdict> stored) {
        this.session = session;
        this.verdicts = new HashMap<>(stored);
    }

    /** By function. */
    public Map<String, ProbeVerdict> verdicts() {
        return Collections.unmodifiableMap(verdicts);
    }

    /** The functions whose verdicts have changed since this was last asked, each with the one that it had then. */
    public Map<String, Optional<ProbeVerdict>> takeChanges() {
        Map<String, Optional<ProbeVerdict>> changes = new LinkedHashMap<>(replaced);
        replaced.clear();
        return changes;
    }

    /** Takes the network as ONOS reports it, without what probes have shown. */
    public void follow(Network reported) {
        network = reported;
        Map<LiveInstance, Watch> before = new HashMap<>();
        watches.values().forEach(watch -> before.put(watch.instance, watch));
        watches.clear();
        for (LiveInstance instance : reported.instances()) {
            if (instance.declared().probe().isEmpty()) {
                forget(instance.id());
            } else if (before.containsKey(instance)) {
                watches.put(before.get(instance).target, before.get(instance));
            } else {
                start(instance);
            }
        }
        loops.clear();
        watches.values().forEach(watch -> watch.loops.forEach(loop -> loops.put(loop.target, loop)));
        loopsByWay.values().removeIf(loop -> !loops.containsKey(loop.target));
        undeclaredSince.keySet().removeIf(id -> reported.instance(id).isPresent());
        verdicts.keySet().stream()
                .filter(id -> reported.instance(id).isEmpty())
                .forEach(id -> undeclaredSince.putIfAbsent(id, now));
    }

    /** A function that is out stays out until some probe passes. Anything else is known only of the same probe. */
    private void start(LiveInstance instance) {
        FunctionInstance function = instance.declared();
        ProbePacket packet = new ProbePacket(function);
        String subject = List.of(function.in(), function.out(), function.mode(), function.mac(), packet.headers())
                .toString();
        ProbeState state = Optional.ofNullable(verdicts.get(instance.id()))
                .filter(known ->
                        known.state() == ProbeState.FAILING || known.subject().equals(subject))
                .map(ProbeVerdict::state)
                .orElse(ProbeState.WAITING);
        put(instance.id(), new ProbeVerdict(state, false, subject));
        if (instance.usable()) {
            Attachment arms = instance.attachment().orElseThrow();
            List<ControlLoop> its = Stream.of(arms.in().deviceId(), arms.out().deviceId())
                    .distinct()
                    .map(device -> loopsByWay.computeIfAbsent(
                            List.of(device, packet.caught()),
                            first -> new ControlLoop(
                                    ++targets, device, token -> ProbeFrames.control(packet, arms, token))))
                    .collect(Collectors.toList());
            Watch watch = new Watch(++targets, instance, its, state);
            watches.put(watch.target, watch);
        }
    }

    private void put(String id, ProbeVerdict verdict) {
        ProbeVerdict before = verdicts.put(id, verdict);
        if (!verdict.equals(before)) {
            replaced.putIfAbsent(id, Optional.ofNullable(before));
        }
    }

    private void forget(String id) {
        Optional.ofNullable(verdicts.remove(id)).ifPresent(before -> replaced.putIfAbsent(id, Optional.of(before)));
    }

    /** Takes a packet that has come back since the last tick, and says whether it was a function's answer. */
    public boolean hear(Echo echo) {
        if (echo.token.session != session) {
            return false;
        }
        ControlLoop loop = loops.get(echo.token.target);
        if (loop != null && loop.device.equals(echo.port.deviceId())) {
            loop.hear(echo.token, now);
        }
        Watch watch = watches.get(echo.token.target);
        return watch != null && watch.hear(echo);
    }

    /** Judges what has been heard, and sends what is due. */
    public void tick(Wire wire) {
        now++;
        watches.values().forEach(watch -> watch.measure(now));
        Set<String> suspects = new HashSet<>();
        watches.values().stream()
                .filter(watch -> watch.isSuspect(now))
                .forEach(watch -> suspects.add(watch.instance.id()));
        watches.values().forEach(watch -> judge(watch, suspects));
        List.copyOf(undeclaredSince.keySet()).forEach(id -> {
            if (now - undeclaredSince.get(id) >= UNDECLARED) {
                undeclaredSince.remove(id);
                forget(id);
            }
        });
        send(wire);
    }

    private void judge(Watch watch, Set<String> suspects) {
        watch.judge(() -> allSuspect(watch.instance.type(), suspects));
        ProbeVerdict known = verdicts.get(watch.instance.id());
        boolean blind = watch.isBlind(now);
        if (known.state() != watch.state() || known.blind() != blind) {
            put(watch.instance.id(), new ProbeVerdict(watch.state(), blind, known.subject()));
        }
    }

    private boolean allSuspect(String type, Set<String> suspects) {
        List<String> inUse = network.instances(type).stream()
                .filter(LiveInstance::usable)
                .map(LiveInstance::id)
                .filter(id -> !verdicts.containsKey(id) || verdicts.get(id).state() != ProbeState.FAILING)
                .collect(Collectors.toList());
        return inUse.size() > 1 && suspects.containsAll(inUse);
    }

    /** Control packets go last, so that one which comes back shows that the switch has had the probes before it. */
    private void send(Wire wire) {
        Set<ControlLoop> used = new LinkedHashSet<>();
        int hurried = 0;
        for (Watch watch : watches.values()) {
            boolean hurry = watch.isHurried(now) && ++hurried <= MOST_HURRIED;
            int probes = hurry ? 2 : watch.isDue(now) ? 1 : 0;
            for (int i = 0; i < probes; i++) {
                watch.send(now)
                        .ifPresent(number -> wire.send(
                                watch.arms.in(),
                                ProbeFrames.probe(
                                        watch.packet, watch.arms, new Token(session, watch.target, number, now))));
                used.addAll(watch.loops);
            }
        }
        for (ControlLoop loop : used) {
            Token token = new Token(session, loop.target, loop.send(now), now);
            wire.send(new ConnectPoint(loop.device, PortNumber.TABLE), loop.frames.apply(token));
        }
    }
}
