package org.chainloom.control.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.chainloom.api.ChainState;
import org.chainloom.api.Reason;
import org.chainloom.control.plan.PlacementRequest;
import org.chainloom.control.plan.Placer;
import org.chainloom.network.LiveMapping;
import org.chainloom.steer.Placement;

/** What is left of an optimisation. A step that needs what earlier ones give up waits for them. */
final class OptimizationSteps {
    private static final long LOOK_AGAIN_MILLIS = 20;

    private final List<LiveMapping> left;
    private final List<LiveMapping> taken;
    private final Consumer<List<LiveMapping>> done;

    OptimizationSteps(List<LiveMapping> left, List<LiveMapping> taken, Consumer<List<LiveMapping>> done) {
        this.left = List.copyOf(left);
        this.taken = List.copyOf(taken);
        this.done = done;
    }

    void take(Decision decision, Lifecycle lifecycle) {
        List<LiveMapping> made = new ArrayList<>(taken);
        Predicate<LiveMapping> busy = step -> chain(step, decision)
                .filter(chain -> chain.state() == ChainState.INSTALLING
                        || decision.view().state.leaving().contains(chain.name()))
                .isPresent();
        int next = 0;
        for (; next < left.size(); next++) {
            LiveMapping step = left.get(next);
            Optional<ManagedChain> chain = chain(step, decision);
            if (chain.isPresent() && take(chain.get(), step, decision, lifecycle)) {
                made.add(step);
            } else if (chain.isPresent() && (busy.test(step) || made.stream().anyMatch(busy))) {
                break;
            }
        }
        if (next < left.size()
                || made.stream()
                        .flatMap(step -> chain(step, decision).stream())
                        .anyMatch(chain -> chain.state() == ChainState.INSTALLING)) {
            decision.post(
                    Event.optimize(new OptimizationSteps(left.subList(next, left.size()), made, done)),
                    decision.now() + LOOK_AGAIN_MILLIS);
            return;
        }
        made.removeIf(step -> chain(step, decision)
                .flatMap(ManagedChain::placement)
                .filter(now -> now.mapping().sameWay(step))
                .isEmpty());
        decision.reply(() -> done.accept(made));
        decision.post(Event.of(Event.Kind.PLAN));
    }

    private static Optional<ManagedChain> chain(LiveMapping step, Decision decision) {
        return decision.chain(step.chain().name()).filter(chain -> chain.chain().equals(step.chain()));
    }

    private static boolean take(ManagedChain chain, LiveMapping step, Decision decision, Lifecycle lifecycle) {
        if (!(chain.isSteady() || chain.isWaiting()) || lifecycle.entitle(chain).isPresent()) {
            return false;
        }
        ManagedChain chosen = lifecycle.because(chain, Reason.Code.OPTIMIZED, "an optimisation has chosen this place");
        decision.placer(decision.view().conditions).adopt(chain.request(), step, new Placer.Verdicts() {
            @Override
            public void placed(PlacementRequest request, Placement placement) {
                lifecycle.carry(chosen, chain.record().submission(), placement);
            }

            @Override
            public void rejected(PlacementRequest request, Reason reason) {
                // The step is tried again, or left out.
            }
        });
        return decision.chain(chain.name()).orElseThrow().generation() == decision.serial();
    }
}
