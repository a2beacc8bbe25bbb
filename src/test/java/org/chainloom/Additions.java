package org.chainloom;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/** Compares JSON that a release wrote with today's, to whose objects fields may have been added. */
public final class Additions {
    private Additions() {}

    /** The paths at which today's lacks or has changed what the released one holds. */
    public static List<String> losses(JsonNode released, JsonNode today) {
        List<String> losses = new ArrayList<>();
        compare("", released, today, losses);
        return losses;
    }

    private static void compare(String path, JsonNode released, JsonNode today, List<String> losses) {
        if (released.isObject() && today.isObject()) {
            released.fieldNames()
                    .forEachRemaining(key -> compare(path + "/" + key, released.get(key), today.path(key), losses));
        } else if (released.isArray() && today.isArray() && released.size() == today.size()) {
            for (int i = 0; i < released.size(); i++) {
                compare(path + "/" + i, released.get(i), today.get(i), losses);
            }
        } else if (!released.toString().equals(today.toString())) {
            losses.add(path + " was " + released + " and is " + (today.isMissingNode() ? "gone" : today));
        }
    }
}
