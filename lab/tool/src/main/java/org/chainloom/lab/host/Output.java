package org.chainloom.lab.host;

/** What a command has printed, and its exit status. */
public final class Output {
    private final int status;
    private final String out;
    private final String err;

    public Output(int status, String out, String err) {
        this.status = status;
        this.out = out;
        this.err = err;
    }

    public int status() {
        return status;
    }

    public String out() {
        return out;
    }

    public String err() {
        return err;
    }

    /** Returns standard output, then standard error. */
    public String text() {
        return out + err;
    }

    @Override
    public String toString() {
        return "status " + status + "\n" + text();
    }
}
