package org.chainloom.control.install;

import com.google.common.collect.Sets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.chainloom.steer.Rule;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;

/**
 * The rules that one switch should hold. ONOS may reorder batches, and a rule's identity leaves out its actions, so
 * only one batch is under way at a time, and it says the last word on each identity.
 */
final class SwitchTable {
    private static final int MAX_BATCH = 500;

    /** ONOS polls every 5 s by default. A rule that it has not seen for this long is sent again, as a probe. */
    private static final long UNSEEN_MILLIS = 20_000;

    /** The owner of shared rules, which is no chain's name. */
    private static final String SHARED = "";

    private static final class Wanted {
        /** Chains may each offer to carry the same fragments. Any of them will do, so the first by name does. */
        private final NavigableMap<String, FlowRule> offers = new TreeMap<>();

        private FlowRule rule;
        private boolean confirmed;

        /** Says whether that has changed what the switch should hold. */
        boolean choose() {
            FlowRule first = offers.firstEntry().getValue();
            boolean changed = rule == null || !Rule.same(rule, first);
            rule = first;
            confirmed &= !changed;
            return changed;
        }
    }

    private final DeviceId device;
    private final Switches switches;
    private final Loop loop;
    private final Supplier<Duration> timeout;
    private final BiConsumer<String, Fault> onLoss;
    private final Runnable send;
    private final Map<FlowRule, Wanted> wanted = new HashMap<>();
    private final Map<ConnectPoint, List<FlowRule>> shared = new HashMap<>();

    /** The identities to send, and who waits for each. */
    private final Map<FlowRule, List<Confirmation>> queue = new LinkedHashMap<>();

    private Map<FlowRule, List<Confirmation>> underWay = Map.of();
    private Set<FlowRule> removing = Set.of();
    private boolean doubted;

    /** Rules that should have gone while the switch could not be reached. */
    private final Set<FlowRule> owed = new HashSet<>();

    /** The switch is back and may hold rules that lead nowhere. Nothing is added until an audit has found them. */
    private boolean returned;

    /** While ONOS's view is being read: the identities that it may be behind on. */
    private Optional<Set<FlowRule>> touched = Optional.empty();

    SwitchTable(
            DeviceId device,
            Switches switches,
            Loop loop,
            Supplier<Duration> timeout,
            BiConsumer<String, Fault> onLoss) {
        this.device = device;
        this.switches = switches;
        this.loop = loop;
        this.timeout = timeout;
        this.onLoss = onLoss;
        this.send = loop.coalesced(this::send);
    }

    /** Wants a rule without sending it; the next audit finds out whether the switch has it. */
    void assume(String owner, FlowRule rule) {
        Wanted entry = wanted.computeIfAbsent(rule, first -> new Wanted());
        entry.offers.put(owner, rule);
        entry.choose();
    }

    void assumeShared(ConnectPoint port, List<FlowRule> rules) {
        shared.compute(port, (same, before) -> rules.isEmpty() ? null : List.copyOf(rules));
        rules.forEach(rule -> assume(SHARED, rule));
    }

    /** One fence may take the place of another, so the old rules go only when the switch has answered for the new. */
    void share(ConnectPoint port, List<FlowRule> rules) {
        List<FlowRule> before = shared.getOrDefault(port, List.of());
        assumeShared(port, rules);
        Confirmation added = new Confirmation(
                outcome -> before.stream()
                        .filter(old -> !shared.getOrDefault(port, List.of()).contains(old))
                        .forEach(old -> remove(SHARED, old, new Confirmation(unheard -> {}, true))),
                true);
        if (!before.containsAll(rules) || !rules.containsAll(before)) {
            awaitShared(port, added);
        }
        added.answer(Optional.empty());
    }

    void awaitShared(ConnectPoint port, Confirmation confirmation) {
        shared.getOrDefault(port, List.of()).forEach(rule -> add(SHARED, rule, confirmation));
    }

    void add(String owner, FlowRule rule, Confirmation confirmation) {
        assume(owner, rule);
        if (!wanted.get(rule).confirmed) {
            boolean sent = !queue.containsKey(rule)
                    && underWay.containsKey(rule)
                    && isOnlyShared(rule)
                    && !removing.contains(rule);
            (sent ? underWay.get(rule) : enqueue(rule)).add(confirmation);
            confirmation.expect();
        }
    }

    void remove(String owner, FlowRule rule, Confirmation confirmation) {
        Wanted entry = wanted.get(rule);
        if (entry != null && entry.offers.remove(owner) != null && (entry.offers.isEmpty() || entry.choose())) {
            wanted.compute(rule, (same, held) -> entry.offers.isEmpty() ? null : entry);
            enqueue(rule).add(confirmation);
            confirmation.expect();
        }
    }

    private boolean isOnlyShared(FlowRule rule) {
        return wanted.containsKey(rule) && wanted.get(rule).offers.keySet().equals(Set.of(SHARED));
    }

    private List<Confirmation> enqueue(FlowRule identity) {
        send.run();
        touched.ifPresent(identities -> identities.add(identity));
        return queue.computeIfAbsent(identity, first -> new ArrayList<>(1));
    }

    private void send() {
        if (!underWay.isEmpty() || queue.isEmpty() || (returned && switches.isReachable(device))) {
            return;
        }
        Map<FlowRule, List<Confirmation>> batch = new HashMap<>();
        List<FlowRule> add = new ArrayList<>();
        List<FlowRule> remove = new ArrayList<>();
        Iterator<Map.Entry<FlowRule, List<Confirmation>>> next =
                queue.entrySet().iterator();
        while (next.hasNext() && batch.size() < MAX_BATCH) {
            Map.Entry<FlowRule, List<Confirmation>> queued = next.next();
            Wanted entry = wanted.get(queued.getKey());
            FlowRule rule = entry == null ? queued.getKey() : entry.rule;
            (entry == null ? remove : add).add(rule);
            batch.put(rule, queued.getValue());
            next.remove();
        }
        underWay = batch;
        removing = new HashSet<>(remove);
        if (!switches.isReachable(device)) {
            owed.addAll(remove);
            finish(batch, new HashSet<>(add), "is not available");
            return;
        }
        switches.apply(add, remove, refused -> loop.execute(() -> finish(batch, refused, "refused a rule")));
        Duration patience = timeout.get();
        loop.after(
                patience,
                () -> finish(batch, batch.keySet(), "did not confirm its rules within " + patience.toMillis() + " ms"));
    }

    /** Gives up on the batch under way, if the switch has gone and so will never answer. */
    void checkReachable() {
        send.run();
        if (!underWay.isEmpty() && !switches.isReachable(device)) {
            Set<FlowRule> added = new HashSet<>(underWay.keySet());
            added.retainAll(wanted.keySet());
            owed.addAll(Sets.difference(underWay.keySet(), added));
            finish(underWay, added, "is not available");
        }
    }

    @SuppressWarnings("ReferenceEquality") // A late answer must not be taken for that to a later, equal batch.
    private void finish(Map<FlowRule, List<Confirmation>> batch, Set<FlowRule> failed, String how) {
        if (batch != underWay) {
            return;
        }
        underWay = Map.of();
        // No chain waits for the fences of an idle function, so there is no hurry to try them again.
        doubted = failed.stream().anyMatch(rule -> !isOnlyShared(rule));
        send.run();
        Fault fault = new Fault(device, "device " + device + " " + how);
        Set<String> losers = new HashSet<>();
        batch.forEach((rule, waiting) -> {
            Wanted entry = wanted.get(rule);
            if (entry != null && !queue.containsKey(rule) && Rule.same(entry.rule, rule)) {
                entry.confirmed = !failed.contains(rule);
                if (!entry.confirmed && waiting.isEmpty()) {
                    losers.addAll(entry.offers.keySet());
                }
            }
        });
        batch.forEach((rule, waiting) ->
                waiting.forEach(one -> one.answer(failed.contains(rule) ? Optional.of(fault) : Optional.empty())));
        if (switches.isReachable(device)) {
            losers.forEach(owner -> onLoss.accept(owner, fault));
        }
    }

    void resend() {
        Map<FlowRule, List<Confirmation>> unanswered = underWay;
        underWay = Map.of();
        unanswered.forEach((rule, waiting) -> enqueue(rule).addAll(waiting));
    }

    void refill(Predicate<String> exempt) {
        returned = true;
        resend();
        wanted.forEach((identity, entry) -> {
            entry.confirmed = false;
            if (!entry.offers.keySet().stream().allMatch(exempt)) {
                enqueue(identity);
            }
        });
    }

    /** The rules of ours that ONOS lists, even as being removed: it never repeats a lost removal. For any thread. */
    Map<FlowRule, FlowEntry> held() {
        Map<FlowRule, FlowEntry> held = new HashMap<>();
        for (FlowEntry entry : switches.entries(device)) {
            if (switches.isOurs(entry)) {
                held.put(entry, entry);
            }
        }
        return held;
    }

    /** Whether the switch has failed a batch, and no audit has found it in order since. */
    boolean isDoubted() {
        return doubted;
    }

    void beginAudit() {
        Set<FlowRule> unsettled = new HashSet<>(queue.keySet());
        unsettled.addAll(underWay.keySet());
        touched = Optional.of(unsettled);
    }

    /** Compares what ONOS held, if that could be read, with what is wanted, and queues what sets it right. */
    void endAudit(Optional<Map<FlowRule, FlowEntry>> read, Predicate<String> exempt, BooleanSupplier entitled) {
        Set<FlowRule> unsettled = touched.orElseThrow();
        touched = Optional.empty();
        returned = false;
        send.run();
        if (read.isEmpty() || !switches.isReachable(device)) {
            return;
        }
        Map<FlowRule, FlowEntry> held = read.get();
        held.keySet().removeIf(unsettled::contains);
        List<FlowRule> wrong = new ArrayList<>();
        List<FlowRule> unseen = new ArrayList<>();
        long longAgo = System.currentTimeMillis() - UNSEEN_MILLIS;
        for (Wanted entry : wanted.values()) {
            FlowEntry found = held.remove(entry.rule);
            if (unsettled.contains(entry.rule) || entry.offers.keySet().stream().allMatch(exempt)) {
                continue;
            }
            if (found == null
                    || !Switches.isHeld(found)
                    || !Rule.same(found, entry.rule)
                    || found.state() == FlowEntry.FlowEntryState.FAILED) {
                wrong.add(entry.rule);
            } else if (found.lastSeen() < longAgo) {
                unseen.add(entry.rule);
            } else {
                entry.confirmed |= found.state() == FlowEntry.FlowEntryState.ADDED;
            }
        }
        wrong.addAll(held.keySet());
        wrong.addAll(Sets.difference(owed, wanted.keySet()));
        owed.clear();
        wrong.addAll(doubted ? unseen : unseen.subList(0, Math.min(1, unseen.size())));
        doubted &= !wrong.isEmpty() || !unsettled.isEmpty();
        if (!wrong.isEmpty() && entitled.getAsBoolean()) {
            Map<FlowRule, List<Confirmation>> later = new LinkedHashMap<>(queue);
            queue.clear();
            wrong.forEach(this::enqueue);
            queue.putAll(later);
        }
    }
}
