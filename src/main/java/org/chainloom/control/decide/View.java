package org.chainloom.control.decide;

import java.util.Map;
import java.util.Set;
import org.chainloom.control.plan.Conditions;
import org.chainloom.control.plan.Ledger;
import org.chainloom.steer.RuleCompiler;

/** All that a decision is made on. Nothing in it changes while one is being made. */
public final class View {
    /** What the controller is doing, and what it knows of time. */
    public static final class Moment {
        final long now;
        final long serial;
        final boolean discovering;
        final long plannerFreeAt;
        final boolean optimizing;

        /**
         * Holds the parts as they are.
         *
         * @param now in milliseconds; only differences mean anything
         * @param serial grows with every decision, from 1
         * @param discovering whether ONOS may not have found the whole network yet
         * @param plannerFreeAt when the planner will have rested; {@link Long#MAX_VALUE} while it works
         */
        public Moment(long now, long serial, boolean discovering, long plannerFreeAt, boolean optimizing) {
            this.now = now;
            this.serial = serial;
            this.discovering = discovering;
            this.plannerFreeAt = plannerFreeAt;
            this.optimizing = optimizing;
        }
    }

    /** The managed chains and their ledger, to read. */
    public interface State {
        /** By name, in the order in which they came. */
        Map<String, ManagedChain> chains();

        /** The names of the chains that are {@link ManagedChain#isUnsatisfied}. */
        Set<String> unsatisfied();

        /** The names of the chains that hold tags or claims which they are about to give up. */
        Set<String> leaving();

        /** The serial of the last decision since which a waiting chain may fit. */
        long lastChance();

        /** A ledger of one's own, which starts as the real one. */
        Ledger draftLedger();
    }

    final State state;
    final Conditions conditions;
    final RuleCompiler compiler;
    final Moment moment;

    public View(State state, Conditions conditions, RuleCompiler compiler, Moment moment) {
        this.state = state;
        this.conditions = conditions;
        this.compiler = compiler;
        this.moment = moment;
    }
}
