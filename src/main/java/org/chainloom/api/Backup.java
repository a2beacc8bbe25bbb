package org.chainloom.api;

import com.google.common.collect.ImmutableSortedSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** All that operators have asked for: functions, chains and drains. */
public final class Backup {
    private final List<FunctionInstance> functions;
    private final List<Chain> chains;
    private final Set<String> drained;

    public Backup(List<FunctionInstance> functions, List<Chain> chains, Collection<String> drained) {
        this.functions = List.copyOf(functions);
        this.chains = List.copyOf(chains);
        this.drained = ImmutableSortedSet.copyOf(drained);
        Set<String> names = new HashSet<>();
        for (Chain chain : this.chains) {
            if (!names.add(chain.name())) {
                throw new InvalidChainException("name", chain.name(), "two chains of the backup have it; rename one");
            }
        }
        this.drained.forEach(id -> Names.check("drained", id));
    }

    public List<FunctionInstance> functions() {
        return functions;
    }

    /** The version of each that is in force. Of two that overlap, the one that gets the traffic comes first. */
    public List<Chain> chains() {
        return chains;
    }

    /** The ids of instances and devices. */
    public Set<String> drained() {
        return drained;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Backup)) {
            return false;
        }
        Backup that = (Backup) other;
        return functions.equals(that.functions) && chains.equals(that.chains) && drained.equals(that.drained);
    }

    @Override
    public int hashCode() {
        return Objects.hash(functions, chains, drained);
    }
}
