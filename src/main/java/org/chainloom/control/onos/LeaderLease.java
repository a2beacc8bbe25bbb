package org.chainloom.control.onos;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import org.chainloom.api.ChainService;
import org.onosproject.cluster.Leadership;
import org.onosproject.cluster.LeadershipService;
import org.onosproject.cluster.NodeId;

/**
 * This node's right to act as the leader. A node that has been frozen or cut off hears late that it was deposed, so the
 * cluster's word is trusted only for less time than ONOS takes to elect another.
 */
public final class LeaderLease {
    static final String TOPIC = ChainService.APP_NAME;

    /** ONOS's election timeout is 2.5 s by default. */
    private static final Duration LEASE = Duration.ofSeconds(2);

    /** What the cluster answered, and when it was asked. */
    private static final class Answer {
        private final long asked;
        private final OptionalLong term;

        Answer(long asked, OptionalLong term) {
            this.asked = asked;
            this.term = term;
        }
    }

    private final LeadershipService leadership;
    private final NodeId local;
    private volatile Optional<Answer> last = Optional.empty();

    public LeaderLease(LeadershipService leadership, NodeId local) {
        this.leadership = leadership;
        this.local = local;
    }

    NodeId local() {
        return local;
    }

    /** The number of the term, if this node leads. It waits for the cluster only if the last answer is too old. */
    OptionalLong term() {
        return last.filter(answer -> System.nanoTime() - answer.asked < LEASE.toNanos())
                .map(answer -> answer.term)
                .orElseGet(this::renew);
    }

    /** ChainRecord again goes through the replicated log, whereas asking who leads may be answered from a cache. */
    OptionalLong renew() {
        long asked = System.nanoTime();
        Leadership now = leadership.runForLeadership(TOPIC);
        OptionalLong term = now != null && local.equals(now.leaderNodeId())
                ? OptionalLong.of(now.leader().term())
                : OptionalLong.empty();
        last = Optional.of(new Answer(asked, term));
        return term;
    }
}
