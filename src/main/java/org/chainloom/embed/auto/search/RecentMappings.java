package org.chainloom.embed.auto.search;

import org.chainloom.embed.Tuning;
import org.chainloom.embed.pricing.Column;

/** The mappings that each request has lately found good. Trying them all takes less time than one new search. */
final class RecentMappings {
    /** By request, the most recently used first. */
    private final Column[][] columns;

    private final int[] count;

    RecentMappings(int requests, int threads) {
        long affordable = Runtime.getRuntime().maxMemory() / Tuning.HEAP_PER_MAPPING / threads / requests;
        columns = new Column[requests][(int) Math.max(Tuning.MIN_RECENT, Math.min(Tuning.MAX_RECENT, affordable))];
        count = new int[requests];
    }

    int count(int request) {
        return count[request];
    }

    Column get(int request, int position) {
        return columns[request][position];
    }

    /** Puts a mapping first. If it is new and there is no room, the last one is forgotten. */
    void use(Column column) {
        int request = column.request().index();
        Column[] known = columns[request];
        int position = 0;
        while (position < count[request] && !known[position].equals(column)) {
            position++;
        }
        if (position == count[request] && position < known.length) {
            count[request]++;
        }
        System.arraycopy(known, 0, known, 1, Math.min(position, known.length - 1));
        known[0] = column;
    }
}
