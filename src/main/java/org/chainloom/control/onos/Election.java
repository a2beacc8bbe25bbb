package org.chainloom.control.onos;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.function.Function;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.control.install.Loop;
import org.chainloom.control.lead.Controller;
import org.chainloom.control.lead.Term;
import org.chainloom.control.store.ChainStore;
import org.chainloom.control.store.Futures;
import org.chainloom.network.LiveMapping;
import org.onosproject.cluster.LeadershipEventListener;
import org.onosproject.cluster.LeadershipService;
import org.onosproject.cluster.NodeId;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a controller for as long as ONOS says that this node leads. */
public final class Election implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Election.class);
    private static final String TOPIC = LeaderLease.TOPIC;
    private static final Duration CHECK_EVERY = Duration.ofSeconds(1);

    private final LeadershipService leadership;
    private final LeaderLease lease;
    private final NodeId local;
    private final ChainStore store;
    private final Function<Term, Controller> controllers;
    private final ThreadLoop thread =
            new ThreadLoop("election", failure -> LOG.warn("The election failed; trying again", failure));
    private final LeadershipEventListener listener = event -> {
        if (event.subject().topic().equals(TOPIC)) {
            thread.execute(this::check);
        }
    };
    private volatile Optional<ActiveTerm> activeTerm = Optional.empty();
    private long notBefore = Long.MIN_VALUE;
    private String lastObstacle = "";

    public Election(
            LeadershipService leadership, LeaderLease lease, ChainStore store, Function<Term, Controller> controllers) {
        this.leadership = leadership;
        this.lease = lease;
        this.local = lease.local();
        this.store = store;
        this.controllers = controllers;
    }

    public void run() {
        leadership.addListener(listener);
        thread.execute(this::patrol);
    }

    @Override
    public void close() {
        leadership.removeListener(listener);
        thread.close();
        resign();
        leadership.withdraw(TOPIC);
    }

    /** Passes something on to the controller, if this node has one. */
    public void tell(Consumer<Controller> message) {
        activeTerm.ifPresent(current -> message.accept(current.controller));
    }

    /** The node that leads, unless it is this one. */
    Optional<NodeId> otherLeader() {
        return Optional.ofNullable(leadership.getLeader(TOPIC)).filter(leader -> !leader.equals(local));
    }

    /** Has this node's controller take some steps, and waits for those that it made. */
    List<LiveMapping> take(List<LiveMapping> steps) {
        ActiveTerm current =
                activeTerm.orElseThrow(() -> new ChainUnavailableException("no node leads at the moment; try again"));
        CompletableFuture<List<LiveMapping>> taken = new CompletableFuture<>();
        Runnable abandon = () -> taken.completeExceptionally(new IllegalStateException("the leader has changed"));
        current.onEnd.add(abandon);
        try {
            current.controller.take(steps, taken::complete);
            return Futures.await(taken, Optimizations.PATIENCE);
        } finally {
            current.onEnd.remove(abandon);
        }
    }

    /** Events may be lost with a session, and so may the candidacy. */
    private void patrol() {
        thread.after(CHECK_EVERY, this::patrol);
        if (!leadership.getCandidates(TOPIC).contains(local)) {
            leadership.runForLeadership(TOPIC);
        }
        check();
    }

    private void check() {
        OptionalLong term = local.equals(leadership.getLeader(TOPIC)) ? lease.renew() : OptionalLong.empty();
        if (activeTerm.isPresent() && !activeTerm.get().number.equals(term)) {
            resign();
        }
        if (activeTerm.isEmpty() && term.isPresent() && thread.now() >= notBefore) {
            begin(term);
        }
    }

    private void begin(OptionalLong term) {
        try {
            // Asked first as well, so that a store that stays unreadable is not read again every second.
            store.checkReadable();
            store.reload();
            store.checkReadable();
        } catch (ChainUnavailableException e) {
            if (!lastObstacle.equals(e.getMessage())) {
                lastObstacle = e.getMessage();
                LOG.error("{}", lastObstacle);
            }
            return;
        }
        lastObstacle = "";
        ActiveTerm next = new ActiveTerm(term);
        next.controller.start();
        activeTerm = Optional.of(next);
        LOG.info("This node now plans and installs chains");
    }

    private void resign() {
        activeTerm.ifPresent(last -> {
            activeTerm = Optional.empty();
            last.end();
            LOG.info("This node no longer plans and installs chains");
        });
    }

    /** A term and its threads. Its loop runs no task once the lease has lapsed. */
    private final class ActiveTerm implements Term, Loop {
        private final OptionalLong number;
        private final String id = local + "/" + UUID.randomUUID();
        private final ThreadLoop loop = new ThreadLoop("controller", this::fail);
        private final ExecutorService planner = Threads.pool("planner", 1);
        private final ExecutorService reader = Threads.pool("audit", 1);
        private final Set<Runnable> onEnd = ConcurrentHashMap.newKeySet();
        private final Controller controller;

        ActiveTerm(OptionalLong number) {
            this.number = number;
            this.controller = controllers.apply(this);
        }

        @Override
        public void execute(Runnable task) {
            after(Duration.ZERO, task);
        }

        @Override
        public void after(Duration delay, Runnable task) {
            loop.after(delay, () -> {
                if (lease.term().equals(number)) {
                    task.run();
                } else {
                    abort("this node's term as the leader is over");
                }
            });
        }

        @Override
        public long now() {
            return loop.now();
        }

        @Override
        public Instant timeOfDay() {
            return loop.timeOfDay();
        }

        @Override
        public String id() {
            return id;
        }

        @Override
        public Loop loop() {
            return this;
        }

        @Override
        public Executor planner() {
            return task -> planner.execute(loop.guarded(task));
        }

        @Override
        public Executor reader() {
            return reader;
        }

        @Override
        public boolean isLeading() {
            return lease.renew().equals(number);
        }

        @Override
        public void abort(String cause) {
            LOG.warn("Starting again from the store, because {}", cause);
            loop.halt();
            thread.execute(() -> {
                if (activeTerm.equals(Optional.of(this))) {
                    resign();
                    notBefore = thread.now() + CHECK_EVERY.toMillis();
                }
            });
        }

        private void fail(Throwable failure) {
            LOG.error("The controller failed", failure);
            abort(failure.toString());
        }

        void end() {
            loop.close();
            planner.shutdownNow();
            reader.shutdownNow();
            controller.close();
            onEnd.forEach(Runnable::run);
        }
    }
}
