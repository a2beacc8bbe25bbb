package org.chainloom.embed.exact;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chainloom.model.Mapping;

/** A mapping, with the variables that chose it. */
final class Assignment {
    /** A variable that is 1, and the resource that it loads. */
    static final class Use {
        private final int variable;
        private final int resource;

        Use(int variable, int resource) {
            this.variable = variable;
            this.resource = resource;
        }
    }

    private final Mapping mapping;
    private final List<Use> uses;

    Assignment(Mapping mapping, List<Use> uses) {
        this.mapping = mapping;
        this.uses = uses;
    }

    Mapping mapping() {
        return mapping;
    }

    IntStream variablesOn(IntPredicate resources) {
        return uses.stream().filter(use -> resources.test(use.resource)).mapToInt(use -> use.variable);
    }
}
