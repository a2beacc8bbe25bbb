package org.chainloom.control.lead;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.chainloom.control.install.HeldEntry;
import org.chainloom.control.install.Switches;
import org.chainloom.steer.GroupEntry;
import org.chainloom.steer.MeterEntry;
import org.chainloom.steer.Rule;
import org.chainloom.steer.SwitchEntry;
import org.onosproject.net.DeviceId;

/** The way to the switches of a {@link Plant}. Batches of rules land in any order, and some in part or late. */
final class FaultySwitches implements Switches {
    /** One batch in so many meets with a fault; none if 0. */
    int odds;

    private final Simulation sim;
    private final Dice dice;
    private final DataPlane plane;
    private final Consumer<DeviceId> onFailure;

    /** The last batch that has had a word on each key. */
    private final Map<SwitchEntry.Key, Batch> latest = new HashMap<>();

    private final Set<Batch> underWay = new LinkedHashSet<>();

    FaultySwitches(Simulation sim, Dice dice, DataPlane plane, Consumer<DeviceId> onFailure) {
        this.sim = sim;
        this.dice = dice;
        this.plane = plane;
        this.onFailure = onFailure;
    }

    boolean isIdle() {
        return underWay.isEmpty();
    }

    /** A switch has lost its controller, and goes on with the rules that it has. */
    void disconnect(DeviceId device) {
        sim.plant.table(device).values().forEach(flow -> plane.miss(sim.plant.found(flow)));
        underWay.stream().filter(batch -> batch.device.equals(device)).forEach(batch -> batch.lost = true);
    }

    @Override
    public boolean isReachable(DeviceId device) {
        return sim.plant.isReachable(device);
    }

    @Override
    public void apply(List<SwitchEntry> add, List<SwitchEntry> remove, Consumer<Set<SwitchEntry.Key>> refused) {
        SwitchEntry first = add.isEmpty() ? remove.get(0) : add.get(0);
        if (first instanceof Rule) {
            sim.plant.writes += add.size() + remove.size();
            add.forEach(rule -> sim.plant.removing.remove(rule.key()));
            remove.forEach(rule -> sim.plant.removing.add(rule.key()));
            new Batch(first.device(), refused).send(add, remove);
        } else {
            dice.note(
                    first.kind().ordinal(),
                    () -> (add.isEmpty() ? "remove " : "add ") + first.kind() + " "
                            + (first instanceof GroupEntry
                                    ? ((GroupEntry) first).buckets()
                                    : ((MeterEntry) first).number())
                            + " on " + first.device());
            sim.plant.apply(add, remove, refused);
        }
    }

    @Override
    public List<HeldEntry> held(DeviceId device) {
        return sim.plant.held(device);
    }

    @Override
    public OptionalLong newMeter(DeviceId device, long kbps) {
        return sim.plant.newMeter(device, kbps);
    }

    /** One batch on its way. */
    private final class Batch {
        private final DeviceId device;
        private final Consumer<Set<SwitchEntry.Key>> answer;
        private final List<Rule> landed = new ArrayList<>();
        private final Set<SwitchEntry.Key> failed = new HashSet<>();
        private boolean lost;
        private boolean partial;
        private boolean overdue;

        Batch(DeviceId device, Consumer<Set<SwitchEntry.Key>> answer) {
            this.device = device;
            this.answer = answer;
        }

        void send(List<SwitchEntry> add, List<SwitchEntry> remove) {
            underWay.add(this);
            lost = sim.plant.silent.contains(device);
            long delay = 0;
            int spread = 4;
            switch (odds > 0 && dice.oneIn(odds) ? dice.random.nextInt(8) : -1) {
                case -1:
                    break;
                case 0:
                    dice.fault("a batch lands in part", device);
                    partial = true;
                    break;
                case 1:
                    dice.fault("a batch lands after its timeout", device);
                    overdue = true;
                    delay = Scenario.RULE_TIMEOUT_MILLIS + dice.millis(3000);
                    break;
                default:
                    dice.fault("a batch lands late, rule by rule", device);
                    spread = (int) dice.millis(Scenario.RULE_TIMEOUT_MILLIS - 100) + 4;
            }
            long last = 0;
            for (int i = 0; i < add.size() + remove.size(); i++) {
                boolean adds = i < add.size();
                Rule rule = (Rule) (adds ? add.get(i) : remove.get(i - add.size()));
                latest.put(rule.key(), this);
                if (overdue || lost) {
                    miss(rule);
                }
                long time = delay + 1 + dice.random.nextInt(spread);
                sim.clock.after(time, () -> land(rule, adds));
                last = Math.max(last, time);
            }
            sim.clock.after(last + 1, this::finish);
        }

        private void miss(Rule rule) {
            plane.miss(rule);
            onFailure.accept(device);
        }

        private void land(Rule rule, boolean adds) {
            boolean refuses = (adds && (sim.plant.refusing.contains(device) || !sim.plant.hasNeedsOf(rule)))
                    || (partial && dice.oneIn(2));
            dice.note(
                    rule.flow().id().value() + (adds ? 1 : 0),
                    () -> String.format(
                            "%s%s %s %s %d %s %s",
                            lost ? "lost: " : refuses ? "refused: " : "",
                            adds ? "add" : "remove",
                            rule.role(),
                            device,
                            rule.flow().priority(),
                            rule.flow().selector().criteria(),
                            rule.flow().treatment().allInstructions()));
            if (lost || refuses) {
                failed.add(rule.key());
                miss(rule);
                return;
            }
            if (latest.get(rule.key()) != this) {
                // To the controller, the switch has ignored the later word.
                miss(rule);
                latest.put(rule.key(), this);
            } else {
                landed.add(rule);
            }
            sim.plant.write(rule, adds);
        }

        private void finish() {
            underWay.remove(this);
            if (!lost) {
                landed.stream().filter(rule -> latest.get(rule.key()) == this).forEach(plane::catchUp);
                answer.accept(failed);
            }
        }
    }
}
