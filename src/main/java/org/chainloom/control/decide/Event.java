package org.chainloom.control.decide;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.chainloom.control.plan.SwitchFault;
import org.chainloom.control.store.Submission;
import org.chainloom.network.LiveMapping;
import org.chainloom.steer.Policer;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/** Something that calls for a decision. Of two with the same key, the later says all. */
public final class Event {
    /** The kinds, the most urgent first. */
    public enum Kind {
        /** A term has begun. */
        TAKEOVER,
        /** A round of planning has ended. */
        SOLVED,
        /** A chain's new rules carry its traffic. */
        SWITCHED,
        /** A chain's old rules have gone. */
        CLEARED,
        /** The network, the settings or the drains have changed. */
        CONDITIONS,
        /** A switch has not taken a chain's rules, or has lost them. */
        FAULT,
        /** Gates, tags and drains are to be checked, now that repairs are under way. */
        REVIEW,
        /** A switch has connected, or has another master. */
        SWITCH_BACK,
        /** A chain has kept off the switches that failed it for long enough. */
        FORGIVE,
        /** A chain has been added, changed or removed. */
        WANTED,
        /** A chain has waited long enough for others to leave. */
        IMPATIENT,
        /** Waiting chains may be due for planning. */
        PLAN,
        /** A meter that a chain lacks is in place, or cannot be had. */
        METER,
        /** An installed chain may be due for a planned move. These are decided one at a time. */
        MOVE,
        /** An optimisation has steps left. */
        OPTIMIZE
    }

    private final Kind kind;
    private final String chain;
    private final Object subject;
    private final Optional<?> detail;

    private Event(Kind kind, String chain, Object subject, Optional<?> detail) {
        this.kind = kind;
        this.chain = chain;
        this.subject = subject;
        this.detail = detail;
    }

    public static Event of(Kind kind) {
        return of(kind, "");
    }

    static Event of(Kind kind, String chain) {
        return new Event(kind, chain, chain, Optional.empty());
    }

    /** What the store says of a chain now. */
    public static Event wanted(String chain, Optional<Submission> latest) {
        return new Event(Kind.WANTED, chain, chain, latest);
    }

    public static Event solved(Solve solve) {
        return new Event(Kind.SOLVED, "", solve, Optional.of(solve));
    }

    public static Event switched(String chain, long generation) {
        return new Event(Kind.SWITCHED, chain, chain, Optional.of(generation));
    }

    public static Event cleared(String chain, long generation) {
        return new Event(Kind.CLEARED, chain, chain, Optional.of(generation));
    }

    public static Event fault(String chain, SwitchFault fault) {
        return new Event(Kind.FAULT, chain, chain, Optional.of(fault));
    }

    public static Event switchBack(DeviceId device) {
        return new Event(Kind.SWITCH_BACK, "", device, Optional.of(device));
    }

    /** The meter for the traffic that enters a chain on a port; none if the switch has none to give. */
    public static Event meter(String chain, ConnectPoint port, Optional<Policer> meter) {
        return new Event(Kind.METER, chain, List.of(chain, port), Optional.of(new Policing.Offer(port, meter)));
    }

    /**
     * Moves and admissions to make in order.
     *
     * @param done hears of those that were made and hold
     */
    public static Event optimize(List<LiveMapping> steps, Consumer<List<LiveMapping>> done) {
        return optimize(new OptimizationSteps(steps, List.of(), done));
    }

    static Event optimize(OptimizationSteps steps) {
        return new Event(Kind.OPTIMIZE, "", steps, Optional.of(steps));
    }

    public Kind kind() {
        return kind;
    }

    public Object key() {
        return List.of(kind.name(), subject);
    }

    String chain() {
        return chain;
    }

    <T> Optional<T> optionalDetail(Class<T> type) {
        return detail.map(type::cast);
    }

    <T> T detail(Class<T> type) {
        return optionalDetail(type).orElseThrow();
    }
}
