package org.chainloom.control.backup;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.api.FunctionInstance;
import org.chainloom.control.store.ChangeDraft;
import org.chainloom.control.store.StoreWriter;
import org.chainloom.control.store.WantedRecords;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Copies the functions from network config into Chainloom's store, and so into the safety copy. Network config has no
 * history, so it counts as gone back if it returns to an earlier list without anybody having been heard to set it.
 */
public final class FunctionsCopy {
    private static final Logger LOG = LoggerFactory.getLogger(FunctionsCopy.class);

    /** A difference must last from one comparison to the next, by when ONOS would have told of an edit. */
    private static final int LOOKS_PER_COMPARISON = 10;

    /** The functions in network config. */
    public interface Declarations {
        /** Empty while they cannot be read. */
        Optional<List<FunctionInstance>> read();

        void write(List<FunctionInstance> functions);
    }

    private final StoreWriter changes;
    private final Declarations config;
    private final AtomicBoolean edited = new AtomicBoolean(true);
    private volatile boolean distrusted;
    private volatile int repairs;
    private boolean differed;
    private int looks;

    /**
     * Sets up the copying, which {@link #look} does.
     *
     * @param restarted whether ONOS has started since this last ran, and not merely the application
     */
    public FunctionsCopy(StoreWriter changes, Declarations config, boolean restarted) {
        this.changes = changes;
        this.config = config;
        this.distrusted = restarted;
    }

    /** Somebody has set the functions. Any thread may say so. */
    public void edited() {
        edited.set(true);
    }

    /** To be called about once a second, on one thread. */
    public void look() {
        if (++looks % LOOKS_PER_COMPARISON == 0) {
            boolean differs =
                    config.read().filter(declared -> !isSettled(declared)).isPresent();
            if (differs && differed && !edited.get()) {
                distrusted = true;
            }
            differed = differs;
        }
        if (edited.get() || distrusted || repairs != changes.repairs()) {
            save();
        }
    }

    private FunctionsRecord record() {
        return changes.wanted()
                .get(WantedRecords.FUNCTIONS)
                .map(FunctionsRecord::read)
                .orElse(FunctionsRecord.NONE);
    }

    private boolean isSettled(List<FunctionInstance> declared) {
        FunctionsRecord record = record();
        return record.holds(declared) && !record.isDue();
    }

    /** Returns when network config and the copy agree. */
    public void save() {
        boolean wasEdited = edited.getAndSet(false);
        try {
            changes.make(draft -> {
                config.read().ifPresent(declared -> {
                    settle(draft, declared);
                    distrusted = false;
                    repairs = changes.repairs();
                });
                return null;
            });
        } catch (RuntimeException e) {
            edited.compareAndSet(false, wasEdited);
            throw e;
        }
    }

    private void settle(ChangeDraft draft, List<FunctionInstance> declared) {
        if (isSettled(declared)) {
            return;
        }
        FunctionsRecord record = record();
        boolean mayHaveGoneBack = distrusted || repairs != changes.repairs();
        List<FunctionInstance> right = declared;
        if (!record.holds(declared) && (record.isDue() || mayHaveGoneBack) && record.onceHeld(declared)) {
            LOG.warn("Network config has an earlier list of functions; restoring the latest");
            right = record.functions();
            config.write(right);
        }
        record.next(right, false).write(draft);
    }

    List<FunctionInstance> declared() {
        FunctionsRecord record = record();
        return record.isDue() ? record.functions() : config.read().orElseGet(record::functions);
    }

    /** Makes declaring these a part of a change. If this node dies halfway, another's {@link #look} finishes it. */
    void declare(ChangeDraft draft, List<FunctionInstance> functions) {
        record().next(declared(), false).next(functions, true).write(draft);
        draft.onCommit(() -> {
            try {
                config.write(functions);
            } catch (ChainUnavailableException e) {
                LOG.warn("The restored functions are not in network config yet: {}", e.getMessage());
            }
        });
    }
}
