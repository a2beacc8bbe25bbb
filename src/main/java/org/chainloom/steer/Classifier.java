package org.chainloom.steer;

import java.util.ArrayList;
import java.util.List;
import org.chainloom.model.Direction;
import org.chainloom.network.Attachment;
import org.onosproject.net.ConnectPoint;

/** One branch of a placement at the port where its packets reach the switches. */
final class Classifier {
    private final Attachment source;
    private final ConnectPoint port;
    private final Branch branch;
    private final int floor;

    private Classifier(Attachment source, ConnectPoint port, Branch branch, int floor) {
        this.source = source;
        this.port = port;
        this.branch = branch;
        this.floor = floor;
    }

    static List<Classifier> of(Placement placement, Traffic traffic) throws Refusal {
        Branches branches = new Branches(traffic);
        List<Classifier> all = new ArrayList<>();
        for (int node = 0; node < placement.mapping().attachments().size(); node++) {
            Attachment attachment = placement.mapping().attachments().get(node);
            int floor = placement.seals(attachment)
                    ? Priorities.HIGH_FENCE
                    : Priorities.gate(placement.scheme().basePriority(), placement.chain());
            for (Direction direction : Direction.values()) {
                for (Branch branch : branches.leaving(node, direction)) {
                    all.add(new Classifier(attachment, attachment.departure(direction), branch, floor));
                }
            }
        }
        return all;
    }

    Rule.Role role() {
        return source.instance().isPresent() ? Rule.Role.RETURN : Rule.Role.ENTRY;
    }

    ConnectPoint port() {
        return port;
    }

    Branch branch() {
        return branch;
    }

    /** The priority that its levels count from. */
    int floor() {
        return floor;
    }

    int priority(boolean flipped) {
        return Priorities.classifier(floor, branch.level(), flipped);
    }
}
