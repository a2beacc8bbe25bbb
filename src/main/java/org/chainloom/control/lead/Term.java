package org.chainloom.control.lead;

import java.util.concurrent.Executor;
import org.chainloom.control.install.Loop;

/** One spell of leadership. When it ends, its threads run nothing more and all of its state is dropped. */
public interface Term {
    /** Unique in the cluster's history. */
    String id();

    Loop loop();

    /** For long solves, one at a time. */
    Executor planner();

    /** For reads that may have to wait for another node. */
    Executor reader();

    /** Asks the cluster whether this node still leads. */
    boolean isLeading();

    /** Ends the term because its state cannot be trusted. If this node still leads, a new one starts from the store. */
    void abort(String cause);
}
