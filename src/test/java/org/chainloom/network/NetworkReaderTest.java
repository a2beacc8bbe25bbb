package org.chainloom.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.network.Shorthand.device;
import static org.chainloom.network.Shorthand.hop;
import static org.chainloom.network.Shorthand.port;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.chainloom.api.Hop;
import org.junit.jupiter.api.Test;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.DefaultAnnotations;
import org.onosproject.net.DefaultDevice;
import org.onosproject.net.DefaultLink;
import org.onosproject.net.DefaultPort;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Host;
import org.onosproject.net.Link;
import org.onosproject.net.Port;
import org.onosproject.net.PortNumber;
import org.onosproject.net.config.Config;
import org.onosproject.net.config.NetworkConfigServiceAdapter;
import org.onosproject.net.device.DeviceServiceAdapter;
import org.onosproject.net.host.HostServiceAdapter;
import org.onosproject.net.link.LinkServiceAdapter;
import org.onosproject.net.provider.ProviderId;

class NetworkReaderTest {
    private static final ApplicationId APP = new DefaultApplicationId(7, "org.chainloom");

    private final List<Link> links = new ArrayList<>();
    private final FunctionsConfig functions = new FunctionsConfig();
    private final NetworkReader reader = new NetworkReader(
            APP,
            new DeviceServiceAdapter() {
                @Override
                public Iterable<Device> getAvailableDevices() {
                    return List.of(aSwitch(device("s1")), aSwitch(device("s2")));
                }

                @Override
                public List<Port> getPorts(DeviceId id) {
                    return List.of(
                            aPort(id, 1, true, 0),
                            aPort(id, 2, true, 100),
                            aPort(id, 3, true, 10_000),
                            aPort(id, 4, false, 100));
                }
            },
            new LinkServiceAdapter() {
                @Override
                public Iterable<Link> getLinks() {
                    return links;
                }
            },
            new HostServiceAdapter() {
                @Override
                public Iterable<Host> getHosts() {
                    return List.of();
                }
            },
            new NetworkConfigServiceAdapter() {
                @Override
                public <S, C extends Config<S>> C getConfig(S subject, Class<C> type) {
                    return type.isInstance(functions) && functions.node() != null ? type.cast(functions) : null;
                }
            });

    private static Device aSwitch(DeviceId id) {
        return new DefaultDevice(ProviderId.NONE, id, Device.Type.SWITCH, "", "", "", "", null);
    }

    private static Port aPort(DeviceId id, int number, boolean enabled, long speed) {
        return new DefaultPort(aSwitch(id), PortNumber.portNumber(number), enabled, Port.Type.COPPER, speed);
    }

    private LiveLink link(Hop hop, String bandwidth, String latency) {
        links.add(DefaultLink.builder()
                .providerId(ProviderId.NONE)
                .src(hop.src())
                .dst(hop.dst())
                .type(Link.Type.DIRECT)
                .annotations(DefaultAnnotations.builder()
                        .set("bandwidth", bandwidth)
                        .set("latency", latency)
                        .build())
                .build());
        return reader.read().build().links().get(hop);
    }

    private Network declare(String json) throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        functions.init(APP, "functions", mapper.readTree(Shorthand.expand(json)), mapper, null);
        return reader.read().build();
    }

    @Test
    void aLinkHasItsAnnotationsOrElseTheSpeedOfItsSlowerPort() {
        assertThat(link(hop("s1/2", "s2/3"), "40", "2500000")).isEqualTo(new LiveLink(40, 2.5));
        assertThat(link(hop("s2/3", "s1/2"), "fast", "-1")).isEqualTo(new LiveLink(100, 0));
    }

    @Test
    void aPortOfUnknownSpeedCountsAsAGigabitAndADisabledOneAsDown() {
        Network network = reader.read().build();
        assertThat(network.capacity(Resource.inbound(port("s1/1")))).isEqualTo(1000);
        assertThat(network.isReportedDown(port("s1/4"))).isTrue();
    }

    @Test
    void configThatCannotBeReadLeavesTheLastFunctionsInUse() throws IOException {
        assertThat(declare("[{'id':'fw', 'type':'firewall', 'capacity':5, 'in':'s1/1'}]")
                        .warnings())
                .isEmpty();
        Network broken = declare("[{'id':'fw', 'type':'firewall', 'capacity':-5, 'in':'s1/1'}]");
        assertThat(broken.instances()).extracting(LiveInstance::id).containsExactly("fw");
        assertThat(broken.warnings()).singleElement().asString().contains("capacity");
    }
}
