package org.chainloom.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.network.Shorthand.device;
import static org.chainloom.network.Shorthand.function;
import static org.chainloom.network.Shorthand.hop;
import static org.chainloom.network.Shorthand.host;
import static org.chainloom.network.Shorthand.port;

import java.util.Map;
import org.junit.jupiter.api.Test;

class NetworkTest {
    private static String fault(Network.Builder network, String id) {
        return network.build().instance(id).orElseThrow().fault().orElse("none");
    }

    @Test
    void aLinkIsGoneWithEitherPortOrSwitchButItsPortsStayNoEdges() {
        Network network = Networks.ladder()
                .builder()
                .portDown(port("s1/22"))
                .deviceDown(device("s6"))
                .build();
        assertThat(network.links())
                .hasSize(10)
                .doesNotContainKeys(hop("s1/22", "s2/21"), hop("s2/21", "s1/22"), hop("s4/26", "s6/24"));
        assertThat(network.notAnEdge(port("s2/21"))).isPresent();
        assertThat(network.notAnEdge(port("s2/1"))).isEmpty();
    }

    @Test
    void aLinkThatDiscoverySawThroughAFunctionCarriesNothing() {
        Network network = Networks.ladder()
                .inline("wan", "wan", "s1/5", "s6/5")
                .link("s1/5", "s6/5")
                .build();
        assertThat(network.links()).doesNotContainKeys(hop("s1/5", "s6/5"), hop("s6/5", "s1/5"));
        assertThat(network.instance("wan").orElseThrow().usable()).isTrue();
    }

    @Test
    void aPortOnASharedMediumServesTheSameNeighbourInEverySnapshot() {
        Networks hub = new Networks();
        for (int neighbour = 9; neighbour > 1; neighbour--) {
            hub.link("s1/1", "s" + neighbour + "/1");
        }
        assertThat(hub.build().links()).containsOnlyKeys(hop("s1/1", "s2/1"), hop("s2/1", "s1/1"));
    }

    @Test
    void aFunctionSaysWhyItCannotBeUsed() {
        assertThat(fault(Networks.ladder().builder(), "fw1")).isEqualTo("none");
        assertThat(fault(Networks.ladder().builder().portDown(port("s2/4")), "fw1"))
                .endsWith("/4 is down");
        assertThat(fault(Networks.ladder().builder().deviceDown(device("s2")), "fw1"))
                .endsWith("is not available");
        assertThat(fault(Networks.ladder().inline("x", "ids", "s2/3").builder(), "x"))
                .endsWith("as is function fw1");
        for (String id : new String[] {"s1", "s1/1"}) {
            assertThat(fault(Networks.ladder().inline(id, "ids", "s2/9").builder(), Shorthand.expand(id)))
                    .isEqualTo("its id is that of a device or port");
        }
    }

    @Test
    void aFunctionDeclaredByHostIsWhereverTheHostIs() {
        Network.Builder network = Networks.ladder()
                .ports("s3/9")
                .declare(function("'id':'r', 'type':'router', 'capacity':1, 'host':'h9', 'mode':'routed'"))
                .builder();
        assertThat(fault(network, "r")).contains("is not known to ONOS");
        Attachment attachment = network.host(host("h9"), port("s3/9"))
                .build()
                .instance("r")
                .flatMap(LiveInstance::attachment)
                .orElseThrow();
        assertThat(attachment.in()).isEqualTo(port("s3/9"));
        assertThat(attachment.inMac()).contains(host("h9").mac());
    }

    @Test
    void whatOtherApplicationsReserveIsNotAvailable() {
        Network network = new Networks()
                .link("s1/2", "s2/1", 100, 1)
                .builder()
                .reserved(Map.of(port("s1/2"), 30.0, port("s2/1"), 130.0))
                .build();
        assertThat(network.available(Resource.outbound(port("s1/2")))).isEqualTo(70);
        assertThat(network.available(Resource.inbound(port("s2/1")))).isZero();
    }
}
