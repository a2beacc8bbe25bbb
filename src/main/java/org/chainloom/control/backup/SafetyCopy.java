package org.chainloom.control.backup;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.control.store.Contents;
import org.chainloom.control.store.CopyKeeper;
import org.chainloom.control.store.Futures;
import org.chainloom.control.store.Head;
import org.chainloom.control.store.Stamp;
import org.chainloom.control.store.VersionVector;
import org.chainloom.control.store.WantedRecords;
import org.chainloom.text.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This node's copy of what operators want. Each node merges its own copy into a store that lacks some of it, so the
 * outcome is the same in any order. A node still leaves that to one with a newer copy, and waits a while for those
 * that are away, so that a removed chain does not return even for a moment.
 */
public final class SafetyCopy implements CopyKeeper {
    /** How long a restore waits for nodes whose copies may be newer. */
    static final Duration PATIENCE = Duration.ofMinutes(1);

    private static final Logger LOG = LoggerFactory.getLogger(SafetyCopy.class);
    private static final String PROGRESS_ONLY = "";
    private static final int PAUSES_FOR_EVENTS = 300;

    private final Path path;
    private final Peers peers;
    private final LongSupplier clock;
    private Optional<CopyFile> file = Optional.empty();
    private Optional<Head> saved = Optional.empty();
    private volatile Optional<String> fault = Optional.empty();

    /** What other nodes' copies were last known to hold; empty until they have been asked. */
    private Optional<VersionVector> elsewhere = Optional.empty();

    private OptionalLong waitingSince = OptionalLong.empty();

    /** The clock is in milliseconds, from any start. */
    public SafetyCopy(Path path, Peers peers, LongSupplier clock) {
        this.path = path;
        this.peers = peers;
        this.clock = clock;
        try {
            file = Optional.of(new CopyFile(path));
        } catch (IOException e) {
            fail("read", e);
        }
    }

    /** Why this node's copy is not up to date. */
    public Optional<String> fault() {
        return fault;
    }

    private void fail(String verb, IOException cause) {
        String message = "Cannot " + verb + " the safety copy " + path + ": " + cause.getMessage();
        if (fault.isEmpty()) {
            LOG.error("{}", message);
        }
        fault = Optional.of(message);
    }

    private synchronized Contents contents() {
        return file.map(CopyFile::contents).orElse(Contents.EMPTY);
    }

    private synchronized Set<String> expectedNodes() {
        return Sets.union(file.map(CopyFile::nodes).orElse(Set.of()), peers.names());
    }

    private Map<String, VersionVector> askPeers() {
        return Map.copyOf(Maps.transformValues(peers.ask(PROGRESS_ONLY), json -> VersionVector.read(Json.read(json))));
    }

    @Override
    public boolean agreesWith(VersionVector stored) {
        if (elsewhere.isEmpty()) {
            elsewhere = Optional.of(askPeers().values().stream().reduce(VersionVector.NONE, VersionVector::with));
        }
        return stored.includes(contents().progress()) && stored.includes(elsewhere.get());
    }

    @Override
    public Contents mend(Contents stored) {
        Contents own = contents();
        Contents merged = stored.merge(own);
        Map<String, VersionVector> answers = askPeers();
        Set<String> awaited = new TreeSet<>(Sets.difference(expectedNodes(), answers.keySet()));
        boolean allHeard = awaited.isEmpty();
        if (own.progress().equals(VersionVector.NONE)) {
            // Without a copy nothing speaks of a loss: this is how a store from before the first copy looks.
            awaited.clear();
        }
        answers.forEach((node, theirs) -> {
            if (!merged.progress().includes(theirs)) {
                if (theirs.includes(own.progress()) || stored.progress().includes(own.progress())) {
                    awaited.add(node);
                }
            }
        });
        await(awaited);
        elsewhere = Optional.of(VersionVector.NONE);
        int edits = stored.editsTo(merged).byKey().size();
        if (edits > 0) {
            LOG.warn("ONOS's store has gone back in time; restoring {} records from {}", edits, path);
        }
        return cover(merged, allHeard && answers.values().stream().allMatch(merged.progress()::includes));
    }

    private void await(Set<String> nodes) {
        long now = clock.getAsLong();
        if (!nodes.isEmpty() && now - waitingSince.orElse(now) < PATIENCE.toMillis()) {
            waitingSince = OptionalLong.of(waitingSince.orElse(now));
            throw new ChainUnavailableException("ONOS's store has gone back in time, and Chainloom waits up to "
                    + PATIENCE.toSeconds() + " s for the safety copy on " + String.join(" and ", nodes)
                    + "; start every node, and try again");
        }
        if (!nodes.isEmpty()) {
            LOG.warn("Going on without the safety copy on {}, which is merged in when it returns", nodes);
        }
        waitingSince = OptionalLong.empty();
    }

    /**
     * Counts the records that no copy knew as taken in, so that their removal will be remembered. That claims their
     * node's earlier changes too, which is true only if no other copy has more of those.
     */
    private static Contents cover(Contents merged, boolean noCopyHasMore) {
        VersionVector progress = merged.progress();
        for (String record : merged.records().values()) {
            Stamp stamp = Stamp.of(record);
            if (noCopyHasMore || !stamp.hasNode()) {
                progress = progress.with(stamp);
            }
        }
        return new Contents(progress, merged.records());
    }

    @Override
    public synchronized void follow(Head head, WantedRecords wanted) {
        if (file.isEmpty()
                || saved.equals(Optional.of(head))
                || !head.progress().includes(contents().progress())) {
            return;
        }
        Optional<Contents> next = wanted.at(head);
        try {
            if (next.isPresent()) {
                file.get().save(next.get(), peers.names());
                saved = Optional.of(head);
                waitingSince = OptionalLong.empty();
                fault = Optional.empty();
            }
        } catch (IOException e) {
            fail("write", e);
        }
    }

    @Override
    public void spread(Head head) {
        peers.ask(head.write().toString());
    }

    /** Follows the head that another node names, if it names one, and says how far this copy has come. */
    public String answer(String question, WantedRecords wanted) {
        if (!question.equals(PROGRESS_ONLY)) {
            Head head = Head.read(question);
            for (int i = 0; i < PAUSES_FOR_EVENTS && !wanted.isAt(head); i++) {
                Futures.pause();
            }
            follow(head, wanted);
        }
        return contents().progress().write().toString();
    }
}
