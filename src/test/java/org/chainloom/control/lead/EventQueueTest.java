package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.chainloom.control.decide.Event;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventQueueTest {
    private static final Event PLAN = Event.of(Event.Kind.PLAN);

    private final EventQueue queue = new EventQueue();

    private List<List<Event>> drain(long now) {
        List<List<Event>> taken = new ArrayList<>();
        while (queue.next(now).isPresent()) {
            taken.add(queue.take(queue.next(now).get()));
        }
        return taken;
    }

    @Test
    void theMostUrgentKindComesFirstAndItsEventsTogether() {
        Event a = Event.cleared("a", 1);
        Event b = Event.cleared("b", 1);
        List.of(PLAN, b, a).forEach(queue::add);

        assertThat(drain(0)).containsExactly(List.of(b, a), List.of(PLAN));
        assertThat(queue.holds(Event.Kind.PLAN)).isFalse();
    }

    @Test
    void aLaterEventWithTheSameKeyTakesThePlaceOfTheEarlier() {
        Event other = Event.switched("b", 1);
        Event later = Event.switched("a", 2);
        List.of(Event.switched("a", 1), other, later).forEach(queue::add);

        assertThat(drain(0)).containsExactly(List.of(later, other));
    }

    @Test
    void aPostponedEventGoesAheadOfLessUrgentOnesOnceItIsDue() {
        Event move = Event.of(Event.Kind.MOVE);
        queue.add(move);
        queue.add(PLAN, 5);

        assertThat(queue.next(4)).contains(Event.Kind.MOVE);
        assertThat(drain(5)).containsExactly(List.of(PLAN), List.of(move));
    }

    @ParameterizedTest
    @CsvSource({"10, 20", "20, 10", "10, 10"})
    void aPostponedEventIsDueOnceAtTheEarliestOfItsTimes(long first, long second) {
        queue.add(PLAN, first);
        queue.add(PLAN, second);

        assertThat(queue.holds(Event.Kind.PLAN)).isTrue();
        assertThat(queue.nextTime()).hasValue(10);
        assertThat(drain(9)).isEmpty();
        assertThat(drain(10)).containsExactly(List.of(PLAN));
        assertThat(queue.holds(Event.Kind.PLAN)).isFalse();
        assertThat(queue.nextTime()).isEmpty();
    }

    @Test
    void anEventThatIsDueNowAndLaterComesUpTwice() {
        queue.add(PLAN, 10);
        queue.add(PLAN);

        assertThat(List.of(drain(0), drain(10))).containsOnly(List.of(List.of(PLAN)));
    }
}
