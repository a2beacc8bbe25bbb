package org.chainloom.control.onos;

import static io.atomix.core.transaction.TransactionState.ACTIVE;
import static io.atomix.core.transaction.TransactionState.COMMITTING;
import static io.atomix.core.transaction.TransactionState.PREPARING;
import static io.atomix.core.transaction.TransactionState.ROLLING_BACK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atomix.core.transaction.TransactionId;
import io.atomix.core.transaction.TransactionState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RecoveryTest implements Recovery.Transactions {
    private static final long LIMIT = Recovery.ABANDONED_AFTER.toMillis();

    private final Map<TransactionId, TransactionState> records = new HashMap<>();
    private final List<String> endings = new ArrayList<>();
    private final Recovery recovery = new Recovery(this);
    private long now;
    private long listingTakes;
    private boolean unreachable;

    @Test
    void anAbandonedTransactionIsEndedOnceAndAsWasDecided() {
        List.of(ACTIVE, PREPARING, COMMITTING, ROLLING_BACK).forEach(state -> record(state.name(), state));
        lookAt(0);
        lookAt(LIMIT - 1);
        assertThat(endings).isEmpty();

        lookAt(LIMIT);
        lookAt(10 * LIMIT);

        assertThat(endings)
                .containsExactlyInAnyOrder("commit COMMITTING", "roll back PREPARING", "roll back ROLLING_BACK");
        assertThat(recovery.count()).isEqualTo(3);
    }

    @Test
    void aLongTransactionHasItsWholeTimeToCommit() {
        record("long", ACTIVE);
        lookAt(0);
        record("long", PREPARING);
        lookAt(2 * LIMIT);
        assertThat(endings).isEmpty();

        record("long", COMMITTING);
        lookAt(3 * LIMIT);

        assertThat(endings).containsExactly("commit long");
    }

    @Test
    void timeSpentWaitingForTheClusterAgesNothing() {
        record("young", PREPARING);
        listingTakes = 2 * LIMIT;
        lookAt(0);
        lookAt(now);

        assertThat(endings).isEmpty();
    }

    @Test
    void anEndingThatFailsIsTriedAgain() {
        record("lost", PREPARING);
        lookAt(0);
        unreachable = true;
        assertThatThrownBy(() -> lookAt(LIMIT)).hasMessage("unreachable");
        unreachable = false;

        lookAt(LIMIT + 1);

        assertThat(endings).containsExactly("roll back lost");
    }

    private void record(String id, TransactionState state) {
        records.put(TransactionId.from(id), state);
    }

    private void lookAt(long time) {
        now = time;
        recovery.look(() -> now);
    }

    @Override
    public Map<TransactionId, TransactionState> list() {
        now += listingTakes;
        return Map.copyOf(records);
    }

    @Override
    public void commit(TransactionId id) {
        endings.add("commit " + id.id());
    }

    @Override
    public void rollBack(TransactionId id) {
        if (unreachable) {
            throw new IllegalStateException("unreachable");
        }
        endings.add("roll back " + id.id());
    }
}
