package org.chainloom.embed.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.model.Examples.arc;
import static org.chainloom.model.Examples.chain;
import static org.chainloom.model.Examples.link;
import static org.chainloom.model.Examples.node;
import static org.chainloom.model.Examples.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Offer;
import org.chainloom.model.Problem;
import org.chainloom.model.RandomProblems;
import org.chainloom.model.Request;
import org.chainloom.model.Substrate;
import org.chainloom.model.SubstrateNode;
import org.chainloom.model.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class NewcomerTest {
    private static final Request DIRECT = chain("r", 1, 10, "a", "c");

    /** From a to c directly, or round by b. */
    private static Substrate triangle(double direct, double round) {
        return new Substrate(
                List.of(node("a"), node("b"), node("c")),
                List.of(link("a", "c", direct), link("a", "b", round), link("b", "c", round)));
    }

    private static Loads onDirectLink(Substrate substrate, double load) {
        Loads loads = new Loads(substrate);
        loads.add(arc(substrate, "a", "c"), load);
        return loads;
    }

    private static Mapping place(Request request, Occupancy occupancy) {
        Newcomer newcomer = new Newcomer(request, occupancy, () -> false);
        return newcomer.sparing(newcomer.cheapest().orElseThrow());
    }

    @ParameterizedTest(name = "{3}")
    @CsvSource({
        "24, 1e6, 1, a link that is not busy is taken however wide the detour",
        "25, 1e6, 2, a busy link is spared if the detour takes a smaller share",
        "25, 100, 1, a detour is not worth sparing a link that is only a little busy",
        "80, 100, 2, a link that is nearly full is worth a detour",
        "80, 9, 1, a link that is nearly full is taken if nothing else fits",
        "80, 0, 1, links without capacity do no harm"
    })
    void aRequestLeavesItsCheapestPathOnlyToSpareWhatIsScarce(double load, double round, int hops, String why) {
        Substrate whole = triangle(100, round);
        assertThat(place(DIRECT, Occupancy.within(whole, onDirectLink(whole, load)))
                        .path(0))
                .as(why)
                .hasSize(hops);

        Substrate residual = triangle(100 - load, round);
        assertThat(place(DIRECT, Occupancy.besides(residual, onDirectLink(residual, load)))
                        .path(0))
                .as(why)
                .hasSize(hops);
    }

    @Test
    void noDetourIsTakenThatIsTooSlowOrSparesNothing() {
        Substrate substrate = triangle(100, 1000);
        Occupancy occupancy = Occupancy.within(substrate, onDirectLink(substrate, 80));

        assertThat(place(within(1.5, DIRECT), occupancy).path(0)).hasSize(1);
        assertThat(place(chain("idle", 1, 0, "a", "c"), occupancy).path(0)).hasSize(1);
    }

    @Test
    void ofEquallyScarceFunctionsTheCheaperIsTaken() {
        Substrate substrate = new Substrate(
                List.of(firewall("a", 1), firewall("b", 3), firewall("c", 2), firewall("d", 3), node("x")),
                List.of(link("x", "a", 1000), link("x", "b", 1000), link("x", "c", 1000), link("x", "d", 1000)));
        Loads loads = new Loads(substrate);
        loads.add(substrate.offer(0, "fw").orElseThrow(), 60);

        Mapping mapping = place(chain("r", 1, 10, "x", "x", "fw"), Occupancy.within(substrate, loads));

        assertThat(mapping.host(1)).isEqualTo(substrate.index("c"));
    }

    private static SubstrateNode firewall(String id, double cost) {
        return new SubstrateNode(id, Map.of("fw", new Offer(100, cost)));
    }

    @ParameterizedTest
    @EnumSource(RandomProblems.Shape.class)
    void aSparingMappingIsValidAndFitsAndPaysNoMoreThanTheCheapest(RandomProblems.Shape shape) {
        int moved = 0;
        for (long seed = 0; seed < 60; seed++) {
            Problem problem = RandomProblems.seeded(seed)
                    .shape(shape)
                    .requests(12)
                    .capacity(2)
                    .withInstances()
                    .withConstraints()
                    .build();
            Substrate substrate = problem.substrate();
            Loads loads = new Loads(substrate);
            for (Request request : problem.requests()) {
                Occupancy occupancy = Occupancy.within(substrate, loads);
                Newcomer newcomer = new Newcomer(request, occupancy, () -> false);
                Optional<Mapping> cheapest = newcomer.cheapest();
                if (cheapest.isPresent()) {
                    Mapping sparing = newcomer.sparing(cheapest.get());
                    assertThat(Verifier.violations(problem, sparing))
                            .as("seed %d", seed)
                            .isEmpty();
                    assertThat(loads.fits(sparing)).as("seed %d", seed).isTrue();
                    assertThat(paid(sparing, occupancy)).isLessThanOrEqualTo(paid(cheapest.get(), occupancy));
                    moved += sparing.equals(cheapest.get()) ? 0 : 1;
                    loads.add(sparing);
                }
            }
        }
        assertThat(moved).isGreaterThan(10);
    }

    private static double paid(Mapping mapping, Occupancy occupancy) {
        double[] prices = occupancy.prices();
        double[] sum = {0};
        mapping.forEachLoad(occupancy.substrate(), (resource, amount) -> sum[0] += amount * prices[resource]);
        return sum[0];
    }
}
