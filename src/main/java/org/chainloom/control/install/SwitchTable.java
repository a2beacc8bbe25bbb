package org.chainloom.control.install;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.api.Reason;
import org.chainloom.control.plan.SwitchFault;
import org.chainloom.steer.Rule;
import org.chainloom.steer.SwitchEntry;
import org.onosproject.net.DeviceId;

/**
 * The rules, groups and meters that one switch should hold, and the sending of them.
 *
 * <p>An entry is sent when those that it needs are confirmed, and removed when nothing that could need it is on its
 * way. ONOS may reorder batches, so a key is in one at a time, which says the last word on it. Rules go in large
 * batches, one after the other. Groups and meters, for which ONOS answers only after a poll, go singly and side by
 * side.
 */
final class SwitchTable {
    private static final int MAX_BATCH = 500;

    /** How many times longer than for a batch of rules it waits for what only a poll confirms. */
    private static final int POLLS = 6;

    /** An entry to add or remove, and who waits for that. */
    private static final class Change {
        private final List<Confirmation> waiting = new ArrayList<>(1);
        private SwitchEntry entry;
        private boolean removes;

        Change(SwitchEntry entry) {
            this.entry = entry;
        }
    }

    private final DeviceId device;
    private final Switches switches;
    private final Loop loop;
    private final Supplier<Duration> timeout;
    private final BiConsumer<String, SwitchFault> onLoss;
    private final Runnable send;

    private final Map<SwitchEntry.Key, WantedEntry> wanted = new LinkedHashMap<>();
    private final Map<SwitchEntry.Key, Change> queue = new LinkedHashMap<>();
    private final Map<SwitchEntry.Key, Change> underWay = new LinkedHashMap<>();

    /** What should have gone while the switch could not be reached. */
    private final Map<SwitchEntry.Key, SwitchEntry> owed = new LinkedHashMap<>();

    /** By priority, the gates that may not be on the switch yet. */
    private final NavigableMap<Integer, Set<Rule>> openGates = new TreeMap<>();

    private boolean doubted;
    private boolean audited;

    /** The switch is back and may hold rules that lead nowhere. Nothing is added until an audit has found them. */
    private boolean returned;

    /** While ONOS's view is being read: the keys that it may be behind on. */
    private Optional<Set<SwitchEntry.Key>> touched = Optional.empty();

    /**
     * Starts with nothing wanted.
     *
     * @param onLoss hears of each owner of an entry that the switch has lost and will not take again
     */
    SwitchTable(
            DeviceId device,
            Switches switches,
            Loop loop,
            Supplier<Duration> timeout,
            BiConsumer<String, SwitchFault> onLoss) {
        this.device = device;
        this.switches = switches;
        this.loop = loop;
        this.timeout = timeout;
        this.onLoss = onLoss;
        this.send = loop.coalesced(this::send);
    }

    /** Wants an entry without sending it; the next audit finds out whether the switch has it. */
    WantedEntry assume(String owner, SwitchEntry entry) {
        return offer(owner, entry, false);
    }

    /**
     * As {@link #assume}, for a chain in mid-change. Its rules that classify are not sent in the place of another's.
     */
    void assumeUnsure(String owner, SwitchEntry entry) {
        offer(owner, entry, entry instanceof Rule && ((Rule) entry).classifies());
    }

    private WantedEntry offer(String owner, SwitchEntry entry, boolean unsure) {
        WantedEntry want = wanted.computeIfAbsent(entry.key(), first -> new WantedEntry(entry));
        want.offers.put(owner, entry);
        want.doubt(owner, unsure);
        want.choose();
        if (!want.confirmed && entry instanceof Rule && ((Rule) entry).role() == Rule.Role.GATE) {
            openGates
                    .computeIfAbsent(((Rule) entry).flow().priority(), first -> new LinkedHashSet<>())
                    .add((Rule) entry);
        }
        return want;
    }

    void add(String owner, SwitchEntry entry, Confirmation confirmation) {
        WantedEntry want = assume(owner, entry);
        if (!want.confirmed) {
            Change sent = queue.containsKey(entry.key()) ? null : underWay.get(entry.key());
            await(sent != null && !sent.removes && sent.entry.equals(want.entry) ? sent : enqueue(entry), confirmation);
        }
    }

    void remove(String owner, SwitchEntry entry, Confirmation confirmation) {
        WantedEntry want = wanted.get(entry.key());
        boolean mayBeItsOwn = want != null && !want.confirmed && want.unsure.contains(owner);
        if (want != null
                && want.withdraw(owner)
                && (want.offers.isEmpty() || (want.choose() && !want.isContested()) || mayBeItsOwn)) {
            wanted.compute(entry.key(), (same, held) -> want.offers.isEmpty() ? null : want);
            if (entry.kind() != SwitchEntry.Kind.RULE && underWay.containsKey(entry.key())) {
                finish(List.of(underWay.get(entry.key())), Set.of(), "");
            }
            await(enqueue(entry), confirmation);
        }
    }

    /** Stops wanting an entry without removing it. If nobody else does, an audit finds it. */
    void disown(String owner, SwitchEntry entry) {
        wanted.computeIfPresent(entry.key(), (same, want) -> {
            want.withdraw(owner);
            return want.offers.isEmpty() ? null : want;
        });
    }

    boolean isConfirmed(SwitchEntry entry) {
        return wanted.containsKey(entry.key()) && wanted.get(entry.key()).confirmed;
    }

    private static void await(Change change, Confirmation confirmation) {
        change.waiting.add(confirmation);
        confirmation.expect();
    }

    private Change enqueue(SwitchEntry entry) {
        send.run();
        touched.ifPresent(keys -> keys.add(entry.key()));
        return queue.computeIfAbsent(entry.key(), first -> new Change(entry));
    }

    private void send() {
        if (queue.isEmpty() || (returned && switches.isReachable(device))) {
            return;
        }
        boolean rulesBusy = underWay.keySet().stream().anyMatch(key -> key.kind() == SwitchEntry.Kind.RULE);
        List<Change> rules = new ArrayList<>();
        List<Change> others = new ArrayList<>();
        List<SwitchEntry> needed = new ArrayList<>();
        for (Map.Entry<SwitchEntry.Key, Change> queued : queue.entrySet()) {
            boolean rule = queued.getKey().kind() == SwitchEntry.Kind.RULE;
            if (!(rule && (rulesBusy || rules.size() == MAX_BATCH))
                    && !underWay.containsKey(queued.getKey())
                    && isReady(queued.getValue(), needed)) {
                (rule ? rules : others).add(queued.getValue());
            }
        }
        needed.forEach(this::enqueue);
        if (!rules.isEmpty()) {
            dispatch(rules, timeout.get());
        }
        for (Change change : others) {
            if (!change.removes || !mayBeInUse(change.entry.key(), others)) {
                dispatch(List.of(change), timeout.get().multipliedBy(POLLS));
            }
        }
    }

    /** A rule or group that is being overwritten may use anything until then; one that is to go, what it needs. */
    private boolean mayBeInUse(SwitchEntry.Key key, List<Change> ready) {
        return Stream.concat(underWay.values().stream(), ready.stream())
                .anyMatch(other -> other.entry.kind() == SwitchEntry.Kind.RULE
                        || (other.entry.kind() == SwitchEntry.Kind.GROUP && !other.removes)
                        || other.entry.needs().contains(key));
    }

    /** Brings a change up to date, and says whether all that it needs is in place; notes what nobody has asked for. */
    private boolean isReady(Change change, List<SwitchEntry> needed) {
        WantedEntry want = wanted.get(change.entry.key());
        change.removes = want == null;
        change.entry = want == null ? change.entry : want.entry;
        boolean ready = true;
        for (SwitchEntry.Key key :
                change.removes || !switches.isReachable(device) ? List.<SwitchEntry.Key>of() : change.entry.needs()) {
            WantedEntry need = wanted.get(key);
            ready &= need == null || need.confirmed;
            if (need != null && !need.confirmed && !queue.containsKey(key) && !underWay.containsKey(key)) {
                needed.add(need.entry);
            }
        }
        return ready;
    }

    private void dispatch(List<Change> batch, Duration patience) {
        List<SwitchEntry> add = new ArrayList<>();
        List<SwitchEntry> remove = new ArrayList<>();
        for (Change change : batch) {
            underWay.put(change.entry.key(), queue.remove(change.entry.key()));
            (change.removes ? remove : add).add(change.entry);
        }
        if (!switches.isReachable(device)) {
            abandon(batch);
            return;
        }
        switches.apply(add, remove, refused -> loop.execute(() -> finish(batch, refused, "refused a rule")));
        loop.after(
                patience,
                () -> finish(batch, keys(batch), "did not confirm its rules within " + patience.toMillis() + " ms"));
    }

    private static Set<SwitchEntry.Key> keys(Collection<Change> changes) {
        return changes.stream().map(change -> change.entry.key()).collect(Collectors.toSet());
    }

    /** Gives up on what is under way, if the switch has gone and so will never answer. */
    void checkReachable() {
        send.run();
        if (!underWay.isEmpty() && !switches.isReachable(device)) {
            abandon(List.copyOf(underWay.values()));
        }
    }

    private void abandon(List<Change> batch) {
        batch.stream()
                .filter(change -> !wanted.containsKey(change.entry.key()))
                .forEach(change -> owed.put(change.entry.key(), change.entry));
        finish(batch, Sets.intersection(keys(batch), wanted.keySet()).immutableCopy(), "is not available");
    }

    /** A late answer is not taken for that to a later change of the same key. */
    private void finish(List<Change> batch, Set<SwitchEntry.Key> failed, String how) {
        List<Change> ended = batch.stream()
                .filter(change -> underWay.remove(change.entry.key(), change))
                .collect(Collectors.toList());
        if (ended.isEmpty()) {
            return;
        }
        send.run();
        // Nobody waits for the fences of an idle function, so there is no hurry to try them again.
        doubted = failed.stream()
                .anyMatch(key -> !wanted.containsKey(key) || !wanted.get(key).isOnlyShared());
        SwitchFault fault = new SwitchFault(device, Reason.Code.SWITCH_FAULT, how);
        Set<String> losers = new LinkedHashSet<>();
        for (Change change : ended) {
            SwitchEntry.Key key = change.entry.key();
            WantedEntry want = wanted.get(key);
            if (want != null && !change.removes && !queue.containsKey(key) && want.entry.equals(change.entry)) {
                want.confirmed = !failed.contains(key);
                want.listed = false;
                losers.addAll(want.confirmed || !change.waiting.isEmpty() ? Set.of() : want.offers.keySet());
            }
            if (failed.contains(key) && key.kind() != SwitchEntry.Kind.RULE) {
                failDependents(key, fault);
            }
        }
        for (Change change : ended) {
            Optional<SwitchFault> answer = Optional.of(fault).filter(any -> failed.contains(change.entry.key()));
            change.waiting.forEach(one -> one.answer(answer));
        }
        if (switches.isReachable(device)) {
            losers.forEach(owner -> onLoss.accept(owner, fault));
        }
    }

    private void failDependents(SwitchEntry.Key need, SwitchFault fault) {
        List<Change> doomed = queue.values().stream()
                .filter(change -> wanted.containsKey(change.entry.key())
                        && wanted.get(change.entry.key()).entry.needs().contains(need))
                .collect(Collectors.toList());
        doomed.forEach(change -> queue.remove(change.entry.key()));
        doomed.stream()
                .map(change -> change.entry.key())
                .filter(key -> key.kind() != SwitchEntry.Kind.RULE)
                .forEach(key -> failDependents(key, fault));
        doomed.forEach(change -> change.waiting.forEach(one -> one.answer(Optional.of(fault))));
    }

    /** Sends again what the switch has not answered, because its former master may have lost it. */
    void resend() {
        List<Change> unanswered = List.copyOf(underWay.values());
        underWay.clear();
        unanswered.forEach(change -> enqueue(change.entry).waiting.addAll(change.waiting));
    }

    /**
     * Sends everything again, because the switch may have restarted. The highest rules go first, lest others take their
     * packets meanwhile.
     *
     * @param exempt the owners whose rules must go in in order, and so are not added here
     */
    void refill(Predicate<String> exempt) {
        returned = true;
        resend();
        wanted.values().forEach(want -> want.confirmed = false);
        wanted.values().stream()
                .filter(want -> !isExempt(want, exempt))
                .map(want -> want.entry)
                .sorted(Comparator.comparingInt(
                        entry -> entry instanceof Rule ? -((Rule) entry).flow().priority() : 0))
                .forEach(this::enqueue);
    }

    private static boolean isExempt(WantedEntry want, Predicate<String> exempt) {
        return !drops(want.entry) && (want.offers.keySet().stream().allMatch(exempt) || want.isContested());
    }

    private static boolean drops(SwitchEntry entry) {
        return entry instanceof Rule
                && (((Rule) entry).role() == Rule.Role.GATE || ((Rule) entry).role() == Rule.Role.FENCE);
    }

    /** Whether the switch has failed a batch, and no audit has found it in order since. */
    boolean isDoubted() {
        return doubted;
    }

    /**
     * Has a confirmation wait for the gates above an entry rule, which would take their packets until they are there.
     */
    void awaitGatesAbove(Rule entry, Confirmation confirmation) {
        for (Set<Rule> gates : openGates.tailMap(entry.flow().priority(), false).values()) {
            gates.removeIf(this::isSettled);
            for (Rule gate : List.copyOf(Sets.filter(gates, one -> one.port().equals(entry.port())))) {
                add(wanted.get(gate.key()).offers.firstKey(), wanted.get(gate.key()).entry, confirmation);
            }
        }
    }

    private boolean isSettled(SwitchEntry entry) {
        return !wanted.containsKey(entry.key()) || isConfirmed(entry);
    }

    /** Has a confirmation wait for the last word on an entry's key, if that is on its way. */
    void awaitChange(SwitchEntry entry, Confirmation confirmation) {
        Optional.ofNullable(queue.getOrDefault(entry.key(), underWay.get(entry.key())))
                .ifPresent(change -> await(change, confirmation));
    }

    boolean isAudited() {
        return audited;
    }

    /** Has a confirmation wait for the gates and fences that are on their way. */
    void awaitDrops(Confirmation confirmation) {
        for (Change change : Iterables.concat(underWay.values(), queue.values())) {
            if (drops(change.entry) && wanted.containsKey(change.entry.key())) {
                await(change, confirmation);
            }
        }
    }

    boolean hasMeters() {
        return wanted.keySet().stream().anyMatch(key -> key.kind() == SwitchEntry.Kind.METER);
    }

    void beginAudit() {
        touched = Optional.of(new HashSet<>(Sets.union(queue.keySet(), underWay.keySet())));
    }

    /**
     * Compares what ONOS held, if that could be read, with what is wanted, and queues what sets it right.
     *
     * @param entitled asked before anything is corrected, since only the leader knows what is right
     * @return the strays that drop, which are left, since they may be standing in for a gate or fence that is to come
     */
    List<SwitchEntry> endAudit(Optional<List<HeldEntry>> read, Predicate<String> exempt, BooleanSupplier entitled) {
        Set<SwitchEntry.Key> unsettled = touched.orElseThrow();
        touched = Optional.empty();
        returned = false;
        audited = true;
        openGates.values().forEach(gates -> gates.removeIf(this::isSettled));
        openGates.values().removeIf(Set::isEmpty);
        send.run();
        if (read.isEmpty() || !switches.isReachable(device)) {
            return List.of();
        }
        TableAudit audit = new TableAudit(read.get(), unsettled);
        wanted.values().forEach(want -> audit.check(want, isExempt(want, exempt)));
        List<SwitchEntry> wrong = new ArrayList<>(audit.missing());
        owed.keySet().removeIf(wanted::containsKey);
        List<SwitchEntry> standIns = new ArrayList<>();
        Iterables.concat(audit.strays(), owed.values()).forEach(stray -> (drops(stray) ? standIns : wrong).add(stray));
        owed.values().removeIf(stray -> !drops(stray));
        // Sending a rule again is how to find out whether a switch that is not heard from still answers.
        Iterables.addAll(wrong, Iterables.limit(audit.unheard(), doubted ? Integer.MAX_VALUE : 1));
        doubted &= !wrong.isEmpty() || !standIns.isEmpty() || !unsettled.isEmpty();
        boolean corrects = !(wrong.isEmpty() && standIns.isEmpty()) && entitled.getAsBoolean();
        if (corrects) {
            Map<SwitchEntry.Key, Change> later = new LinkedHashMap<>(queue);
            queue.clear();
            wrong.forEach(this::enqueue);
            queue.putAll(later);
        }
        SwitchFault lost = new SwitchFault(device, Reason.Code.METER_LOST, "has lost the chain's meter");
        audit.meterless().forEach(owner -> onLoss.accept(owner, lost));
        return corrects ? standIns : List.of();
    }

    void removeStray(SwitchEntry stray) {
        if (!wanted.containsKey(stray.key())) {
            owed.remove(stray.key());
            enqueue(stray);
        }
    }
}
