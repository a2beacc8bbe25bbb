package org.chainloom.control.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.chainloom.codec.Trees;

/** A change that is being decided. No other can come between the decision and its effect. */
public final class ChangeDraft {
    private final Stamp stamp;
    private Edits edits = new Edits();
    private Runnable onCommit = () -> {};

    ChangeDraft(Stamp stamp) {
        this.stamp = stamp;
    }

    /** What every record of this change must carry as its {@code revision}. */
    String revision() {
        return stamp.revision();
    }

    /** The start of a record that is no submission. */
    public ObjectNode note() {
        return Trees.object().put("version", Head.VERSION).put("revision", revision());
    }

    public void put(String key, String record) {
        edits.put(key, Optional.of(record));
    }

    void remove(String key) {
        edits.put(key, Optional.empty());
    }

    /** Sets what is done once the change is certain, before any record shows it. A crash may skip it. */
    public void onCommit(Runnable task) {
        onCommit = task;
    }

    /** Leaves the store as it is. */
    public void discard() {
        edits = new Edits();
    }

    void commit(WriteTurn turn) {
        if (!edits.isEmpty()) {
            turn.commit(edits, turn.head().progress().with(stamp), onCommit);
        }
    }
}
