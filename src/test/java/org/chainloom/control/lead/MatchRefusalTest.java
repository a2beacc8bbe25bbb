package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainState;
import org.chainloom.api.InvalidChainException;
import org.chainloom.network.Shorthand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchRefusalTest {
    private final Simulation sim = new Simulation(ReleasedNetwork.create());

    private static Chain through(String type, String match) {
        return Shorthand.chain(
                "odd", "'from':'h1', 'to':'h2', 'bandwidth':1, 'through':['%s'], 'match':{%s}", type, match);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {"'ipProto':'icmp', 'ipDst':'fd00::2' | match.ipProto", "'ethDst':'h9' | match.ethDst"})
    void theJavaApiRefusesWhatItsBuildersStillBuildAndStoresNothing(String match, String field) {
        Chain odd = through("firewall", match);
        List<Chain> batch = List.of(Web.firewalled("good", 1), odd);

        for (Runnable call : List.<Runnable>of(
                () -> sim.chains.put(odd), () -> sim.chains.submit(batch), () -> sim.insights.preview(batch))) {
            assertThatThrownBy(call::run)
                    .isInstanceOfSatisfying(
                            InvalidChainException.class,
                            fault -> assertThat(fault.field()).isEqualTo(field));
        }
        assertThatThrownBy(() -> sim.chains.submit(batch)).hasMessageContaining("in chain \"odd\"");
        assertThat(sim.chains.chains()).isEmpty();
    }

    @Test
    void aRoutedFunctionMayStandBetweenTheMatchAndTheReceiver() {
        assertThat(sim.put(through("proxy", "'ethDst':'h9'")).state()).isEqualTo(ChainState.INSTALLED);
        assertThat(sim.status("odd").warnings()).isEmpty();
    }
}
