package org.chainloom.embed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chainloom.model.Examples.apart;
import static org.chainloom.model.Examples.arc;
import static org.chainloom.model.Examples.avoiding;
import static org.chainloom.model.Examples.chain;
import static org.chainloom.model.Examples.host;
import static org.chainloom.model.Examples.line;
import static org.chainloom.model.Examples.link;
import static org.chainloom.model.Examples.mapping;
import static org.chainloom.model.Examples.profit;
import static org.chainloom.model.Examples.within;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.chainloom.model.Enumeration;
import org.chainloom.model.Examples;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Problem;
import org.chainloom.model.RandomProblems;
import org.chainloom.model.Rejection;
import org.chainloom.model.Request;
import org.chainloom.model.Separation;
import org.chainloom.model.Substrate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReasonsTest {
    private final Substrate line = line();
    private final Request web = chain("web", 10, 20, "a", "c", "fw");

    private static Rejection rejection(Substrate substrate, Request request) {
        return Reasons.of(profit(substrate), List.of()).apply(request);
    }

    private static String reason(Substrate substrate, Request request) {
        return rejection(substrate, request).sentence();
    }

    private static String cause(Substrate substrate, Request request) {
        Rejection rejection = rejection(substrate, request);
        return (rejection.code().keyword() + " " + rejection.subject()).trim();
    }

    @Test
    void eachKindOfCauseHasItsCodeAndSubject() {
        Substrate cut = new Substrate(line.nodes(), List.of(link("a", "b", 100)));
        Substrate pair =
                new Substrate(List.of(host("a", "ids", 100), host("b", "fw", 100)), List.of(link("a", "b", 30)));
        Problem cycle = Examples.eightNodes(1);
        assertThat(cause(line, chain("r", 1, 1, "a", "c", "dpi"))).isEqualTo("unknown-function dpi");
        assertThat(cause(line, avoiding("b", web))).isEqualTo("no-allowed-host fw");
        assertThat(cause(line, avoiding("c", web))).isEqualTo("end-avoided c");
        assertThat(cause(line, chain("r", 1, 60, "a", "c", "fw"))).isEqualTo("function-full function fw on b");
        assertThat(cause(pair, chain("r", 1, 31, "a", "b"))).isEqualTo("link-full link ab from a to b");
        assertThat(cause(cut, web)).isEqualTo("no-path traffic from \"fw1\" to \"out\"");
        assertThat(cause(line, apart(1, 2, Separation.Scope.DEVICE, chain("r", 1, 1, "a", "c", "fw", "fw"))))
                .isEqualTo("not-apart fw1 and fw2");
        assertThat(cause(line, within(1.5, web))).isEqualTo("too-slow");
        assertThat(cause(pair, chain("r", 1, 20, "a", "b", "fw", "ids")))
                .isEqualTo("parts-collide link ab from a to b");
        assertThat(cause(cycle.substrate(), cycle.requests().get(0))).isEqualTo("no-mapping-found");
        assertThat(cause(line, chain("r", 0, 1, "a", "c"))).isEqualTo("no-profit");
        assertThat(cause(line, web)).isEqualTo("left-out");
    }

    @Test
    void otherAmountsMakeAnotherRejectionWithTheSameCause() {
        Rejection sixty = rejection(line, chain("r", 1, 60, "a", "c", "fw"));
        Rejection again = rejection(line, chain("r", 1, 60, "a", "c", "fw"));
        Rejection seventy = rejection(line, chain("r", 1, 70, "a", "c", "fw"));
        assertThat(sixty).isEqualTo(again).hasSameHashCodeAs(again).isNotEqualTo(seventy);
        assertThat(sixty.hasSameCauseAs(seventy)).isTrue();
        assertThat(rejection(line, chain("r", 1, 1, "a", "c", "dpi"))
                        .hasSameCauseAs(rejection(line, chain("r", 1, 1, "a", "c", "nat"))))
                .isFalse();
    }

    @Test
    void namesTheTypeThatNobodyHosts() {
        assertThat(reason(line, chain("r", 1, 1, "a", "c", "fw", "dpi")))
                .isEqualTo("no node hosts a function of type dpi; add an instance or correct the type");
    }

    @Test
    void saysWhenAvoidingRemovesAllHostsAnEndOrAllPaths() {
        assertThat(reason(line, avoiding("b", web))).contains("type fw, such as b, is avoided");
        assertThat(reason(line, avoiding("c", web))).startsWith("out is at c, which the request must avoid");
        assertThat(reason(line, avoiding("b", chain("r", 1, 1, "a", "c"))))
                .contains("no path from a to c that avoids b");
    }

    @Test
    void namesTheUnreachableEnd() {
        assertThat(reason(new Substrate(line.nodes(), List.of(link("a", "b", 100))), web))
                .startsWith("traffic from \"fw1\" to \"out\" has no path from b to c");
    }

    @Test
    void namesTheFullFunctionAndThoseWhoTookIt() {
        Mapping gold = mapping(line, chain("gold", 99, 45, "a", "c", "fw"), "abc", "ab", "bc");
        assertThat(Reasons.of(profit(line), List.of(gold)).apply(web).sentence())
                .isEqualTo("fw1 needs 20, but function fw on b has 5 free of 50"
                        + " (requests that are worth more together took the rest); at most a demand of 5 would fit");
    }

    @Test
    void namesTheFullLinkOfTheWidestWayAndTheBandwidthThatFits() {
        Substrate triangle =
                new Substrate(line.nodes(), List.of(link("a", "b", 100), link("b", "c", 100), link("a", "c", 3)));
        Loads loads = new Loads(triangle);
        loads.add(arc(triangle, "b", "c"), 87.5);
        assertThat(new Reasons(profit(triangle), loads).apply(web).sentence())
                .isEqualTo(
                        "traffic from \"fw1\" to \"out\" needs 20 Mbit/s, but link bc from b to c has 12.5 free of 100,"
                                + " and no other way has more; at most 12.5 Mbit/s would fit");
    }

    @Test
    void givesTheLatencyThatCanBeReached() {
        assertThat(reason(line, within(1.5, web))).contains("takes 2 ms, above the latency limit of 1.5 ms");
    }

    @Test
    void namesTheFunctionsThatCannotBeKeptApart() {
        assertThat(reason(line, apart(1, 2, Separation.Scope.DEVICE, chain("r", 1, 1, "a", "c", "fw", "fw"))))
                .startsWith("fw1 and fw2 must not share a device");
    }

    @Test
    void addsUpAChainThatCrossesALinkTwice() {
        Substrate pair =
                new Substrate(List.of(host("a", "ids", 100), host("b", "fw", 100)), List.of(link("a", "b", 30)));
        assertThat(reason(pair, chain("r", 1, 20, "a", "b", "fw", "ids")))
                .contains("need 40", "link ab from a to b has a capacity of 30", "75% of its demands would fit");
    }

    @Test
    void admitsItWhenTheRequestWouldFit() {
        assertThat(reason(line, web)).startsWith("there is room for it");
        assertThat(reason(line, chain("r", 0, 1, "a", "c"))).contains("earns nothing");
    }

    @Test
    void explainsACycleThatCannotBeClosed() {
        Problem problem = Examples.eightNodes(1);
        assertThat(reason(problem.substrate(), problem.requests().get(0)))
                .startsWith("each part has room, but no placement was found that connects them all");
    }

    @ParameterizedTest
    @EnumSource
    void anObstacleIsAProofAndAWitnessFits(RandomProblems.Shape shape) {
        int obstacles = 0;
        int witnesses = 0;
        for (int seed = 0; seed < 40; seed++) {
            Problem problem = RandomProblems.seeded(seed)
                    .shape(shape)
                    .nodes(4)
                    .requestNodes(3)
                    .withInstances()
                    .withConstraints()
                    .build();
            Loads loads = new Loads(problem.substrate());
            SplittableRandom random = new SplittableRandom(seed);
            for (int resource = 0; resource < problem.substrate().resourceCount(); resource++) {
                loads.add(resource, random.nextDouble() * problem.substrate().capacity(resource));
            }
            Reasons reasons = new Reasons(problem, loads);
            for (Request request : problem.requests()) {
                assertThat(reasons.apply(request).sentence()).isNotBlank();
                if (reasons.obstacle(request).isPresent()) {
                    obstacles++;
                    assertThat(Enumeration.mappings(problem, request))
                            .as("seed %d", seed)
                            .noneMatch(loads::fits);
                }
                Optional<Mapping> witness = reasons.witness(request);
                witnesses += witness.isPresent() ? 1 : 0;
                assertThat(witness.stream()).allMatch(loads::fits);
            }
        }
        assertThat(Math.min(obstacles, witnesses)).isGreaterThan(10);
    }

    @Test
    void anOverdueRunGetsOnlyTheReasonsThatNeedNoSearch() {
        Reasons reasons = Reasons.of(profit(line), List.of());
        Run overdue = new Run(Duration.ofSeconds(-1), 1);

        assertThat(reasons.within(new Run(Duration.ofDays(1), 1))
                        .apply(within(1.5, web))
                        .code())
                .isEqualTo(Rejection.Code.TOO_SLOW);
        assertThat(reasons.within(overdue).apply(within(1.5, web)).code()).isEqualTo(Rejection.Code.OUT_OF_TIME);
        assertThat(reasons.within(overdue)
                        .apply(chain("r", 1, 60, "a", "c", "fw"))
                        .code())
                .isEqualTo(Rejection.Code.FUNCTION_FULL);
        assertThat(reasons.obstacleWithin(new Run(Duration.ofDays(1), 1), within(1.5, web)))
                .isPresent();
        assertThat(reasons.obstacleWithin(overdue, within(1.5, web))).isEmpty();
    }

    @Test
    void aSearchEndsOnceItsTimeIsUp() {
        Residual residual = new Residual(line, new Loads(line));
        int[][] hosts = {{0}, {1}, {2}};
        Request request = chain("r", 1, 10, "a", "c", "fw");
        assertThat(new WidestPlacement(residual, request, hosts).room()).isGreaterThan(1);

        residual.stopWhen(() -> true);

        assertThatThrownBy(() -> new WidestPlacement(residual, request, hosts)).isInstanceOf(Residual.Overdue.class);
        assertThatThrownBy(() -> residual.leastLatency(request, request.walks().get(0), hosts))
                .isInstanceOf(Residual.Overdue.class);
    }
}
