package org.chainloom.control.backup;

import java.util.Map;
import java.util.Set;

/** The cluster's other nodes. */
public interface Peers {
    /** Those that this node has heard of since it started, running or not. */
    Set<String> names();

    /** Puts a question to {@link SafetyCopy#answer} on each, and returns the answers that came in time, by node. */
    Map<String, String> ask(String question);
}
