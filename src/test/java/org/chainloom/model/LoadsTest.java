package org.chainloom.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.model.Examples.arc;
import static org.chainloom.model.Examples.chain;
import static org.chainloom.model.Examples.line;
import static org.chainloom.model.Examples.link;
import static org.chainloom.model.Examples.mapping;

import java.util.List;
import org.junit.jupiter.api.Test;

class LoadsTest {
    private final Substrate line = line();
    private final Loads loads = new Loads(line);

    private Mapping throughFirewall(double bandwidth) {
        return mapping(line, chain("r", 1, bandwidth, "a", "c", "fw"), "abc", "ab", "bc");
    }

    @Test
    void eachDirectionOfALinkHasItsOwnLoad() {
        loads.add(throughFirewall(20));
        assertThat(loads.free(arc(line, "a", "b"))).isEqualTo(80);
        assertThat(loads.free(arc(line, "b", "a"))).isEqualTo(100);
    }

    @Test
    void linksAndFunctionsHaveTheirOwnHighestShare() {
        loads.add(throughFirewall(20));
        assertThat(loads.maxLinkShare()).isEqualTo(0.2);
        assertThat(loads.maxFunctionShare()).isEqualTo(0.4);
    }

    @Test
    void aMappingCanCollideWithItself() {
        assertThat(loads.fits(mapping(line, chain("r", 1, 25, "b", "b", "fw", "fw"), "bbbb", "", "", "")))
                .isTrue();
        assertThat(loads.fits(mapping(line, chain("r", 1, 26, "b", "b", "fw", "fw"), "bbbb", "", "", "")))
                .isFalse();
    }

    @Test
    void roundingErrorsFitButTheSmallestRealExcessDoesNot() {
        for (int i = 0; i < 499; i++) {
            loads.add(throughFirewall(0.1));
        }
        assertThat(loads.fits(throughFirewall(0.1))).isTrue();
        assertThat(loads.fits(throughFirewall(0.100001))).isFalse();
    }

    @Test
    void anOverloadedResourceHasNothingFree() {
        loads.add(0, 150);
        assertThat(loads.free(0)).isZero();
        assertThat(loads.share(0)).isEqualTo(1.5);
    }

    @Test
    void anIdleResourceWithoutCapacityIsNotOverloaded() {
        assertThat(new Loads(new Substrate(line.nodes(), List.of(link("a", "b", 0)))).maxLinkShare())
                .isZero();
    }
}
