package org.chainloom.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.model.Examples.apart;
import static org.chainloom.model.Examples.avoiding;
import static org.chainloom.model.Examples.chain;
import static org.chainloom.model.Examples.cost;
import static org.chainloom.model.Examples.host;
import static org.chainloom.model.Examples.line;
import static org.chainloom.model.Examples.link;
import static org.chainloom.model.Examples.mapping;
import static org.chainloom.model.Examples.node;
import static org.chainloom.model.Examples.profit;
import static org.chainloom.model.Examples.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VerifierTest {
    private final Substrate line = line();
    private final Request web = chain("web", 10, 20, "a", "c", "fw");
    private final Request direct = chain("direct", 1, 60, "a", "c");
    private final Mapping webMapping = mapping(line, web, "abc", "ab", "bc");

    private static List<String> violations(Substrate substrate, Request request, String hosts, String... paths) {
        Problem problem = profit(substrate, request);
        Mapping mapping = mapping(substrate, request, hosts, paths);
        List<String> found = Verifier.violations(problem, mapping);
        assertThat(problem.allows(mapping)).isEqualTo(found.isEmpty());
        return found;
    }

    private static Plan.Builder plan(Problem problem, Mapping... mappings) {
        return Plan.builder(
                problem, "test", List.of(mappings), request -> new Rejection(Rejection.Code.UNSPECIFIED, "no room"));
    }

    @Test
    void acceptsAValidPlanWhoseBoundEqualsItsValue() {
        assertThat(Verifier.violations(
                        plan(profit(line, web, direct), webMapping).bound(10).build()))
                .isEmpty();
    }

    @Test
    void catchesAFunctionOnANodeThatDoesNotOfferIt() {
        assertThat(violations(line, web, "aac", "", "abc")).containsExactly("web: node fw1 may not be on a");
    }

    @Test
    void catchesAMovedEnd() {
        assertThat(violations(line, web, "abb", "ab", "")).containsExactly("web: node out may not be on b");
    }

    @Test
    void catchesAHostThatIsNotAllowed() {
        Request confined =
                new Request("r", 1, List.of(RequestNode.function("f", "fw", 1).allowing(List.of("a"))), List.of());
        assertThat(violations(line, confined, "b")).containsExactly("r: node f may not be on b");
    }

    @Test
    void catchesAPathThatStartsElsewhere() {
        assertThat(violations(line, direct, "ac", "bc"))
                .singleElement()
                .asString()
                .contains("does not leave a");
    }

    @Test
    void catchesAPathThatEndsElsewhere() {
        assertThat(violations(line, direct, "ac", "ab")).containsExactly("direct: path 0 ends at b, not at c");
    }

    @Test
    void catchesAPathThatIsNotSimple() {
        assertThat(violations(line, direct, "ac", "ababc")).contains("direct: path 0 visits a twice");
    }

    @Test
    void letsPathsEndAtANodeWithoutTransitButNotCrossIt() {
        SubstrateNode instance = new SubstrateNode("b", Map.of("fw", new Offer(50, 1)), false, Set.of("a"));
        Substrate substrate = new Substrate(List.of(node("a"), instance, node("c")), line.links());
        assertThat(violations(substrate, web, "abc", "ab", "bc")).isEmpty();
        assertThat(violations(substrate, direct, "ac", "abc"))
                .singleElement()
                .asString()
                .contains("crosses b");
    }

    @Test
    void catchesALinkOfTheOtherDirection() {
        Substrate substrate = new Substrate(
                line.nodes(), List.of(link("a", "b", 100).onlyFor(Direction.REVERSE), link("b", "c", 100)));
        assertThat(violations(substrate, direct, "ac", "abc"))
                .singleElement()
                .asString()
                .contains("other direction");
    }

    @Test
    void catchesAnAvoidedNodeOnAPathAndAsAHost() {
        assertThat(violations(line, avoiding("b", direct), "ac", "abc"))
                .containsExactly("direct: path 0 visits b, which it must avoid");
        assertThat(violations(line, avoiding("a", direct), "ac", "abc"))
                .containsExactly("direct: node in may not be on a");
    }

    @Test
    void tellsSharingADeviceFromSharingANode() {
        SubstrateNode plugged = new SubstrateNode("b", Map.of("fw", new Offer(50, 1)), true, Set.of("a"));
        Substrate substrate = new Substrate(List.of(host("a", "fw", 50), plugged, node("c")), line.links());
        assertThat(violations(substrate, apart(0, 1, Separation.Scope.NODE, web), "abc", "ab", "bc"))
                .isEmpty();
        assertThat(violations(substrate, apart(0, 1, Separation.Scope.NODE, web), "aac", "", "abc"))
                .containsExactly("web: nodes in and fw1 are not apart");
        assertThat(violations(substrate, apart(0, 1, Separation.Scope.DEVICE, web), "abc", "ab", "bc"))
                .containsExactly("web: nodes in and fw1 are not apart");
    }

    @Test
    void allowsALatencyAtTheLimitButNotAbove() {
        assertThat(violations(line, within(2, web), "abc", "ab", "bc")).isEmpty();
        assertThat(violations(line, within(1.99, web), "abc", "ab", "bc"))
                .containsExactly("web: the latency is 2.0 ms, above its limit of 1.99 ms");
    }

    @Test
    void catchesOverloadedLinksAndFunctionsUnlessOverloadIsAllowed() {
        Request big = chain("big", 1, 90, "a", "b", "fw");
        Plan plan = plan(profit(line, web, big), webMapping, mapping(line, big, "abb", "ab", ""))
                .build();
        assertThat(Verifier.violations(plan))
                .containsExactly(
                        "link ab from a to b carries 110.0 of 100.0", "function fw on b carries 110.0 of 50.0");
        assertThat(Verifier.violationsBesidesOverload(plan)).isEmpty();
    }

    @Test
    void catchesABoundOnTheWrongSideUnderEitherObjective() {
        assertThat(Verifier.violations(
                        plan(profit(line, web), webMapping).bound(9.9).build()))
                .containsExactly("the bound 9.9 is on the wrong side of the value 10.0");
        assertThat(Verifier.violations(
                        plan(cost(line, web), webMapping).bound(61).build()))
                .containsExactly("the bound 61.0 is on the wrong side of the value 60.0");
        assertThat(Verifier.violations(
                        plan(profit(line, web), webMapping).bound(Double.NaN).build()))
                .hasSize(1);
    }

    @ParameterizedTest
    @EnumSource
    void agreesWithTheMethodsLogicOnRandomMappings(RandomProblems.Shape shape) {
        int[] validAndNot = new int[2];
        for (int seed = 0; seed < 30; seed++) {
            Problem problem = RandomProblems.seeded(seed)
                    .shape(shape)
                    .nodes(4)
                    .requestNodes(3)
                    .withInstances()
                    .withConstraints()
                    .build();
            SplittableRandom random = new SplittableRandom(seed);
            for (Request request : problem.requests()) {
                Request free = new Request(request.id(), request.profit(), request.nodes(), request.edges());
                List<Mapping> all = Enumeration.mappings(problem, free);
                for (int draw = 0; draw < Math.min(20, all.size()); draw++) {
                    Mapping mapping = mixed(request, all.get(random.nextInt(all.size())), all, random);
                    boolean valid = problem.allows(mapping);
                    validAndNot[valid ? 0 : 1]++;
                    Problem alone = cost(problem.substrate(), request);
                    assertThat(Verifier.violationsBesidesOverload(
                                            plan(alone, mapping).build())
                                    .isEmpty())
                            .as("seed %d", seed)
                            .isEqualTo(valid);
                    assertThat(Verifier.violations(plan(alone, mapping).build()).isEmpty())
                            .as("seed %d", seed)
                            .isEqualTo(valid && new Loads(problem.substrate()).fits(mapping));
                }
            }
        }
        assertThat(Math.min(validAndNot[0], validAndNot[1])).isGreaterThan(50);
    }

    /** One mapping's hosts and paths, and now and then another's path. */
    private static Mapping mixed(Request request, Mapping base, List<Mapping> others, SplittableRandom random) {
        int[] hosts = new int[request.nodes().size()];
        int[][] paths = new int[request.edges().size()][];
        Arrays.setAll(hosts, base::host);
        Arrays.setAll(
                paths, edge -> (random.nextInt(8) == 0 ? others.get(random.nextInt(others.size())) : base).path(edge));
        return new Mapping(request, hosts, paths);
    }

    @Test
    void theLatencyLimitHoldsForEachDirectionAloneAndForNoCopy() {
        List<RequestNode> nodes =
                List.of(RequestNode.pinned("in", "a"), RequestNode.pinned("out", "b"), RequestNode.pinned("far", "c"));
        Constraints limit = new Constraints(OptionalDouble.of(1), List.of(), List.of());
        Function<RequestEdge, List<String>> with = onwards -> violations(
                line, new Request("r", 1, nodes, List.of(new RequestEdge(0, 1, 1), onwards), limit), "abc", "ab", "bc");
        assertThat(with.apply(new RequestEdge(1, 2, 1)))
                .containsExactly("r: the latency is 2.0 ms, above its limit of 1.0 ms");
        assertThat(with.apply(new RequestEdge(1, 2, 1, Direction.REVERSE, false)))
                .isEmpty();
        assertThat(with.apply(new RequestEdge(1, 2, 1, Direction.FORWARD, true)))
                .isEmpty();
    }

    @Test
    void catchesARejectionWithoutAReason() {
        Plan plan = Plan.builder(
                        profit(line, web), "test", List.of(), request -> new Rejection(Rejection.Code.UNSPECIFIED, " "))
                .build();
        assertThat(Verifier.violations(plan)).containsExactly("web is rejected without a reason");
    }

    @Test
    void catchesACostPlanThatLeavesARequestOut() {
        assertThat(Verifier.violations(plan(cost(line, web, direct), webMapping).build()))
                .containsExactly("the cost objective embeds every request, but 1 are rejected");
    }

    @Test
    void catchesAStatusThatDeniesThePlan() {
        assertThat(Verifier.violations(plan(cost(line, web), webMapping)
                        .status(Plan.Status.INFEASIBLE)
                        .build()))
                .containsExactly("the status is INFEASIBLE, but there is a plan");
        assertThat(Verifier.violations(
                        plan(profit(line, web)).status(Plan.Status.NOT_FOUND).build()))
                .hasSize(1);
        assertThat(Verifier.violations(
                        plan(cost(line, web)).status(Plan.Status.NOT_FOUND).build()))
                .isEmpty();
    }
}
