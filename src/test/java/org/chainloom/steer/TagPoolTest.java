package org.chainloom.steer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chainloom.network.Shorthand.chain;
import static org.chainloom.network.Shorthand.hop;

import java.util.List;
import java.util.Optional;
import org.chainloom.api.Hop;
import org.chainloom.network.Attachment;
import org.chainloom.network.CarriedChain;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Network;
import org.chainloom.network.Networks;
import org.chainloom.network.Shorthand;
import org.junit.jupiter.api.Test;
import org.onosproject.net.ConnectPoint;

class TagPoolTest {
    private static final Scheme TWO_TAGS = new Scheme(Encapsulation.VLAN, 10, 11, 5000);
    private static final Hop FIRST = hop("s1/22", "s2/21");
    private static final Hop SECOND = hop("s2/24", "s4/22");

    private final TagPool pool = new TagPool();
    private Network network = Networks.ladder().build();

    private int exits;

    /** For a chain that ends where the one before did, or else on a port of its own. */
    private Placement hold(Optional<Placement> before, Hop... hops) throws Refusal {
        ConnectPoint exit = before.map(old -> old.mapping().exit(0)).orElseGet(() -> Shorthand.port("s4/" + ++exits));
        LiveMapping mapping = new LiveMapping(
                CarriedChain.whole(chain("c", "'from':'s1/1', 'to':'%s', 'bandwidth':1", exit)),
                List.of(Attachment.end(Shorthand.port("s1/1")), Attachment.end(exit)),
                List.of(List.of(hops)),
                0);
        Placement placement = pool.tag(mapping, TWO_TAGS, network, before);
        pool.hold(placement);
        return placement;
    }

    private Placement hold(Hop... hops) throws Refusal {
        return hold(Optional.empty(), hops);
    }

    private static List<Integer> tags(Placement placement) {
        return placement.tagSets(0).get(0).tags();
    }

    @Test
    void aFullLinkIsARefusalThatNamesItAndAFreedTagServesAgain() throws Refusal {
        Placement first = hold(FIRST);
        assertThat(tags(first)).containsExactly(10);
        assertThat(tags(hold(FIRST))).containsExactly(11);
        assertThat(pool.isFull(FIRST.dst(), TWO_TAGS, network)).isTrue();
        assertThatThrownBy(() -> hold(FIRST))
                .hasMessageContaining("all 2 VLAN tags (10-11) are in use on link " + FIRST);
        pool.release(first);
        assertThat(tags(hold(FIRST))).containsExactly(10);
    }

    @Test
    void aVlanThatGetsAHostIsGivenUp() throws Refusal {
        Placement old = hold(FIRST);
        assertThat(old.follows(TWO_TAGS, network)).isTrue();
        network = Networks.ladder().plug("h9/10", "s3/9").build();
        assertThat(old.follows(TWO_TAGS, network)).isFalse();
        assertThat(tags(hold(Optional.of(old), FIRST))).containsExactly(11);
        pool.release(old);
        assertThat(pool.isFull(FIRST.dst(), TWO_TAGS, network)).isTrue();
    }

    @Test
    void aSegmentChangesItsTagWhereNoneIsFreeAllTheWay() throws Refusal {
        hold(FIRST);
        hold(SECOND);
        assertThat(tags(hold(FIRST, SECOND))).containsExactly(11, 10);
    }

    @Test
    void segmentsThatEndAlikeShareTheirTagsFromWhereTheyMeet() throws Refusal {
        Placement near = hold(SECOND);
        Placement far = hold(Optional.of(near), FIRST, SECOND);
        assertThat(tags(far)).endsWith(tags(near).get(0));
        assertThat(pool.size()).isEqualTo(2);
        assertThat(pool.clashes(far)).isFalse();
    }

    @Test
    void aSegmentThatStaysKeepsItsTagUntilBothVersionsHaveGone() throws Refusal {
        Placement old = hold(FIRST);
        Placement next = hold(Optional.of(old), FIRST);
        assertThat(tags(next)).isEqualTo(tags(old));
        pool.release(old);
        assertThat(pool.size()).isOne();
        pool.release(next);
        assertThat(pool.size()).isZero();
    }

    @Test
    void aChainThatComesBackDoesNotKeepATagThatHasGoneToAnother() throws Refusal {
        Placement failed = hold(FIRST);
        pool.release(failed);
        pool.release(hold(FIRST));
        Placement other = hold(FIRST);
        assertThat(tags(other)).isEqualTo(tags(failed));
        assertThat(tags(hold(Optional.of(failed), FIRST))).isNotEqualTo(tags(other));
    }
}
