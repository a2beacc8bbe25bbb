package org.chainloom.control.install;

import java.util.Optional;
import java.util.function.Consumer;
import org.chainloom.control.plan.SwitchFault;

/** Waits for the switches to answer for each entry of one change, or for the first of them to fail. */
final class Confirmation {
    private final Consumer<Optional<SwitchFault>> outcome;
    private final boolean patient;
    private Optional<SwitchFault> fault = Optional.empty();

    /** One more than the answers awaited until the change has been handed over whole. */
    private int open = 1;

    /**
     * Starts waiting.
     *
     * @param patient whether to hear out every switch even after one has failed
     */
    Confirmation(Consumer<Optional<SwitchFault>> outcome, boolean patient) {
        this.outcome = outcome;
        this.patient = patient;
    }

    static Confirmation unheard() {
        return new Confirmation(outcome -> {}, true);
    }

    /** Says that the whole change has been handed over. The outcome follows at once if nothing had to be sent. */
    void close() {
        answer(Optional.empty());
    }

    void expect() {
        open++;
    }

    void answer(Optional<SwitchFault> answer) {
        if (open > 0) {
            fault = fault.or(() -> answer);
            open = fault.isPresent() && !patient ? 0 : open - 1;
            if (open == 0) {
                outcome.accept(fault);
            }
        }
    }
}
