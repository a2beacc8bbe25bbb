package org.chainloom.model;

/** What randomized rounding aimed for, and whether a try reached it. */
public final class Guarantee {
    private final double valueFactor;
    private final double functionLoad;
    private final double linkLoad;
    private final int tries;
    private final boolean met;
    private final String statement;

    public Guarantee(
            double valueFactor, double functionLoad, double linkLoad, int tries, boolean met, String statement) {
        this.valueFactor = valueFactor;
        this.functionLoad = functionLoad;
        this.linkLoad = linkLoad;
        this.tries = tries;
        this.met = met;
        this.statement = statement;
    }

    /** Profit is at least, or cost at most, this multiple of the LP's. */
    public double valueFactor() {
        return valueFactor;
    }

    /** The highest load over capacity that a function may reach. */
    public double functionLoad() {
        return functionLoad;
    }

    /** The highest load over capacity that a link may reach. */
    public double linkLoad() {
        return linkLoad;
    }

    public int tries() {
        return tries;
    }

    public boolean met() {
        return met;
    }

    /** The guarantee and its conditions, in words. */
    public String statement() {
        return statement;
    }
}
