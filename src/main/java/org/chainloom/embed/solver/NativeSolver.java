package org.chainloom.embed.solver;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;

/** A silent OR-Tools solver that owns its native memory. Nothing taken from it may be used after it is closed. */
public final class NativeSolver implements AutoCloseable {
    /** The solvers inside OR-Tools, by the names it knows them by. */
    public enum Backend {
        GLOP,
        CLP,
        PDLP,
        HIGHS_LP,
        SCIP,
        HIGHS,
        CP_SAT
    }

    /** HiGHS prints a banner unless its options, which replace any earlier ones, include this line. */
    public static final String SILENT_HIGHS = "output_flag=false";

    private static final double MILLIS_PER_SECOND = 1e3;

    private final MPSolver model;
    private final MPSolverParameters parameters;
    private boolean closed;

    private NativeSolver(MPSolver model) {
        this.model = model;
        this.parameters = new MPSolverParameters();
        model.suppressOutput();
    }

    /**
     * Makes an empty solver, loading OR-Tools first if need be.
     *
     * @throws SolverUnavailableException if OR-Tools cannot be loaded
     */
    public static NativeSolver open(Backend backend) {
        Natives.load();
        MPSolver model = MPSolver.createSolver(backend.name());
        if (model == null) {
            throw new SolverUnavailableException("it has no solver " + backend, "rebuild Chainloom with mvn package");
        }
        if (backend == Backend.HIGHS_LP || backend == Backend.HIGHS) {
            model.setSolverSpecificParametersAsString(SILENT_HIGHS);
        } else if (backend == Backend.SCIP) {
            // Otherwise SCIP takes Ctrl-C from the JVM, and says so on standard output.
            model.setSolverSpecificParametersAsString("misc/catchctrlc = FALSE");
        } else if (backend == Backend.CP_SAT) {
            model.setSolverSpecificParametersAsString("catch_sigint_signal:false num_workers:"
                    + Runtime.getRuntime().availableProcessors());
        }
        return new NativeSolver(model);
    }

    public MPSolver model() {
        return model;
    }

    /** They apply to every later {@link #solve}. */
    public MPSolverParameters parameters() {
        return parameters;
    }

    /** Solves the model as it now stands, from the last basis where the backend can. */
    public MPSolver.ResultStatus solve(double limitSeconds) {
        // To OR-Tools a limit of 0 means none.
        model.setTimeLimit((long) Math.max(1, Math.min(Integer.MAX_VALUE, limitSeconds * MILLIS_PER_SECOND)));
        try {
            return model.solve(parameters);
        } catch (IllegalArgumentException unknownStatus) {
            // HiGHS reports a time-out with a status that the Java enum lacks.
            return MPSolver.ResultStatus.NOT_SOLVED;
        }
    }

    /** Asks a solve that is under way on another thread to stop, where the backend can. Safe after closing. */
    public synchronized void interrupt() {
        if (!closed) {
            model.interruptSolve();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        parameters.delete();
        model.delete();
    }
}
