package org.chainloom.embed.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chainloom.model.Examples.chain;
import static org.chainloom.model.Examples.graph;
import static org.chainloom.model.Examples.host;
import static org.chainloom.model.Examples.link;
import static org.chainloom.model.Examples.node;
import static org.chainloom.model.Examples.profit;

import com.google.common.collect.Collections2;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chainloom.embed.Tuning;
import org.chainloom.model.Enumeration;
import org.chainloom.model.Examples;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Problem;
import org.chainloom.model.RandomProblems;
import org.chainloom.model.Request;
import org.chainloom.model.Substrate;
import org.chainloom.model.SubstrateLink;
import org.chainloom.model.SubstrateNode;
import org.chainloom.model.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PricingTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final int SEEDS = Integer.getInteger("pricing.seeds", 8);

    private static RandomProblems small(int seed, RandomProblems.Shape shape) {
        return RandomProblems.seeded(seed).shape(shape).nodes(4).requestNodes(4).requests(3);
    }

    private static PriceTables randomPrices(IndexedProblem indexed, int seed) {
        return new PriceTables(
                indexed,
                new SplittableRandom(seed).doubles(indexed.resourceCount()).toArray());
    }

    /** The least price of the valid mappings that fit the empty network. */
    private static double leastByEnumeration(IndexedProblem indexed, IndexedRequest request, PriceTables priceTables) {
        double[] prices = priceTables.prices();
        double least = NEVER;
        for (Mapping mapping : Enumeration.mappings(indexed.problem(), request.source())) {
            if (new Loads(indexed.substrate()).fits(mapping)) {
                least = Math.min(least, indexed.columns(List.of(mapping)).get(0).price(prices));
            }
        }
        return least;
    }

    private static Optional<Column> route(
            IndexedProblem indexed, IndexedRequest request, PriceTables priceTables, double[] free) {
        return new Router(indexed, () -> false)
                .route(request, priceTables, Prices.within(priceTables.prices(), free), NEVER, Tuning.THOROUGH_EFFORT);
    }

    @ParameterizedTest
    @EnumSource(RandomProblems.Shape.class)
    void withAmpleRoomPricerAndRouterFindTheCheapestMapping(RandomProblems.Shape kind) {
        for (int seed = 0; seed < SEEDS; seed++) {
            IndexedProblem indexed =
                    new IndexedProblem(small(seed, kind).capacity(100).build());
            PriceTables priceTables = randomPrices(indexed, seed);
            for (IndexedRequest request : indexed.byProfit()) {
                double least = leastByEnumeration(indexed, request, priceTables);
                PricingResult price = new Pricer(indexed, () -> false).price(request, priceTables, NEVER);
                Optional<Column> routed = route(indexed, request, priceTables, indexed.capacities());

                assertThat(price.least()).as("seed %d", seed).isCloseTo(least, within(1e-9));
                for (Optional<Column> column : List.of(price.column(), routed)) {
                    assertThat(column.map(found -> found.price(priceTables.prices()))
                                    .orElse(NEVER))
                            .as("seed %d", seed)
                            .isCloseTo(least, within(1e-5));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(RandomProblems.Shape.class)
    void underConstraintsThePriceIsALowerBoundAndARouteIsValid(RandomProblems.Shape kind) {
        int routes = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem problem =
                    small(seed, kind).withInstances().withConstraints().build();
            IndexedProblem indexed = new IndexedProblem(problem);
            PriceTables priceTables = randomPrices(indexed, seed);
            for (IndexedRequest request : indexed.byProfit()) {
                double least = leastByEnumeration(indexed, request, priceTables);
                assertThat(new Pricer(indexed, () -> false)
                                .price(request, priceTables, NEVER)
                                .least())
                        .as("seed %d", seed)
                        .isLessThanOrEqualTo(least + 1e-9);
                Optional<Mapping> routed = route(indexed, request, priceTables, indexed.capacities())
                        .map(Column::mapping);
                if (routed.isPresent()) {
                    routes++;
                    assertThat(Verifier.violations(problem, routed.get())).isEmpty();
                    assertThat(new Loads(problem.substrate()).fits(routed.get()))
                            .isTrue();
                }
            }
        }
        assertThat(routes).isPositive();
    }

    @Test
    void aChainIsPricedExactlyWithinItsLatencyLimit() {
        int dearer = 0;
        for (int seed = 0; seed < 5 * SEEDS; seed++) {
            Problem free = small(seed, RandomProblems.Shape.CHAIN).capacity(100).build();
            for (Request chain : free.requests()) {
                IndexedProblem indexed =
                        new IndexedProblem(profit(free.substrate(), Examples.within(2 + seed % 6, chain)));
                PriceTables tables = randomPrices(indexed, seed);
                double least = leastByEnumeration(indexed, indexed.request(0), tables);

                assertThat(new Pricer(indexed, () -> false)
                                .price(indexed.request(0), tables, NEVER)
                                .least())
                        .as("seed %d", seed)
                        .isBetween(least * (1 - 1e-5), least + 1e-9);
                IndexedProblem unlimited = new IndexedProblem(profit(free.substrate(), chain));
                dearer += least < NEVER
                                && least
                                        > leastByEnumeration(
                                                        unlimited, unlimited.request(0), randomPrices(unlimited, seed))
                                                + 1e-6
                        ? 1
                        : 0;
            }
        }
        assertThat(dearer).isGreaterThan(SEEDS);
    }

    /** The bound and the local search are meant for large requests, but must hold for any. */
    @ParameterizedTest
    @EnumSource(RandomProblems.Shape.class)
    void theDenseBoundIsALowerBoundAndADenseRouteIsValid(RandomProblems.Shape kind) {
        int routes = 0;
        for (int seed = 0; seed < 3 * SEEDS; seed++) {
            Problem problem =
                    small(seed, kind).withInstances().withConstraints().build();
            IndexedProblem indexed = new IndexedProblem(problem);
            PriceTables tables = randomPrices(indexed, seed);
            SplittableRandom random = new SplittableRandom(seed);
            DenseRouter router = new DenseRouter(indexed, new DraftMapping(indexed), random, () -> false);
            Annealer annealer = new Annealer(indexed, () -> false);
            Prices prices = Prices.within(tables.prices(), indexed.capacities());
            for (IndexedRequest request : indexed.byProfit()) {
                assertThat(DenseBound.of(request, tables, indexed.capacities()))
                        .as("seed %d", seed)
                        .isLessThanOrEqualTo(leastByEnumeration(indexed, request, tables) + 1e-9);
                for (Optional<int[]> hosts :
                        List.of(Optional.<int[]>empty(), annealer.anneal(request, tables, prices, 300, random))) {
                    Optional<Column> column = router.route(request, hosts, tables, prices, NEVER);
                    if (column.isPresent() && !request.isTimed()) {
                        routes++;
                        assertThat(Verifier.violations(problem, column.get().mapping()))
                                .as("seed %d", seed)
                                .isEmpty();
                        assertThat(column.get().fits(indexed.capacities()))
                                .as("seed %d", seed)
                                .isTrue();
                    }
                }
            }
        }
        assertThat(routes).isGreaterThan(SEEDS);
    }

    @Test
    void aChainIsRoutedAroundItsOwnLoad() {
        Substrate substrate = new Substrate(
                List.of(host("a", "ids", 99), host("b", "fw", 99), node("c")),
                List.of(link("a", "b", 10), link("a", "c", 10), link("c", "b", 10)));
        IndexedProblem indexed = new IndexedProblem(profit(substrate, chain("zigzag", 1, 8, "a", "b", "fw", "ids")));

        Column column = route(
                        indexed, indexed.request(0), new PriceTables(indexed, indexed.costs()), indexed.capacities())
                .orElseThrow();

        assertThat(column.fits(indexed.capacities())).isTrue();
        assertThat(column.mapping().path(0).length + column.mapping().path(2).length)
                .isEqualTo(3);
    }

    @Test
    void aLatencyLimitTakesTheFastWayThoughItIsDearer() {
        Substrate substrate = new Substrate(
                List.of(node("a"), host("b", "fw", 99)),
                List.of(
                        new SubstrateLink("slow", "a", "b", 99, 1, 9, false),
                        new SubstrateLink("fast", "a", "b", 99, 5, 1, false)));
        IndexedProblem indexed =
                new IndexedProblem(profit(substrate, Examples.within(2, chain("urgent", 1, 1, "a", "b", "fw"))));

        Column column = route(
                        indexed, indexed.request(0), new PriceTables(indexed, indexed.costs()), indexed.capacities())
                .orElseThrow();

        assertThat(column.mapping().latency(substrate)).isEqualTo(1);
    }

    /** A clique on ten hosts each: five nodes are the widest that one table holds. */
    @ParameterizedTest
    @ValueSource(ints = {5, 7})
    void aCliqueIsPricedExactlyUpToTheWidthAndFromBelowBeyond(int size) {
        List<SubstrateNode> nodes = new ArrayList<>();
        List<SubstrateLink> links = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            nodes.add(host("n" + i, "fw", 99));
            links.add(link("n" + i, "n" + (i + 1) % 10, 99));
        }
        int[] ends = IntStream.range(0, size)
                .flatMap(a -> IntStream.range(0, a).flatMap(b -> IntStream.of(a, b)))
                .toArray();
        Request clique = graph(size, ends);
        IndexedProblem indexed = new IndexedProblem(profit(new Substrate(nodes, links), clique));
        IndexedRequest request = indexed.request(0);
        PriceTables priceTables = randomPrices(indexed, size);

        // Hosts are priced per unit of demand, so all nodes share the cheapest host and no link is needed.
        double[] prices = priceTables.prices();
        double least = size
                * IntStream.range(20, 30)
                        .mapToDouble(offer -> prices[offer])
                        .min()
                        .orElseThrow();
        PricingResult price = new Pricer(indexed, () -> false).price(request, priceTables, NEVER);

        assertThat(request.elimination().bucketCount() > size)
                .as("some bucket is split")
                .isEqualTo(size > 5);
        assertThat(priceTables.estimate(request).least()).isLessThanOrEqualTo(least + 1e-9);
        assertThat(price.least()).isCloseTo(least, within(1e-9));
    }

    @Test
    void oneSearchFromAllHostsEstimatesAChainAsTheirTreesDo() {
        int compared = 0;
        for (int seed = 0; seed < 20; seed++) {
            IndexedProblem indexed = new IndexedProblem(
                    RandomProblems.seeded(seed).withInstances().nodes(12).build());
            Substrate substrate = indexed.substrate();
            double[] prices = new SplittableRandom(seed)
                    .doubles(substrate.resourceCount())
                    .toArray();
            for (IndexedRequest request : Collections2.filter(indexed.byProfit(), one -> one.chain.length > 0)) {
                compared++;
                Function<Boolean, float[]> toGo = shared -> new ChainEstimate(
                                request,
                                prices,
                                new Distances(substrate, 1000, prices, shared),
                                substrate.nodeCount(),
                                false)
                        .toGo;
                assertThat(toGo.apply(false)).as("seed %d", seed).containsExactly(toGo.apply(true), within(1e-3f));
            }
        }
        assertThat(compared).isGreaterThan(20);
    }
}
