package org.chainloom.control.decide;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.chainloom.control.plan.Conditions;
import org.chainloom.control.plan.PlacementRequest;
import org.chainloom.control.plan.Placer;
import org.chainloom.control.plan.SwitchFault;
import org.chainloom.control.store.Submission;
import org.onosproject.net.DeviceId;

/** The leader's logic, as a function. */
public final class Decider {
    private Decider() {}

    /** Decides on some events of one kind. */
    public static Decision decide(View view, List<Event> events) {
        Decision decision = new Decision(view);
        Lifecycle lifecycle = new Lifecycle(decision);
        Repairs repairs = new Repairs(decision, lifecycle);
        Admissions admissions = new Admissions(decision, lifecycle);
        Moves moves = new Moves(decision, lifecycle);
        for (Event event : events) {
            Optional<ManagedChain> chain = decision.chain(event.chain());
            switch (event.kind()) {
                case TAKEOVER:
                    Takeover.begin(decision, lifecycle);
                    break;
                case SOLVED:
                    Solve solve = event.detail(Solve.class);
                    accept(solve, decision, verdicts(solve.purpose(), repairs, moves, admissions));
                    break;
                case SWITCHED:
                    chain.filter(one -> one.generation() == event.detail(Long.class))
                            .ifPresent(lifecycle::switched);
                    break;
                case CLEARED:
                    chain.filter(one -> one.generation() == event.detail(Long.class))
                            .ifPresent(lifecycle::cleared);
                    break;
                case CONDITIONS:
                    repairs.survey();
                    break;
                case FAULT:
                    chain.ifPresent(one -> repairs.fault(one, event.detail(SwitchFault.class)));
                    break;
                case REVIEW:
                    moves.review();
                    break;
                case SWITCH_BACK:
                    repairs.forgive(event.detail(DeviceId.class));
                    break;
                case FORGIVE:
                    chain.ifPresent(repairs::forgive);
                    break;
                case WANTED:
                    lifecycle.want(event.chain(), event.optionalDetail(Submission.class));
                    break;
                case IMPATIENT:
                    chain.ifPresent(admissions::stopWaiting);
                    break;
                case PLAN:
                    admissions.plan();
                    break;
                case METER:
                    chain.ifPresent(one -> Policing.offer(one, event.detail(Policing.Offer.class), lifecycle));
                    break;
                case MOVE:
                    chain.ifPresent(moves::move);
                    break;
                default:
                    event.detail(OptimizationSteps.class).take(decision, lifecycle);
            }
        }
        if (events.stream().anyMatch(event -> event.kind() == Event.Kind.SWITCHED)) {
            admissions.offerSharing();
        }
        repairs.plan();
        return decision;
    }

    private static Placer.Verdicts verdicts(
            Solve.Purpose purpose, Repairs repairs, Moves moves, Admissions admissions) {
        switch (purpose) {
            case REPAIR:
                return repairs;
            case CHANGE:
            case MOVE:
                return moves;
            default:
                return admissions;
        }
    }

    /** A chain that has been decided on since the round was asked for gets no verdict. */
    private static void accept(Solve solve, Decision decision, Placer.Verdicts verdicts) {
        Conditions conditions =
                solve.purpose().isUrgent() ? decision.view().conditions.urgent() : decision.view().conditions;
        Predicate<String> obsolete = name -> decision.chain(name)
                .filter(chain ->
                        chain.generation() < solve.serial() && !chain.record().yields())
                .isEmpty();
        List<PlacementRequest> again = decision.placer(conditions).accept(solve.round(), obsolete, verdicts);
        if (again.isEmpty()) {
            decision.post(Event.of(Event.Kind.PLAN));
        } else {
            decision.solveAgain(solve, again, conditions);
        }
    }
}
