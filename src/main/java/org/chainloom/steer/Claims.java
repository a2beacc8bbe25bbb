package org.chainloom.steer;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.chainloom.api.Match;
import org.chainloom.model.Direction;
import org.chainloom.network.Berth;
import org.chainloom.network.Itinerary;

/** Works out what a chain claims. */
public final class Claims {
    private Claims() {}

    static List<Claim> of(Itinerary itinerary, Traffic traffic) {
        List<Claim> claims = new ArrayList<>();
        for (int node = 0; node < itinerary.berths().size(); node++) {
            claims.addAll(at(traffic, node, itinerary.berths().get(node)));
        }
        return List.copyOf(claims);
    }

    /** What a chain would claim if one of its nodes had this berth. */
    public static List<Claim> at(Traffic traffic, int node, Berth berth) {
        OptionalInt priority =
                traffic.isEnd(node) ? OptionalInt.of(traffic.chain().priority()) : OptionalInt.empty();
        List<Claim> claims = new ArrayList<>();
        for (Direction direction : Direction.values()) {
            for (Match match : traffic.from(node, direction)) {
                claims.add(new Claim(berth.departure(direction), match, priority));
            }
        }
        return claims;
    }
}
