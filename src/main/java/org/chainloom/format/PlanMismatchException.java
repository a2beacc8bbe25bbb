package org.chainloom.format;

import com.google.common.collect.ImmutableList;
import java.util.List;

/** A plan file is well formed, but is not a valid plan for its problem. */
public final class PlanMismatchException extends Exception {
    private static final long serialVersionUID = 1;

    private final ImmutableList<String> violations;

    PlanMismatchException(List<String> violations) {
        super(violations.get(0));
        this.violations = ImmutableList.copyOf(violations);
    }

    /** At least one, each a sentence. */
    public ImmutableList<String> violations() {
        return violations;
    }
}
