package org.chainloom.network;

import static org.chainloom.network.Shorthand.function;
import static org.chainloom.network.Shorthand.host;
import static org.chainloom.network.Shorthand.port;

import java.util.List;
import java.util.Random;
import org.chainloom.api.FunctionInstance;
import org.chainloom.api.Hop;
import org.onosproject.net.ConnectPoint;

/** Builds networks for tests, in {@link Shorthand}. Ports and links carry 1,000 Mbit/s unless told otherwise. */
public final class Networks {
    /** The function types of a {@link #random} network, each of which has instances of any shape. */
    public static final List<String> TYPES = List.of("a", "b", "c", "d");

    /** A {@link #random} network has the hosts from h1 to this, each on a port of its own. */
    public static final int HOSTS = 6;

    private static final double SPEED = 1000;

    private final Network.Builder network = Network.builder();
    private int lastPort = 100;

    /** Ports that are up, and their switches. */
    public Networks ports(String... names) {
        for (String name : names) {
            up(port(name));
        }
        return this;
    }

    private void up(ConnectPoint port) {
        network.device(port.deviceId()).port(port, SPEED);
    }

    /** A link in both directions, of 1 ms. */
    public Networks link(String a, String b) {
        return link(a, b, SPEED, 1);
    }

    public Networks link(String a, String b, double capacity, double latency) {
        ports(a, b);
        network.link(new Hop(port(a), port(b)), new LiveLink(capacity, latency));
        network.link(new Hop(port(b), port(a)), new LiveLink(capacity, latency));
        return this;
    }

    public Networks plug(String host, String at) {
        network.host(host(host), port(at));
        return ports(at);
    }

    /** An inline function of 500 Mbit/s, on one port or two. */
    public Networks inline(String id, String type, String... arms) {
        return declare(function(
                "'id':'%s', 'type':'%s', 'capacity':500, 'in':'%s', 'out':'%s'",
                id, type, arms[0], arms[arms.length - 1]));
    }

    /** Any function; the ports that it names come up. */
    public Networks declare(FunctionInstance function) {
        function.in().port().ifPresent(this::up);
        function.out().ifPresent(this::up);
        network.function(function);
        return this;
    }

    public Network.Builder builder() {
        return network;
    }

    public Network build() {
        return network.build();
    }

    /**
     * The lab's default network. Port 2N of a switch leads to switch N.
     *
     * <pre>
     *   h1, h3       h5, h6, fw1     ids1
     *     s1 ----------- s2 --------- s4 ------- s6  h2, h4
     *       \            |            |         /
     *        +---------- s3 --------- s5 ------+
     *                    fw2         ids2
     * </pre>
     */
    public static Networks ladder() {
        return new Networks()
                .link("s1/22", "s2/21")
                .link("s1/23", "s3/21", SPEED, 2)
                .link("s2/23", "s3/22")
                .link("s2/24", "s4/22")
                .link("s3/25", "s5/23", SPEED, 2)
                .link("s4/25", "s5/24")
                .link("s4/26", "s6/24")
                .link("s5/26", "s6/25", SPEED, 2)
                .plug("h1", "s1/1")
                .plug("h2", "s6/1")
                .plug("h3", "s1/2")
                .plug("h4", "s6/2")
                .plug("h5", "s2/1")
                .plug("h6", "s2/2")
                .inline("fw1", "firewall", "s2/3", "s2/4")
                .inline("fw2", "firewall", "s3/3", "s3/4")
                .inline("ids1", "ids", "s4/3", "s4/4")
                .inline("ids2", "ids", "s5/3", "s5/4");
    }

    /**
     * One to eight connected switches, with stubs and parallel links. Besides {@link #TYPES} it has two routed
     * functions of type nat, and two of type tap.
     */
    public static Networks random(Random random) {
        Networks made = new Networks();
        int switches = 1 + random.nextInt(8);
        for (int next = 2; next <= switches; next++) {
            made.link(made.freePort(next), made.freePort(1 + random.nextInt(next - 1)));
            for (int more = random.nextInt(3); more > 0; more--) {
                made.link(made.freePort(next), made.freePort(1 + random.nextInt(next - 1)));
            }
        }
        for (int host = 1; host <= HOSTS; host++) {
            made.plug("h" + host, made.freePort(1 + random.nextInt(switches)));
        }
        for (int copy = 1; copy <= 4; copy++) {
            for (String type : TYPES) {
                made.addRandom(type, copy, random.nextInt(5) == 0, switches, random);
            }
        }
        for (int copy = 1; copy <= 2; copy++) {
            made.addRandom("nat", copy, true, switches, random);
            made.addRandom("tap", copy, random.nextInt(4) == 0, switches, random);
        }
        return made;
    }

    private void addRandom(String type, int copy, boolean routed, int switches, Random random) {
        int at = 1 + random.nextInt(switches);
        String in = freePort(at);
        String mac = String.format("02:00:00:00:01:%02x", lastPort & 0xff);
        int shape = random.nextInt(4);
        String where = "'in':'" + in + "'" + (routed ? ", 'mac':'" + mac + "'" : "");
        if (shape == 0 && routed) {
            plug(mac, in);
            where = "'host':'" + mac + "'";
        } else if (shape > 1) {
            where += ", 'out':'" + freePort(shape == 2 ? at : 1 + random.nextInt(switches)) + "'";
            where += routed ? ", 'outMac':'" + mac.replace(":01:", ":02:") + "'" : "";
        }
        declare(function(
                "'id':'%s%d', 'type':'%s', 'capacity':500, 'cost':%d, 'mode':'%s', %s",
                type, copy, type, random.nextInt(3), routed ? "routed" : "inline", where));
    }

    private String freePort(int device) {
        return "s" + device + "/" + ++lastPort;
    }
}
