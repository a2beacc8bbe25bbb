package org.chainloom.api;

import java.util.List;

/** What restoring a backup has changed, or in a dry run would change. The lists are of chains' names. */
public final class Restoration {
    private final List<String> added;
    private final List<String> changed;
    private final List<String> removed;
    private final boolean functionsChanged;
    private final boolean drainedChanged;
    private final boolean dryRun;

    public Restoration(
            List<String> added,
            List<String> changed,
            List<String> removed,
            boolean functionsChanged,
            boolean drainedChanged,
            boolean dryRun) {
        this.added = List.copyOf(added);
        this.changed = List.copyOf(changed);
        this.removed = List.copyOf(removed);
        this.functionsChanged = functionsChanged;
        this.drainedChanged = drainedChanged;
        this.dryRun = dryRun;
    }

    public List<String> added() {
        return added;
    }

    public List<String> changed() {
        return changed;
    }

    public List<String> removed() {
        return removed;
    }

    public boolean functionsChanged() {
        return functionsChanged;
    }

    public boolean drainedChanged() {
        return drainedChanged;
    }

    public boolean dryRun() {
        return dryRun;
    }
}
