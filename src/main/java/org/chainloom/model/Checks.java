package org.chainloom.model;

/** Invariants that several values share. */
final class Checks {
    private Checks() {}

    static double amount(double value, String field) {
        if (!Double.isFinite(value) || value < 0) {
            throw new IllegalArgumentException(field + " is " + value + "; give a finite number, 0 or more");
        }
        return value;
    }
}
