package org.chainloom.control.install;

import com.google.common.collect.Lists;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.chainloom.steer.Rule;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;

/** The rules that all switches should hold. A rule stays for as long as any chain wants it. */
public final class RuleTable {
    private final Switches switches;
    private final Loop loop;
    private final Supplier<Duration> timeout;
    private final BiConsumer<String, Fault> onLoss;
    private final Map<DeviceId, SwitchTable> tables = new HashMap<>();

    /**
     * Starts with nothing wanted.
     *
     * @param onLoss hears of each chain with a rule that a switch has lost and will not take again
     */
    public RuleTable(Switches switches, Loop loop, Supplier<Duration> timeout, BiConsumer<String, Fault> onLoss) {
        this.switches = switches;
        this.loop = loop;
        this.timeout = timeout;
        this.onLoss = onLoss;
    }

    private SwitchTable of(DeviceId device) {
        return tables.computeIfAbsent(device, first -> new SwitchTable(device, switches, loop, timeout, onLoss));
    }

    /** Takes over the shared rules that an earlier leader should have installed. */
    public void assumeShared(Map<ConnectPoint, List<Rule>> byPort) {
        byPort.forEach((port, rules) -> of(port.deviceId()).assumeShared(port, Lists.transform(rules, Rule::flow)));
    }

    /** Sets the shared rules of some ports. */
    public void share(Map<ConnectPoint, List<Rule>> byPort) {
        byPort.forEach((port, rules) -> of(port.deviceId()).share(port, Lists.transform(rules, Rule::flow)));
    }

    /** Reports when the shared rules of some ports are in place. */
    void awaitShared(Collection<ConnectPoint> ports, Confirmation confirmation) {
        ports.forEach(port -> of(port.deviceId()).awaitShared(port, confirmation));
    }

    void assume(String owner, FlowRule rule) {
        of(rule.deviceId()).assume(owner, rule);
    }

    /** Makes a change, and reports when the switches have answered: at once, if there is nothing to send. */
    void change(
            String owner,
            Collection<FlowRule> add,
            Collection<FlowRule> remove,
            Collection<ConnectPoint> guarded,
            boolean patient,
            Consumer<Optional<Fault>> outcome) {
        Confirmation confirmation = new Confirmation(outcome, patient);
        add.forEach(rule -> of(rule.deviceId()).add(owner, rule, confirmation));
        remove.forEach(rule -> of(rule.deviceId()).remove(owner, rule, confirmation));
        awaitShared(guarded, confirmation);
        confirmation.answer(Optional.empty());
    }

    /**
     * Adds what a switch is missing and removes what nobody wants. Rules that are right are not touched.
     *
     * @param reader where to wait for ONOS, which may have to ask another node
     * @param exempt the owners whose rules must go in in order, and so are not added here
     * @param entitled asked before anything is corrected, since only the leader knows what is right
     */
    @SuppressWarnings("FutureReturnValueIgnored") // Success and failure both go to the loop.
    public void audit(
            DeviceId device, Executor reader, Predicate<String> exempt, BooleanSupplier entitled, Runnable done) {
        SwitchTable table = of(device);
        table.beginAudit();
        CompletableFuture.supplyAsync(table::held, reader)
                .whenComplete((held, failure) -> loop.execute(() -> {
                    table.endAudit(Optional.ofNullable(held), exempt, entitled);
                    done.run();
                }));
    }

    /** Sends all of a switch's rules again, but those of the exempt owners, because it may have restarted. */
    public void refill(DeviceId device, Predicate<String> exempt) {
        of(device).refill(exempt);
    }

    /** Sends again what a switch has not answered, because its former master may have lost it. */
    public void resend(DeviceId device) {
        of(device).resend();
    }

    /** Whether a switch has failed to take a change, and may still be out of step. */
    public boolean isDoubted(DeviceId device) {
        return of(device).isDoubted();
    }

    /** Stops waiting for switches that have gone. */
    public void checkReachable() {
        Map.copyOf(tables).values().forEach(SwitchTable::checkReachable);
    }
}
