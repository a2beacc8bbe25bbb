package org.chainloom.control.onos;

import java.time.Duration;
import org.chainloom.control.backup.FunctionsCopy;
import org.chainloom.control.store.StoreWriter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks at the store every second, on every node, so that it is mended and copied even while nobody writes. */
public final class StoreWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StoreWatch.class);
    private static final Duration EVERY = Duration.ofSeconds(1);

    /** A system property, which outlives the bundle and not the process. */
    private static final String HAS_RUN = "org.chainloom.hasRun";

    private final StoreWriter changes;
    private final FunctionsCopy functions;
    private final ThreadLoop thread = new ThreadLoop("safety-copy", this::fail);
    private String lastFailure = "";

    public StoreWatch(StoreWriter changes, FunctionsCopy functions) {
        this.changes = changes;
        this.functions = functions;
    }

    /** Says whether the application starts for the first time in this process. Only the first call can say yes. */
    public static boolean isFirstStart() {
        return System.setProperty(HAS_RUN, "true") == null;
    }

    /** The first look is over when this returns, so that a store which is complete serves at once. */
    public void start() {
        changes.distrust();
        thread.guarded(this::look).run();
        thread.after(EVERY, this::patrol);
    }

    private void patrol() {
        try {
            look();
        } finally {
            thread.after(EVERY, this::patrol);
        }
    }

    private void look() {
        changes.look();
        functions.look();
        lastFailure = "";
    }

    private void fail(Throwable failure) {
        if (!lastFailure.equals(failure.toString())) {
            lastFailure = failure.toString();
            LOG.warn("The store could not be compared with the safety copy; trying again", failure);
        }
    }

    @Override
    public void close() {
        thread.close();
    }
}
