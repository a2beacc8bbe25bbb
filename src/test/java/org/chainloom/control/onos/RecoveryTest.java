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
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class RecoveryTest {
    private static final long LIMIT = Recovery.ABANDONED_AFTER.toMillis();

    private final Map<TransactionId, TransactionState> records = new HashMap<>();
    private final List<String> endings = new ArrayList<>();
    private final Recovery recovery = new Recovery(this::list, () -> this.allowed);
    private boolean allowed = true;
    private String owner = "n1";
    private boolean ownerGone = true;
    private boolean movesOn;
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

    @Test
    void aLivingOwnersTransactionIsOnlyReportedHoweverOld() {
        ownerGone = false;
        record("slow", PREPARING);
        lookAt(0);
        lookAt(1000 * LIMIT);

        assertThat(endings).isEmpty();
        assertThat(recovery.lockHolders()).containsExactly("n1");
    }

    @Test
    void oneThatAtomixHasTakenFromItsOwnerIsEnded() {
        ownerGone = false;
        record("lost", PREPARING);
        lookAt(0);
        owner = "n2";
        record("lost", ROLLING_BACK);
        lookAt(LIMIT);

        assertThat(endings).containsExactly("roll back lost");
        assertThat(recovery.lockHolders()).isEmpty();
    }

    @Test
    void oneThatMovesOnAtTheLastMomentIsEndedAsItIsThen() {
        record("late", PREPARING);
        lookAt(0);
        movesOn = true;
        lookAt(LIMIT);
        movesOn = false;
        record("late", COMMITTING);
        lookAt(LIMIT + 1);

        assertThat(endings).containsExactly("commit late");
    }

    @Test
    void nothingIsEndedWhileThatIsSwitchedOff() {
        allowed = false;
        record("lost", PREPARING);
        lookAt(0);
        lookAt(LIMIT);
        assertThat(endings).isEmpty();
        assertThat(recovery.lockHolders()).containsExactly("n1");

        allowed = true;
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

    /** One that is still active has taken no lock, and is not listed. */
    private List<Recovery.Transaction> list() {
        now += listingTakes;
        return records.keySet().stream()
                .filter(id -> records.get(id) != ACTIVE)
                .map(Listed::new)
                .collect(Collectors.toList());
    }

    private final class Listed implements Recovery.Transaction {
        private final TransactionId id;

        Listed(TransactionId id) {
            this.id = id;
        }

        @Override
        public TransactionId id() {
            return id;
        }

        @Override
        public TransactionState state() {
            return records.get(id);
        }

        @Override
        public String owner() {
            return owner;
        }

        @Override
        public boolean isOwnerGone() {
            return ownerGone;
        }

        @Override
        public boolean end() {
            if (unreachable) {
                throw new IllegalStateException("unreachable");
            }
            return !movesOn && endings.add((state() == COMMITTING ? "commit " : "roll back ") + id.id());
        }
    }
}
