package org.chainloom.steer;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.chainloom.api.Match;
import org.chainloom.model.Direction;
import org.chainloom.network.Attachment;
import org.chainloom.network.LiveMapping;

/** Works out what a chain claims. */
public final class Claims {
    private Claims() {}

    static List<Claim> of(LiveMapping mapping, Traffic traffic) {
        List<Claim> claims = new ArrayList<>();
        for (int node = 0; node < mapping.attachments().size(); node++) {
            claims.addAll(at(
                    traffic,
                    mapping.carried().position(node),
                    mapping.attachments().get(node)));
        }
        return List.copyOf(claims);
    }

    /** What a chain would claim if one of its nodes had this attachment. */
    public static List<Claim> at(Traffic traffic, int node, Attachment attachment) {
        OptionalInt priority =
                traffic.isEnd(node) ? OptionalInt.of(traffic.chain().priority()) : OptionalInt.empty();
        List<Claim> claims = new ArrayList<>();
        for (Direction direction : Direction.values()) {
            for (Match match : traffic.from(node, direction)) {
                claims.add(new Claim(attachment.departure(direction), match, priority));
            }
        }
        return claims;
    }
}
