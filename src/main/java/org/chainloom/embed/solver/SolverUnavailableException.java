package org.chainloom.embed.solver;

/** OR-Tools cannot be used in this process. The message names the platform, the cause and a remedy. */
public final class SolverUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    SolverUnavailableException(String problem, String remedy) {
        super("OR-Tools cannot be loaded on " + NativeArchive.platform() + ": " + problem + "; " + remedy);
    }

    SolverUnavailableException(String problem, String remedy, Throwable cause) {
        this(problem, remedy);
        initCause(cause);
    }
}
