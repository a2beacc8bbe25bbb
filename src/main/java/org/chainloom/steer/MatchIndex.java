package org.chainloom.steer;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chainloom.api.Match;
import org.onlab.packet.IpPrefix;

/**
 * Finds the values whose matches may overlap a given one. Matches that name the same address fields, with prefixes of
 * the same lengths, overlap only if those addresses are equal; so thousands that are written alike cost one look-up.
 */
final class MatchIndex<T> {
    private final Map<List<Object>, SetMultimap<List<Object>, T>> byShape = new LinkedHashMap<>();

    private static List<Object> shape(Match match) {
        return List.of(
                match.ethSrc().isPresent(),
                match.ethDst().isPresent(),
                match.vlan().isPresent(),
                match.ipSrc().map(IpPrefix::prefixLength),
                match.ipDst().map(IpPrefix::prefixLength));
    }

    private static List<Object> addresses(Match match) {
        return List.of(match.ethSrc(), match.ethDst(), match.vlan(), match.ipSrc(), match.ipDst());
    }

    void add(Match match, T value) {
        byShape.computeIfAbsent(shape(match), first -> LinkedHashMultimap.create(1, 1))
                .put(addresses(match), value);
    }

    void remove(Match match, T value) {
        byShape.computeIfPresent(shape(match), (same, values) -> {
            values.remove(addresses(match), value);
            return values.isEmpty() ? null : values;
        });
    }

    boolean isEmpty() {
        return byShape.isEmpty();
    }

    /** Every value whose match overlaps this one, and perhaps others. */
    List<T> near(Match match) {
        List<Object> shape = shape(match);
        List<T> found = new ArrayList<>();
        byShape.forEach(
                (its, values) -> found.addAll(its.equals(shape) ? values.get(addresses(match)) : values.values()));
        return found;
    }
}
