package org.chainloom.format.topology;

import java.util.List;
import org.chainloom.model.Request;
import org.chainloom.model.Substrate;

/** What a topology file holds. */
public final class Topology {

    private final Substrate substrate;
    private final List<String> notes;
    private final List<Request> demands;
    private final List<String> demandNotes;

    Topology(Substrate substrate, List<String> notes, List<Request> demands, List<String> demandNotes) {
        this.substrate = substrate;
        this.notes = notes;
        this.demands = List.copyOf(demands);
        this.demandNotes = demandNotes;
    }

    /** It hosts no functions, unless the file is a problem. */
    public Substrate substrate() {
        return substrate;
    }

    /** Each default that stands in for a value of the substrate, and all that is left out of it, with a count. */
    public List<String> notes() {
        return notes;
    }

    /** SNDlib's demands, each as a request from one pinned node to another whose profit is its bandwidth. */
    public List<Request> demands() {
        return demands;
    }

    /** As {@link #notes()}, for the demands. */
    public List<String> demandNotes() {
        return demandNotes;
    }
}
