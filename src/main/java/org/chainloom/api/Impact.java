package org.chainloom.api;

import java.util.List;

/** What would happen to the installed chains if a part of the network were lost. */
public final class Impact {
    private final String lost;
    private final List<ChainStatus> moved;
    private final List<ChainStatus> failed;

    public Impact(String lost, List<ChainStatus> moved, List<ChainStatus> failed) {
        this.lost = lost;
        this.moved = List.copyOf(moved);
        this.failed = List.copyOf(failed);
    }

    /** The link, device or function instance, in words. */
    public String lost() {
        return lost;
    }

    /** With the routes that they would take. */
    public List<ChainStatus> moved() {
        return moved;
    }

    /** With the reasons. */
    public List<ChainStatus> failed() {
        return failed;
    }
}
