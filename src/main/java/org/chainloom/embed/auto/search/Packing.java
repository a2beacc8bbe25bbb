package org.chainloom.embed.auto.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.pricing.IndexedProblem;
import org.chainloom.embed.pricing.IndexedRequest;

/** A plan in the making: a mapping for some of the requests, what that leaves free, and who uses each resource. */
final class Packing {
    /** By resource; negative where it is overloaded. */
    final double[] free;

    private final IndexedProblem indexed;
    private final double[] capacities;
    private final Column[] columns;
    private final int[][] users;
    private final int[] userCount;
    private final int[] overloaded;
    /** What was free under the lifted mapping. Putting it back by arithmetic would let rounding errors add up. */
    private final double[] saved;

    private int overloadCount;
    private int placed;
    private double score;

    Packing(IndexedProblem indexed) {
        this.indexed = indexed;
        capacities = indexed.capacities();
        free = capacities.clone();
        columns = new Column[indexed.size()];
        users = new int[free.length][0];
        userCount = new int[free.length];
        overloaded = new int[free.length];
        saved = new double[free.length];
    }

    void clear() {
        for (int index = 0; index < columns.length; index++) {
            if (has(index)) {
                remove(index);
            }
        }
    }

    boolean has(int index) {
        return columns[index] != null;
    }

    /** As {@link Selection#score()}, overloads aside. */
    double score() {
        return indexed.isProfit() || placed == columns.length ? score : Double.NEGATIVE_INFINITY;
    }

    /** Only while nothing is overloaded. */
    Selection selection() {
        List<Column> present = new ArrayList<>(placed);
        for (Column column : columns) {
            if (column != null) {
                present.add(column);
            }
        }
        Selection selection = new Selection(indexed, present);
        score = selection.score() > Double.NEGATIVE_INFINITY ? selection.score() : score;
        return selection;
    }

    /** The mappings of those of some requests that have one. */
    List<Column> columns(List<IndexedRequest> order) {
        List<Column> present = new ArrayList<>(placed);
        for (IndexedRequest request : order) {
            if (has(request.index())) {
                present.add(columns[request.index()]);
            }
        }
        return present;
    }

    int userCount(int resource) {
        return userCount[resource];
    }

    int user(int resource, int position) {
        return users[resource][position];
    }

    int overloadCount() {
        return overloadCount;
    }

    int overloaded(int position) {
        return overloaded[position];
    }

    /** Shows a request's room as free, until {@link #replace}. Returns its mapping, or null. */
    Column lift(int index) {
        Column column = columns[index];
        for (int i = 0; column != null && i < column.size(); i++) {
            saved[i] = free[column.resource(i)];
            free[column.resource(i)] += column.amount(i);
        }
        return column;
    }

    /** Puts a mapping in the place of the lifted one, and says whether that is a change. Null stands for none. */
    boolean replace(Column lifted, Column choice) {
        for (int i = 0; lifted != null && i < lifted.size(); i++) {
            free[lifted.resource(i)] = saved[i];
        }
        if (lifted == null ? choice == null : lifted.equals(choice)) {
            return false;
        }
        if (lifted != null) {
            remove(lifted.request().index());
        }
        if (choice != null) {
            add(choice);
        }
        return true;
    }

    /** Places a request that has no mapping yet, whether or not it fits. */
    void add(Column column) {
        int index = column.request().index();
        columns[index] = column;
        placed++;
        score += indexed.score(column);
        for (int i = 0; i < column.size(); i++) {
            int resource = column.resource(i);
            int position = userCount[resource]++;
            if (position == users[resource].length) {
                users[resource] = Arrays.copyOf(users[resource], 2 * position + 2);
            }
            users[resource][position] = index;
            setFree(resource, free[resource] - column.amount(i));
        }
    }

    Column remove(int index) {
        Column column = columns[index];
        columns[index] = null;
        placed--;
        score -= indexed.score(column);
        for (int i = 0; i < column.size(); i++) {
            int resource = column.resource(i);
            drop(index, users[resource], userCount[resource]--);
            setFree(resource, userCount[resource] == 0 ? capacities[resource] : free[resource] + column.amount(i));
        }
        return column;
    }

    private void setFree(int resource, double amount) {
        if (free[resource] >= 0 && amount < 0) {
            overloaded[overloadCount++] = resource;
        } else if (free[resource] < 0 && amount >= 0) {
            drop(resource, overloaded, overloadCount--);
        }
        free[resource] = amount;
    }

    /** Removes an item from the first {@code count} of a list, by moving the last to its place. */
    private static void drop(int item, int[] list, int count) {
        int position = count - 1;
        while (list[position] != item) {
            position--;
        }
        list[position] = list[count - 1];
    }
}
