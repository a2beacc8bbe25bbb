package org.chainloom.control.lead;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chainloom.api.ChainState;
import org.chainloom.api.HistoryEntry;
import org.chainloom.api.Hop;
import org.chainloom.api.Limits;
import org.chainloom.api.Reason;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.network.LiveMapping;

/** Works out what a change of record adds to a chain's history. */
final class History {
    private static final int MAX_NAMED = 6;

    /** The caveats on an installed chain that are worth keeping: it gets less than it asks for. */
    private static final Set<Reason.Code> SHORTFALLS =
            EnumSet.of(Reason.Code.FUNCTION_SKIPPED, Reason.Code.BANDWIDTH_REDUCED, Reason.Code.TOO_FEW_INSTANCES);

    private History() {}

    /** The entry for a change, if it is one of state or way. */
    static Optional<HistoryEntry> entry(Optional<ChainRecord> before, ChainRecord after, Reason cause, Instant time) {
        Optional<ChainRecord> old = sameChain(before, after);
        if (old.filter(known -> known.state() == after.state()).isPresent() && !hasMoved(old, after)) {
            return Optional.empty();
        }
        boolean installed = after.state() == ChainState.INSTALLED;
        return Optional.of(new HistoryEntry(
                time.truncatedTo(ChronoUnit.MILLIS),
                after.state(),
                cause,
                after.reason()
                        .filter(reason -> !reason.equals(cause) && (!installed || SHORTFALLS.contains(reason.code()))),
                hasMoved(old, after) ? Optional.of(moved(way(old.get()), way(after))) : Optional.empty(),
                old.filter(known -> installed)
                        .flatMap(History::lastTroubled)
                        .map(start -> Duration.ofMillis(Math.max(0, time.toEpochMilli() - start.toEpochMilli())))));
    }

    /** The next record, with the history of the one before it and the entry. */
    static ChainRecord append(Optional<ChainRecord> before, ChainRecord after, Optional<HistoryEntry> entry) {
        List<HistoryEntry> all = new ArrayList<>(
                sameChain(before, after).map(ChainRecord::history).orElse(List.of()));
        entry.ifPresent(all::add);
        return all.equals(after.history())
                ? after
                : after.toBuilder()
                        .history(all.subList(Math.max(0, all.size() - Limits.HISTORY), all.size()))
                        .build();
    }

    /** A chain that is removed and added again starts afresh. */
    private static Optional<ChainRecord> sameChain(Optional<ChainRecord> before, ChainRecord after) {
        return before.filter(
                old -> old.submission().origin().equals(after.submission().origin()));
    }

    static boolean hasMoved(Optional<ChainRecord> before, ChainRecord after) {
        return sameChain(before, after).flatMap(ChainRecord::placement).isPresent()
                && after.placement().isPresent()
                && !way(before.get()).sameWay(way(after));
    }

    private static LiveMapping way(ChainRecord record) {
        return record.placement().orElseThrow().mapping();
    }

    /** When the chain was added, or last stopped being installed, if its history goes back that far. */
    private static Optional<Instant> lastTroubled(ChainRecord record) {
        List<HistoryEntry> history = record.history();
        int first = history.size();
        while (first > 0 && history.get(first - 1).state() != ChainState.INSTALLED) {
            first--;
        }
        boolean forgotten = first == history.size() || (first == 0 && history.size() == Limits.HISTORY);
        return forgotten ? Optional.empty() : Optional.of(history.get(first).time());
    }

    private static String moved(LiveMapping old, LiveMapping next) {
        Function<LiveMapping, Set<String>> instances = way ->
                way.attachments().stream().flatMap(at -> at.instance().stream()).collect(ImmutableSet.toImmutableSet());
        Function<LiveMapping, Set<String>> links =
                way -> IntStream.range(0, way.segments().size())
                        .boxed()
                        .flatMap(segment -> way.hops(segment).stream())
                        .map(Hop::toString)
                        .collect(ImmutableSet.toImmutableSet());
        String changes = Stream.of(
                        exchange("instances", instances.apply(old), instances.apply(next)),
                        exchange("links", links.apply(old), links.apply(next)))
                .flatMap(Optional::stream)
                .collect(Collectors.joining("; "));
        return changes.isEmpty() ? "the same links and instances, in another order or by other ports" : changes;
    }

    private static Optional<String> exchange(String what, Set<String> old, Set<String> next) {
        return old.equals(next)
                ? Optional.empty()
                : Optional.of(what + ": " + some(Sets.difference(next, old)) + " in place of "
                        + some(Sets.difference(old, next)));
    }

    private static String some(Set<String> names) {
        String named = names.isEmpty() ? "none" : String.join(", ", Iterables.limit(names, MAX_NAMED));
        return names.size() > MAX_NAMED ? named + " and " + (names.size() - MAX_NAMED) + " more" : named;
    }
}
