package org.chainloom.control.onos;

import java.time.Duration;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.api.Optimization;
import org.chainloom.codec.InsightJson;
import org.chainloom.codec.Trees;
import org.chainloom.control.serve.DryRun;
import org.chainloom.control.store.Futures;
import org.chainloom.control.store.Records;
import org.chainloom.text.Fields;
import org.chainloom.text.Json;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.cluster.messaging.MessageSubject;

/** Runs an optimisation on the leader, whichever node is asked. A dry run needs no leader. */
public final class Optimizations implements AutoCloseable {
    /** Covers the longest time limit, twice, and the moves. */
    static final Duration PATIENCE = Duration.ofMinutes(30);

    private static final MessageSubject SUBJECT = new MessageSubject("chainloom-optimize");

    private final Supplier<DryRun> dryRuns;
    private final Election election;
    private final ClusterCommunicationService messages;
    private final ExecutorService thread = Threads.pool("optimizer", 1);

    public Optimizations(Supplier<DryRun> dryRuns, Election election, ClusterCommunicationService messages) {
        this.dryRuns = dryRuns;
        this.election = election;
        this.messages = messages;
        messages.addSubscriber(SUBJECT, OnosPeers::text, this::answer, OnosPeers::bytes, thread);
    }

    @Override
    public void close() {
        messages.removeSubscriber(SUBJECT);
        thread.shutdownNow();
    }

    public Optimization run(int maxMoves, boolean dryRun) {
        if (dryRun) {
            return dryRuns.get().optimize(maxMoves, true, steps -> steps);
        }
        return election.otherLeader()
                .map(leader -> read(Futures.await(
                        messages.sendAndReceive(
                                Integer.toString(maxMoves),
                                SUBJECT,
                                OnosPeers::bytes,
                                OnosPeers::text,
                                leader,
                                PATIENCE),
                        PATIENCE)))
                .orElseGet(() -> here(maxMoves));
    }

    private synchronized Optimization here(int maxMoves) {
        return dryRuns.get().optimize(maxMoves, false, election::take);
    }

    private String answer(String maxMoves) {
        try {
            return InsightJson.write(here(Integer.parseInt(maxMoves))).toString();
        } catch (ChainUnavailableException e) {
            return Trees.object().put("error", e.getMessage()).toString();
        }
    }

    private static Optimization read(String json) {
        Fields fields = Json.read(json)
                .someFields(
                        "error",
                        "objective",
                        "before",
                        "after",
                        "bound",
                        "costBefore",
                        "costAfter",
                        "moved",
                        "admitted");
        fields.optional("error").ifPresent(error -> {
            throw new ChainUnavailableException(error.verbatim());
        });
        return new Optimization(
                fields.required("objective").verbatim(),
                fields.required("before").number(),
                fields.required("after").number(),
                fields.optional("bound")
                        .map(bound -> OptionalDouble.of(bound.signedNumber()))
                        .orElse(OptionalDouble.empty()),
                fields.required("costBefore").number(),
                fields.required("costAfter").number(),
                Records.texts(fields.items("moved")),
                Records.texts(fields.items("admitted")),
                false);
    }
}
