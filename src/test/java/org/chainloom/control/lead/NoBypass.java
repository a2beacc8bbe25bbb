package org.chainloom.control.lead;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainState;
import org.chainloom.api.Hop;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.network.Network;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Rule;
import org.chainloom.steer.SwitchEntry;
import org.onosproject.net.ConnectPoint;

/**
 * Holds every {@link Datagram} to the first promise: it passes the functions of a stored version of its chain and
 * reaches that chain's end, or it is dropped. Another chain may take it only if that has no lower priority.
 *
 * <p>Two things are excused, both from docs/limits.md. A datagram is not guarded until the chain's first rules for it
 * are there, nor on a port that its host has left. And it may go astray where it meets a rule of which the switch has
 * missed a change, because it was away, restarted, or refused or ignored it.
 */
final class NoBypass {
    private static final int UNGUARDED = -1;

    /** One chain's versions, and the priority with which each datagram is its own. */
    private static final class Account {
        /** In the order of their acknowledgement; empty for a removal. */
        private final List<Optional<ChainVersion>> asked = new ArrayList<>();

        /** Those of which a placement is stored. */
        private final List<ChainVersion> placed = new ArrayList<>();

        /** By datagram: what all versions that may be in force ask for, and how much of that has taken effect. */
        private final Map<Integer, Integer> promised = new HashMap<>();

        private final int[] guarded = new int[Datagram.ALL.size()];
        private Optional<ChainRecord> record = Optional.empty();
        private Optional<Set<SwitchEntry.Key>> gates = Optional.empty();

        Account() {
            Arrays.fill(guarded, UNGUARDED);
        }

        int indexOf(Predicate<ChainVersion> test) {
            return Iterables.indexOf(asked, version -> version.filter(test).isPresent());
        }

        int indexOf(Chain chain) {
            return indexOf(version -> version.chain.profit() == chain.profit() && version.chain.equals(chain));
        }

        /** A packet may enter by one version and go on by another, at a function that they share. */
        boolean carries(int i, int priority, DataPlane.Arrival arrival) {
            boolean enters = false;
            boolean arrives = false;
            for (ChainVersion version : placed) {
                enters |= version.traffic.get(i) && version.chain.priority() >= priority;
                arrives |= version.traffic.get(i) && version.allows(Datagram.ALL.get(i), arrival);
            }
            return enters && arrives;
        }

        ChainVersion inForce() {
            return asked.get(indexOf(record.orElseThrow().chain())).orElseThrow();
        }
    }

    /** How often a guarded datagram has been found in order, and how often it has been excused. */
    long kept;

    long excused;

    private final Simulation sim;
    private final DataPlane plane;
    private final List<DataPlane.Walk> walks = new ArrayList<>();
    private final Map<String, Account> accounts = new TreeMap<>();
    private final Set<ConnectPoint> left = new HashSet<>();
    private boolean gatesMayHaveShut;

    NoBypass(Simulation sim, DataPlane plane) {
        this.sim = sim;
        this.plane = plane;
        Datagram.ALL.forEach(datagram -> walks.add(plane.new Walk(datagram.port, datagram.frame)));
    }

    void submissionChanged(String name) {
        accounts.computeIfAbsent(name, first -> new Account())
                .asked
                .add(sim.store.submissions().get(name).map(ChainVersion::new));
        recordChanged(name);
    }

    void recordChanged(String name) {
        Account account = accounts.get(name);
        Optional<ChainRecord> record = sim.store.records().get(name);
        if (!record.map(ChainRecord::gates).equals(account.record.map(ChainRecord::gates))) {
            account.gates = Optional.empty();
        }
        account.record = record;
        account.placed.forEach(version -> plane.changed.or(version.traffic));
        account.placed.clear();
        account.promised.clear();
        record.ifPresent(known -> promise(account, known));
        for (int i = 0; i < account.guarded.length; i++) {
            if (account.guarded[i] != UNGUARDED) {
                account.guarded[i] = Math.min(account.guarded[i], account.promised.getOrDefault(i, UNGUARDED));
            }
        }
        record.filter(known -> known.state() == ChainState.INSTALLED)
                .flatMap(ChainRecord::placement)
                .ifPresent(placement -> guard(
                        account,
                        i -> placement.mapping().attachments().stream()
                                .anyMatch(end -> end.in().equals(Datagram.ALL.get(i).port))));
        gatesMayHaveShut = true;
    }

    private void promise(Account account, ChainRecord record) {
        int stored = account.indexOf(record.chain());
        int refused = record.refused()
                .map(change -> account.indexOf(version -> version.revision.equals(change.revision())))
                .orElse(stored);
        record.placements()
                .forEach(placement -> account.placed.add(
                        account.asked.get(account.indexOf(placement.chain())).orElseThrow()));
        List<Optional<ChainVersion>> possible =
                new ArrayList<>(account.asked.subList(refused + 1, account.asked.size()));
        account.placed.forEach(version -> possible.add(Optional.of(version)));
        ChainVersion first = account.inForce();
        possible.add(Optional.of(first));
        if (possible.stream()
                .allMatch(
                        version -> version.filter(ChainVersion::dropsOnFailure).isPresent())) {
            int priority = possible.stream()
                    .mapToInt(version -> version.get().chain.priority())
                    .min()
                    .orElseThrow();
            first.traffic.stream().forEach(i -> {
                Datagram datagram = Datagram.ALL.get(i);
                boolean stays = first.sender(datagram).port().isPresent() || !left.contains(datagram.port);
                for (Optional<ChainVersion> version : possible) {
                    stays &= version.get().traffic.get(i)
                            && version.get().sender(datagram).equals(first.sender(datagram));
                }
                if (stays) {
                    account.promised.put(i, priority);
                }
            });
        }
    }

    private void guard(Account account, IntPredicate datagrams) {
        account.promised.forEach((i, priority) -> {
            if (account.guarded[i] < priority && datagrams.test(i)) {
                account.guarded[i] = priority;
                plane.changed.set(i);
            }
        });
    }

    /** A host may be elsewhere and this port is down, so its gates may go. */
    void hostHasLeft(ConnectPoint port) {
        if (left.add(port)) {
            accounts.keySet().forEach(this::recordChanged);
        }
    }

    /** Guards the datagrams whose first rules are there. No write may be on its way, to the store or to a switch. */
    void noteShutGates() {
        if (gatesMayHaveShut) {
            gatesMayHaveShut = false;
            accounts.values()
                    .forEach(account -> guard(
                            account,
                            i -> walks.get(i).startsAtOneOf(gates(account))
                                    && astray(i, account.promised.get(i)).isEmpty()));
        }
    }

    private Set<SwitchEntry.Key> gates(Account account) {
        if (account.gates.isEmpty()) {
            account.gates =
                    Optional.of(sim.compiler.gates(account.record.orElseThrow().gates()).stream()
                            .map(Rule::key)
                            .collect(Collectors.toSet()));
        }
        return account.gates.get();
    }

    void check() {
        for (int i = plane.changed.nextSetBit(0); i >= 0; i = plane.changed.nextSetBit(i + 1)) {
            gatesMayHaveShut = true;
            int priority = UNGUARDED;
            for (Account account : accounts.values()) {
                priority = Math.max(priority, account.guarded[i]);
            }
            Optional<DataPlane.Arrival> astray = astray(i, priority);
            if (astray.isEmpty()) {
                kept += priority == UNGUARDED ? 0 : 1;
            } else if (walks.get(i).meetsMissedRule()) {
                excused++;
            } else {
                int datagram = i;
                throw new AssertionError(Dice.brief(String.format(
                        "bypass: %s, which is guarded for %s, is %s, by way of %s",
                        Datagram.ALL.get(i),
                        Maps.filterValues(
                                Maps.transformValues(accounts, account -> account.guarded[datagram]),
                                rank -> rank != UNGUARDED),
                        astray.get(),
                        walks.get(i))));
            }
        }
        plane.changed.clear();
    }

    private Optional<DataPlane.Arrival> astray(int i, int priority) {
        Datagram datagram = Datagram.ALL.get(i);
        for (DataPlane.Arrival arrival : walks.get(i).arrivals()) {
            // A chain takes along the fragments that are nobody's, since a switch cannot tell them from its own.
            boolean allowed = priority == UNGUARDED && (arrival.hops == 0 || datagram.fragment);
            for (Iterator<Account> all = accounts.values().iterator(); !allowed && all.hasNext(); ) {
                allowed = all.next().carries(i, priority, arrival);
            }
            if (!allowed && !isCarriedAsAsked(i, priority, arrival)) {
                return Optional.of(arrival);
            }
        }
        return Optional.empty();
    }

    /** Another chain may carry a fragment through the very functions that its own would. */
    private boolean isCarriedAsAsked(int i, int priority, DataPlane.Arrival arrival) {
        return Datagram.ALL.get(i).fragment
                && accounts.values().stream()
                        .filter(account -> account.guarded[i] == priority && account.record.isPresent())
                        .anyMatch(account -> account.inForce().allows(Datagram.ALL.get(i), arrival));
    }

    /** At rest every chain guards its traffic wherever its ends are, and carries what no other has a right to. */
    void checkAtRest() {
        left.clear();
        sim.network.devices().forEach(plane::catchUp);
        accounts.keySet().forEach(this::recordChanged);
        for (Account account : accounts.values()) {
            guard(
                    account,
                    i -> sim.network.isUp(Datagram.ALL.get(i).port)
                            && sim.network
                                    .reportedAt(account.inForce().sender(Datagram.ALL.get(i)))
                                    .contains(Datagram.ALL.get(i).port));
        }
        check();
        assertCarried(placement -> true);
        Failures.LINKS.forEach(this::assertCarriedRound);
    }

    /** With no time for a leader to act, the switches take protected chains round a cable that is cut. */
    private void assertCarriedRound(Hop link) {
        Hop back = new Hop(link.dst(), link.src());
        Predicate<Placement> covered = placement -> placement.chain().protect()
                && Collections.disjoint(placement.mapping().unprotected(), List.of(link, back));
        if (accounts.values().stream()
                .anyMatch(account -> account.record
                        .flatMap(ChainRecord::placement)
                        .filter(covered)
                        .isPresent())) {
            Network before = sim.network;
            sim.network =
                    before.toBuilder().portDown(link.src()).portDown(link.dst()).build();
            plane.cut = Set.of(link.src(), link.dst());
            plane.followAll();
            assertCarried(covered);
            sim.network = before;
            plane.cut = Set.of();
            plane.followAll();
        }
    }

    private void assertCarried(Predicate<Placement> which) {
        accounts.forEach((name, account) -> account.record
                .flatMap(ChainRecord::placement)
                .filter(which)
                .ifPresent(placement -> {
                    ChainVersion version = account.inForce();
                    version.traffic.stream()
                            .filter(i -> isDue(account, placement, i))
                            .forEach(i -> {
                                Datagram datagram = Datagram.ALL.get(i);
                                List<DataPlane.Arrival> arrivals = walks.get(i).arrivals();
                                if (arrivals.isEmpty()
                                        || !arrivals.stream()
                                                .allMatch(one -> one.fate == DataPlane.Fate.DELIVERED
                                                        && version.allows(datagram, one))) {
                                    throw new AssertionError(
                                            Dice.brief(name + " does not carry " + datagram + " without " + plane.cut
                                                    + ": " + arrivals + " by way of " + walks.get(i)));
                                }
                            });
                }));
    }

    private boolean isDue(Account account, Placement placement, int i) {
        return !Datagram.ALL.get(i).fragment
                && placement.mapping().attachments().stream()
                        .anyMatch(end -> end.in().equals(Datagram.ALL.get(i).port))
                && accounts.values().stream()
                        .filter(other -> other != account && other.record.isPresent())
                        .map(Account::inForce)
                        .noneMatch(other -> other.traffic.get(i)
                                && other.chain.priority() > placement.chain().priority());
    }
}
