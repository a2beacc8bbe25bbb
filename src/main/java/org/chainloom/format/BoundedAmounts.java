package org.chainloom.format;

import org.chainloom.text.Field;
import org.chainloom.text.Fields;

/** Reads the amounts that get multiplied and added up, and so must leave room for that. Capacities need not. */
final class BoundedAmounts {
    private static final double MAX = 1e15;

    private BoundedAmounts() {}

    static double number(Fields object, String key, double absent) {
        return object.has(key)
                ? limited(object.required(key), object.required(key).number())
                : absent;
    }

    static double bandwidth(Field field) {
        return limited(field, field.bandwidth());
    }

    static double latency(Field field) {
        return limited(field, field.latency());
    }

    private static double limited(Field field, double value) {
        if (value > MAX) {
            throw field.invalid("is above the limit of 1e15", "scale it down");
        }
        return value;
    }
}
