package org.chainloom.api;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.onosproject.event.ListenerService;

/**
 * Submits, changes and withdraws service chains, on any node of the cluster. A change is in the replicated store when
 * its method returns; planning and installing follow.
 *
 * <p>Any method may throw {@link ChainUnavailableException}, and {@link InvalidChainException} for a bad argument.
 */
public interface ChainService extends ListenerService<ChainEvent, ChainListener> {
    /** The application's name in ONOS. */
    String APP_NAME = "org.chainloom";

    /**
     * Adds chains, to be planned as one batch. A chain that is already there, the same, is left alone.
     *
     * @return the names of those that are new
     * @throws ChainConflictException if a different chain has one of the names; then none is added
     */
    List<String> submit(List<Chain> chains);

    /** Throws the {@link ChainConflictException} that {@link #submit} would throw now, and changes nothing. */
    default void checkNames(List<Chain> chains) {
        for (Chain wanted : chains) {
            if (!chain(wanted.name()).map(held -> held.chain().equals(wanted)).orElse(true)) {
                throw new ChainConflictException(wanted.name());
            }
        }
    }

    /** Throws the {@link InvalidChainException} that {@link MatchCheck} would cause now, and changes nothing. */
    default void checkMatches(List<Chain> chains) {
        chains.stream()
                .flatMap(chain -> MatchCheck.faults(chain, function -> true).stream())
                .findFirst()
                .ifPresent(fault -> {
                    throw fault;
                });
    }

    /**
     * Adds a chain, or changes the one of that name make-before-break. If the new version does not fit and the old one
     * is installed, the old one stays and {@link ChainStatus#refusedChange()} says why.
     *
     * @return whether the chain is new
     */
    boolean put(Chain chain);

    /** Does what {@link #put} does for each chain. Chainloom's service takes all or none, and plans them together. */
    default void putAll(List<Chain> chains) {
        chains.forEach(this::put);
    }

    /** Removes a chain, and says whether there was one. */
    boolean withdraw(String name);

    /** Removes those of these chains that exist. Chainloom's service removes all of them or none. */
    default void withdrawEach(Collection<String> names) {
        names.forEach(this::withdraw);
    }

    /** Removes every chain, and returns their names. */
    List<String> withdrawAll();

    /**
     * Waits until each of these chains has settled or is gone, or the time is up.
     *
     * @return the statuses of those that exist by then, settled or not, in the order given
     */
    List<ChainStatus> await(Collection<String> names, Duration patience);

    /** Every chain, by name. */
    List<ChainStatus> chains();

    Optional<ChainStatus> chain(String name);

    /**
     * Moves chains off a function instance or a device, and keeps new ones away. A chain that has nowhere else to go
     * stays, and its status says so.
     */
    void drain(String id);

    /** Ends maintenance, and says whether the instance or device was drained. Nothing moves back by itself. */
    boolean undrain(String id);

    Set<String> drained();

    /** Plans every chain afresh, and makes up to this many moves, none of which overloads or evicts anything. */
    Optimization optimize(int maxMoves, boolean dryRun);
}
