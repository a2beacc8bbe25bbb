package org.chainloom.control.lead;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.chainloom.api.End;
import org.chainloom.api.FunctionInstance;
import org.chainloom.api.Hop;
import org.chainloom.network.LiveInstance;
import org.chainloom.network.Network;
import org.chainloom.network.Networks;
import org.chainloom.network.RuleLimits;
import org.chainloom.network.Shorthand;
import org.chainloom.steer.MeterEntry;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.HostId;

/** Makes links, switches, hosts, functions, meters and leaders fail, and most of them come back. */
final class Failures {
    private static final long LONGEST_MILLIS = 12_000;

    /** The ladder, with a second place for two of its hosts. */
    private static final Network FIXED =
            Networks.ladder().ports("s3/1", "s5/1", "s2/5").build();

    /** A function on one arm, which is not always declared. */
    private static final FunctionInstance SPARE =
            Shorthand.function("'id':'ids3', 'type':'ids', 'capacity':500, 'in':'s2/5'");

    static final Network WHOLE = FIXED.toBuilder().function(SPARE).build();

    private static final List<DeviceId> DEVICES = List.copyOf(WHOLE.devices());
    static final List<Hop> LINKS = List.copyOf(WHOLE.links().keySet());
    private static final List<LiveInstance> FUNCTIONS = List.copyOf(WHOLE.instances());
    private static final List<ConnectPoint> NO_EDGES = List.of(Shorthand.port("s2/4"), Shorthand.port("s2/21"));
    private static final Map<HostId, List<ConnectPoint>> ROAMING = ImmutableMap.of(
            Shorthand.host("h1"), ChainVersion.PLUGS.get(Shorthand.host("h1")),
            Shorthand.host("h2"), ChainVersion.PLUGS.get(Shorthand.host("h2")));

    private final Simulation sim;
    private final Dice dice;
    private final FaultySwitches switches;
    private final NoBypass noBypass;
    private final Runnable onChange;

    /** What is wrong with the network, in the order in which it came. */
    private final List<Consumer<Network.Builder>> damage = new ArrayList<>();

    private final Map<HostId, List<ConnectPoint>> reports = new LinkedHashMap<>();
    private boolean spare = true;
    private long calmAt;

    Failures(Simulation sim, Dice dice, FaultySwitches switches, NoBypass noBypass, Runnable onChange) {
        this.sim = sim;
        this.dice = dice;
        this.switches = switches;
        this.noBypass = noBypass;
        this.onChange = onChange;
    }

    /** When all that passes by itself has passed. */
    long calmAt() {
        return calmAt;
    }

    List<Runnable> acts() {
        return List.of(
                this::cutLink,
                this::cutLink,
                () -> loseSwitch(false),
                () -> loseSwitch(true),
                () -> afflict("a switch refuses rules", sim.plant.refusing),
                () -> afflict("a switch is silent", sim.plant.silent),
                () -> afflict("a switch has no meter to give", sim.plant.meterless),
                this::remaster,
                this::moveHost,
                this::misreportHost,
                this::loseFunction,
                this::loseMeter,
                this::reserve,
                this::limitRules,
                this::crashLeader,
                this::pauseLeader);
    }

    void mend() {
        dice.note(0, () -> "MEND");
        damage.clear();
        report();
    }

    private void report() {
        Network.Builder next = (spare ? WHOLE : FIXED).toBuilder();
        reports.forEach(next::host);
        damage.forEach(harm -> harm.accept(next));
        sim.change(before -> next);
        ROAMING.forEach((host, ports) -> {
            List<ConnectPoint> reported = sim.network.reportedAt(End.of(host));
            if (reported.stream().noneMatch(sim.network::isEdge)
                    || reported.stream().anyMatch(port -> !sim.network.isReportedDown(port))) {
                ports.stream().filter(sim.network::isReportedDown).forEach(noBypass::hostHasLeft);
            }
        });
        onChange.run();
    }

    private void later(Runnable end) {
        long millis = dice.millis(LONGEST_MILLIS);
        calmAt = Math.max(calmAt, sim.clock.now() + millis);
        sim.clock.after(millis, end);
    }

    private void harm(String kind, Object subject, Consumer<Network.Builder> harm) {
        dice.fault(kind, subject);
        damage.add(harm);
        report();
        if (!dice.oneIn(8)) {
            later(() -> {
                dice.note(kind.hashCode(), () -> "OVER " + kind + ": " + subject);
                damage.remove(harm);
                report();
            });
        }
    }

    private void cutLink() {
        Hop hop = dice.any(LINKS);
        boolean carrier = dice.oneIn(2);
        harm("a link fails", hop, network -> (carrier ? network.portDown(hop.dst()) : network).linkDown(hop));
    }

    private void loseSwitch(boolean restarts) {
        DeviceId device = dice.any(DEVICES);
        switches.disconnect(device);
        if (restarts) {
            sim.plant.empty(device);
        }
        harm(restarts ? "a switch restarts empty" : "a switch is away", device, network -> {
            network.deviceDown(device);
            LINKS.stream()
                    .filter(hop -> hop.src().deviceId().equals(device))
                    .forEach(hop -> network.towardsLostSwitch(hop.dst()));
        });
    }

    private void afflict(String kind, Set<DeviceId> afflicted) {
        DeviceId device = dice.any(DEVICES);
        dice.fault(kind, device);
        afflicted.add(device);
        later(() -> afflicted.remove(device));
    }

    private void remaster() {
        DeviceId device = dice.any(DEVICES);
        dice.fault("a switch changes its master", device);
        sim.leader.controller.remastered(device);
    }

    private void moveHost() {
        HostId host = dice.any(List.copyOf(ROAMING.keySet()));
        int place = dice.random.nextInt(2);
        reports.put(host, List.of(ROAMING.get(host).get(place)));
        ConnectPoint old = ROAMING.get(host).get(1 - place);
        harm("a host moves", host + " from " + old, network -> network.portDown(old));
    }

    private void misreportHost() {
        HostId host = dice.any(List.copyOf(ROAMING.keySet()));
        List<ConnectPoint> ports = ROAMING.get(host);
        List<ConnectPoint> said = dice.any(
                List.of(List.of(), ports, Lists.reverse(ports), List.of(dice.any(ports)), List.of(dice.any(NO_EDGES))));
        String kind = List.of("a host vanishes", "a report of a host is forged", "a host is reported twice")
                .get(said.size());
        harm(kind, host + " " + said, network -> network.host(host, said));
    }

    private void loseFunction() {
        LiveInstance lost = dice.any(FUNCTIONS);
        if (lost.declared().equals(SPARE)) {
            dice.fault("a function is declared or undeclared", lost.id());
            spare = !spare;
            report();
        } else {
            harm(
                    "a function fails",
                    lost.id(),
                    network -> network.portDown(lost.attachment().orElseThrow().out()));
        }
    }

    private void loseMeter() {
        if (!sim.plant.meters.isEmpty()) {
            Map.Entry<DeviceId, Long> meter = dice.any(List.copyOf(sim.plant.meters.keySet()));
            dice.fault("a meter is lost", meter);
            sim.plant.write(new MeterEntry(meter.getKey(), meter.getValue()), false);
        }
    }

    private void reserve() {
        ConnectPoint port = dice.any(LINKS).src();
        dice.fault("another application takes bandwidth", port);
        sim.plant.others.put(port, 800.0);
        onChange.run();
        later(() -> sim.plant.others.remove(port));
    }

    private void limitRules() {
        Map<DeviceId, Integer> limit = Map.of(dice.any(DEVICES), dice.any(List.of(12, 25, 50)));
        harm(
                "a switch has room for fewer rules",
                limit,
                network -> network.ruleLimits(new RuleLimits(limit, OptionalInt.empty())));
    }

    private void crashLeader() {
        if (sim.leader.end.isEmpty()) {
            dice.fault("the leader crashes", sim.leader.id());
            sim.leader.abort("the simulation has ended its node");
        }
    }

    private void pauseLeader() {
        Simulation.ActiveTerm leader = sim.leader;
        if (!leader.frozen) {
            dice.fault("the leader pauses", leader.id());
            leader.frozen = true;
            later(leader::thaw);
        }
    }
}
