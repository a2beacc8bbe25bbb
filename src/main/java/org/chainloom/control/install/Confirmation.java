package org.chainloom.control.install;

import java.util.Optional;
import java.util.function.Consumer;

/** Waits for the switches to answer for each rule of one change, or for the first of them to fail. */
final class Confirmation {
    private final Consumer<Optional<Fault>> outcome;
    private final boolean patient;
    private Optional<Fault> fault = Optional.empty();

    /** One more than the answers awaited until the change has been handed over whole. */
    private int open = 1;

    /**
     * Starts waiting.
     *
     * @param patient whether to hear out every switch even after one has failed
     */
    Confirmation(Consumer<Optional<Fault>> outcome, boolean patient) {
        this.outcome = outcome;
        this.patient = patient;
    }

    void expect() {
        open++;
    }

    void answer(Optional<Fault> answer) {
        if (open > 0) {
            fault = fault.or(() -> answer);
            open = fault.isPresent() && !patient ? 0 : open - 1;
            if (open == 0) {
                outcome.accept(fault);
            }
        }
    }
}
