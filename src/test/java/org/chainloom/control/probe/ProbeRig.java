package org.chainloom.control.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.network.Shorthand.device;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import org.chainloom.api.ProbeState;
import org.chainloom.network.Attachment;
import org.chainloom.network.LiveInstance;
import org.chainloom.network.Network;
import org.chainloom.network.Networks;
import org.chainloom.network.Shorthand;
import org.onlab.packet.DeserializationException;
import org.onlab.packet.Ethernet;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;

/** A prober among switches and functions that delay and lose its frames. A tick is 20 ms. */
final class ProbeRig {
    /** How a function, or the way between ONOS and a switch, treats frames. */
    static final class Treatment {
        double loss;
        IntSupplier delay = () -> 0;
        long frames;
    }

    final Random random;
    private final Map<Object, Treatment> treatments = new HashMap<>();
    private final TreeMap<Long, List<Echo>> underWay = new TreeMap<>();
    private Network network;
    private Prober prober;
    private long now;

    /** See {@link #declare}. */
    ProbeRig(long seed, String... functions) {
        random = new Random(seed);
        prober = new Prober(random.nextLong(), Map.of());
        declare(functions);
    }

    /** The fields of fw1, which is on s2, and more. */
    static String fw1(String more) {
        return "'id':'fw1', 'type':'firewall', 'in':'s2/3', 'out':'s2/4', " + more;
    }

    /** The fields of a firewall with the default probe, from one switch to another. */
    static String firewall(int number, String from, String to) {
        return String.format(
                "'id':'fw%d', 'type':'firewall', 'in':'%s/%d', 'out':'%s/%d', 'probe':true",
                number, from, 2 * number + 1, to, 2 * number + 2);
    }

    static Network.Builder network(String... functions) {
        Networks made = new Networks();
        List.of(functions).forEach(fields -> made.declare(Shorthand.function("'capacity':500, %s", fields)));
        return made.builder();
    }

    /** Each function is its fields, without a capacity. */
    void declare(String... functions) {
        follow(network(functions).build());
    }

    void follow(Network now) {
        network = now;
        prober.follow(now);
    }

    Prober prober() {
        return prober;
    }

    void changeLeader() {
        prober = new Prober(random.nextLong(), prober.verdicts());
        prober.follow(network);
    }

    Treatment function(String id) {
        return treatment(id);
    }

    Treatment channel(String name) {
        return treatment(device(name));
    }

    private Treatment treatment(Object of) {
        return treatments.computeIfAbsent(of, first -> new Treatment());
    }

    ProbeState state(String id) {
        return prober.verdicts().get(id).state();
    }

    ProbeRig armed() {
        prober.verdicts().keySet().forEach(id -> until(id, ProbeState.PASSING));
        return this;
    }

    /** Returns the milliseconds that it took. */
    long until(String id, ProbeState wanted) {
        long start = now;
        while (state(id) != wanted) {
            assertThat(now - start).as("ticks until %s is %s", id, wanted).isLessThan(10_000);
            tick();
        }
        return (now - start) * Ticks.LENGTH.toMillis();
    }

    /** Returns the states that any function was in meanwhile. */
    Set<ProbeState> run(long millis) {
        Set<ProbeState> seen = EnumSet.noneOf(ProbeState.class);
        for (int left = Ticks.ofMillis(millis); left > 0; left--) {
            tick();
            prober.verdicts().values().forEach(verdict -> seen.add(verdict.state()));
        }
        return seen;
    }

    private void tick() {
        now++;
        Optional.ofNullable(underWay.remove(now))
                .ifPresent(echoes -> echoes.forEach(echo -> prober.hear(Echo.read(echo.write()))));
        prober.tick(this::carry);
    }

    private void carry(ConnectPoint port, byte[] frame) {
        List<Treatment> way = new ArrayList<>(List.of(treatment(port.deviceId())));
        ConnectPoint back = new ConnectPoint(port.deviceId(), PortNumber.CONTROLLER);
        for (LiveInstance instance : network.instances()) {
            Attachment arms = instance.attachment().orElseThrow();
            if (arms.in().equals(port)) {
                back = arms.out();
                way.add(treatment(instance.id()));
            }
        }
        if (!back.deviceId().equals(port.deviceId())) {
            way.add(treatment(back.deviceId()));
        }
        long due = now + 1;
        for (Treatment step : way) {
            step.frames++;
            if (random.nextDouble() < step.loss) {
                return;
            }
            due += Ticks.ofMillis(step.delay.getAsInt());
        }
        underWay.computeIfAbsent(due, first -> new ArrayList<>())
                .add(new Echo(ProbeFrames.token(parse(frame)).orElseThrow(), back));
    }

    static Ethernet parse(byte[] frame) {
        try {
            return Ethernet.deserializer().deserialize(frame, 0, frame.length);
        } catch (DeserializationException e) {
            throw new AssertionError(e);
        }
    }
}
