package org.chainloom.api;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.onlab.packet.IpPrefix;

/**
 * Two or more prefixes, or ranges of ports, of which a header may have any. They are in order and as few as can be, so
 * lists that hold the same values are equal. The static methods also take a lone prefix or range, as a list of one.
 */
final class HeaderList {

    private final List<?> entries;

    /** The narrowest prefix or range that holds all entries. */
    private final Object span;

    private HeaderList(List<?> entries) {
        this.entries = List.copyOf(entries);
        this.span = join(entries.get(0), entries.get(entries.size() - 1));
    }

    /** The value of a header with these entries, which must be as a list has them: the entry itself if it is alone. */
    static Object of(List<?> entries) {
        return entries.size() == 1 ? entries.get(0) : new HeaderList(entries);
    }

    static Object ofPorts(Collection<PortRange> ranges) {
        List<PortRange> sorted = new ArrayList<>(ranges);
        sorted.sort(Comparator.comparingInt(PortRange::first));
        List<PortRange> fewest = new ArrayList<>();
        for (PortRange next : sorted) {
            int top = fewest.size() - 1;
            if (top >= 0 && next.first() <= fewest.get(top).last() + 1) {
                fewest.set(top, join(fewest.get(top), next));
            } else {
                fewest.add(next);
            }
        }
        return of(fewest);
    }

    /** The prefixes must be of one version of IP. */
    static Object ofPrefixes(Collection<IpPrefix> prefixes) {
        List<IpPrefix> sorted = new ArrayList<>(prefixes);
        sorted.sort(Comparator.comparing(IpPrefix::address).thenComparingInt(IpPrefix::prefixLength));
        List<IpPrefix> fewest = new ArrayList<>();
        for (IpPrefix prefix : sorted) {
            if (fewest.isEmpty() || !fewest.get(fewest.size() - 1).contains(prefix)) {
                IpPrefix next = prefix;
                while (!fewest.isEmpty() && areHalves(fewest.get(fewest.size() - 1), next)) {
                    next = widened(fewest.remove(fewest.size() - 1));
                }
                fewest.add(next);
            }
        }
        return of(fewest);
    }

    private static boolean areHalves(IpPrefix lower, IpPrefix upper) {
        return lower.prefixLength() == upper.prefixLength() && widened(lower).equals(widened(upper));
    }

    private static IpPrefix widened(IpPrefix prefix) {
        return IpPrefix.valueOf(prefix.address(), prefix.prefixLength() - 1);
    }

    private static PortRange join(PortRange lower, PortRange upper) {
        return new PortRange(lower.first(), Math.max(lower.last(), upper.last()));
    }

    private static Object join(Object lower, Object upper) {
        if (lower instanceof PortRange) {
            return join((PortRange) lower, (PortRange) upper);
        }
        IpPrefix both = (IpPrefix) lower;
        while (!both.contains((IpPrefix) upper)) {
            both = widened(both);
        }
        return both;
    }

    static List<?> entries(Object value) {
        return value instanceof HeaderList ? ((HeaderList) value).entries : List.of(value);
    }

    static Object span(Object value) {
        return value instanceof HeaderList ? ((HeaderList) value).span : value;
    }

    /** The entries for what two values have in common, as a list has them. */
    static List<Object> common(Object one, Object other) {
        List<?> these = entries(one);
        List<?> those = entries(other);
        List<Object> common = new ArrayList<>();
        for (int i = 0, j = 0; i < these.size() && j < those.size(); ) {
            if (Match.meet(these.get(i), those.get(j))) {
                common.add(Match.narrower(these.get(i), those.get(j)));
            }
            if (endsFirst(these.get(i), those.get(j))) {
                i++;
            } else {
                j++;
            }
        }
        return common;
    }

    private static boolean endsFirst(Object one, Object other) {
        if (one instanceof PortRange) {
            return ((PortRange) one).last() < ((PortRange) other).last();
        }
        IpPrefix a = (IpPrefix) one;
        IpPrefix b = (IpPrefix) other;
        return !a.contains(b) && (b.contains(a) || a.address().compareTo(b.address()) < 0);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof HeaderList && entries.equals(((HeaderList) other).entries);
    }

    @Override
    public int hashCode() {
        return entries.hashCode();
    }

    @Override
    public String toString() {
        return entries.stream().map(Object::toString).collect(Collectors.joining(","));
    }
}
