package org.chainloom.control.onos;

import java.util.Optional;
import org.chainloom.embed.solver.Natives;
import org.chainloom.embed.solver.SolverUnavailableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Loads OR-Tools in the background, so that no plan waits for that and a failure is known before one needs it. */
public final class SolverCheck implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SolverCheck.class);

    private final ThreadLoop thread = new ThreadLoop("natives", failure -> LOG.error("OR-Tools did not load", failure));
    private volatile Optional<String> warning = Optional.empty();

    public SolverCheck() {
        thread.execute(this::load);
    }

    private void load() {
        try {
            Natives.load();
        } catch (SolverUnavailableException e) {
            warning = Optional.of("Chains that compete for capacity are planned greedily: " + e.getMessage());
            LOG.error("{}", warning.get());
        }
    }

    public Optional<String> warning() {
        return warning;
    }

    @Override
    public void close() {
        thread.close();
    }
}
