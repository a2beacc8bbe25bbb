package org.chainloom.api;

import java.util.regex.Pattern;

/** Invariants of the names and amounts in chains. */
final class Names {
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202a-\\u202e\\u2066-\\u2069]");

    private Names() {}

    static void check(String field, String name) {
        if (name.isBlank() || name.length() > Limits.NAME_LENGTH || !name.equals(name.strip())) {
            throw new InvalidChainException(
                    field, name, "give 1 to " + Limits.NAME_LENGTH + " characters, with no space at either end");
        }
        if (UNPRINTABLE.matcher(name).find()) {
            throw new InvalidChainException(field, name, "remove the control characters");
        }
    }

    static void checkAmount(String field, double amount) {
        if (!(amount >= 0 && amount <= Limits.AMOUNT)) {
            throw new InvalidChainException(field, amount, "give a number from 0 to 1e12");
        }
    }

    static void checkCount(String field, int count, int limit) {
        if (count > limit) {
            throw new InvalidChainException(field, count + " entries", "give at most " + limit);
        }
    }
}
