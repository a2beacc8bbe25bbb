package org.chainloom.embed.auto.work;

import org.chainloom.embed.Run;

/** A moment before the end of a run. It has passed, too, once the run is cancelled. Threads may share it. */
public final class Deadline {
    private final Run run;
    private final double spare;

    /** Leaves some seconds of the run for what comes after. */
    public Deadline(Run run, double spareSeconds) {
        this.run = run;
        this.spare = spareSeconds;
    }

    /** The moment when a share of the time that is now left will have gone. */
    public Deadline share(double share) {
        return new Deadline(run, spare + (1 - share) * remainingSeconds());
    }

    public double remainingSeconds() {
        return Math.max(0, run.remainingSeconds() - spare);
    }

    public boolean passed() {
        return remainingSeconds() == 0;
    }
}
