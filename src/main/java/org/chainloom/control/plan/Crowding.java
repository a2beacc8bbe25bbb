package org.chainloom.control.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Finds functions of a chain that outnumber the instances which may serve them. No instance serves one chain twice,
 * so each needs its own: a bipartite matching, found by augmenting paths.
 */
final class Crowding {

    /** By the ids of functions, their instances. */
    private final Map<String, List<String>> open = new HashMap<>();

    private final Map<String, String> takenBy = new HashMap<>();
    private final Set<String> tried = new TreeSet<>();

    /**
     * Adds a function that needs so many of some instances.
     *
     * @return whether it and all before it can have theirs
     */
    boolean add(String function, int needed, List<String> instances) {
        open.put(function, instances);
        for (int i = 0; i < needed; i++) {
            tried.clear();
            if (!seat(function)) {
                return false;
            }
        }
        return true;
    }

    private boolean seat(String function) {
        for (String instance : open.get(function)) {
            if (tried.add(instance) && (!takenBy.containsKey(instance) || seat(takenBy.get(instance)))) {
                takenBy.put(instance, function);
                return true;
            }
        }
        return false;
    }

    /** After a function found none: all instances that it and its rivals may use. */
    Set<String> contested() {
        return tried;
    }

    /** After a function found none: those that hold the {@link #contested} instances. */
    Set<String> rivals() {
        return tried.stream().map(takenBy::get).collect(Collectors.toSet());
    }
}
