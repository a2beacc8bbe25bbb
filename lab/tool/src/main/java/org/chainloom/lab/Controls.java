package org.chainloom.lab;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Suppliers;
import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.topology.Link;
import org.chainloom.lab.topology.Port;
import org.chainloom.lab.topology.Station;
import org.chainloom.lab.topology.Topology;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The subcommands that break, mend and look into the network. */
abstract class Controls {
    /** What can happen to a link, or to a function's ports. */
    enum State {
        DOWN,
        UP
    }

    /** What can happen to a switch. */
    enum SwitchEvent {
        DOWN,
        UP,
        RESTART,
        REFUSE,
        SILENT,
        HEAL
    }

    /** What can happen to a host. */
    enum HostEvent {
        VANISH,
        RETURN,
        MOVE
    }

    /** Whether to forward what no chain claims. */
    enum Setting {
        ON,
        OFF
    }

    private final Supplier<Lab> lab = Suppliers.memoize(Lab::new)::get;

    final Lab lab() {
        return lab.get();
    }

    private Topology topology() throws IOException {
        return lab().network().topology();
    }

    private JsonNode ask(Object... words) throws IOException {
        return lab().network().ask(words);
    }

    private static String word(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    @Command(description = "Cut or mend the links between two switches.")
    void link(@Parameters(paramLabel = "A") String a, @Parameters(paramLabel = "B") String b,
            @Parameters(paramLabel = "down|up") State state) throws IOException {
        Set<Integer> ends = new HashSet<>(List.of(topology().dpid(a), topology().dpid(b)));
        List<Port> ports = topology().links().stream()
                .filter(link -> ends.equals(Set.of(link.a().dpid(), link.b().dpid())))
                .map(Link::a)
                .collect(Collectors.toList());
        if (ports.isEmpty()) {
            throw new LabException("No link joins " + a + " and " + b + ": 'bin/lab status' lists the links");
        }
        for (Port port : ports) {
            ask("cable", port, word(state));
        }
    }

    @Command(name = "switch", description = {
        "Change a switch.",
        "down, up: lose or regain all its ports and its controllers; its rules stay.",
        "restart: reconnect with no rules.",
        "refuse: answer every new rule with an error.",
        "silent: stay connected, but ignore rules, barriers and polls.",
        "heal: end refuse and silent."})
    void changeSwitch(@Parameters(paramLabel = "SWITCH") String name,
            @Parameters(paramLabel = "down|up|restart|refuse|silent|heal") SwitchEvent event) throws IOException {
        ask("switch", "s" + topology().dpid(name), word(event));
    }

    @Command(description = "Take a function's ports down or up.")
    void function(@Parameters(paramLabel = "ID") String id, @Parameters(paramLabel = "down|up") State state)
            throws IOException {
        ask("station", topology().station(id).name(), word(state));
    }

    @Command(description = "Make a host or routed function vanish from ONOS with its port up, return, or move.")
    void host(@Parameters(paramLabel = "HOST") String name,
            @Parameters(paramLabel = "vanish|return|move") HostEvent event,
            @Parameters(paramLabel = "PORT", arity = "0..1", description = "Where to move: a free port, like s3/9.")
                    Optional<String> to) throws IOException {
        Station host = topology().station(name);
        if (!host.isAddressed() || (event == HostEvent.MOVE && host.arms().size() > 1)) {
            throw new LabException(name + " is not a host with one port: use 'bin/lab function'");
        }
        if (to.isPresent() != (event == HostEvent.MOVE)) {
            throw new LabException("A port goes with move, and only with it: bin/lab host " + name + " move s3/9");
        }
        if (to.isPresent()) {
            Port port = Port.parse(to.get());
            ask("move", host.name(), new Port(topology().dpid("s" + port.dpid()), port.number()));
            return;
        }
        ask("station", host.name(), word(event));
        if (event == HostEvent.VANISH) {
            lab().cluster().anyNode().rest().delete("v1/hosts/" + host.hostId());
        }
    }

    @Command(description = "Deliver what no chain claims to its destination, as reactive forwarding would.")
    void forward(@Parameters(paramLabel = "on|off") Setting setting) throws IOException {
        lab().provisioning().forward(setting == Setting.ON);
    }

    @Command(description = "Print, as JSON, the rules that the switches themselves hold.")
    void tables() throws IOException {
        System.out.println(ask("tables").toPrettyString());
    }

    @Command(description = "Print, as JSON, how many packets each function has taken.")
    void counts() throws IOException {
        System.out.println(ask("counts").toPrettyString());
    }

    @Command(description = "Send UDP packets, and print how many arrived through which functions.")
    int send(@Parameters(paramLabel = "FROM") String from, @Parameters(paramLabel = "TO") String to,
            @Option(names = "--port", defaultValue = "5000", paramLabel = "N") int port,
            @Option(names = "--count", defaultValue = "10", paramLabel = "N") int count) throws IOException {
        List<Station> ends = List.of(topology().station(from), topology().station(to));
        if (ends.stream().anyMatch(end -> end.kind() != Station.Kind.HOST) || from.equals(to)) {
            throw new LabException("Packets go from one end host to another, like: bin/lab send h1 h2");
        }
        if (port < 1 || port > 0xffff || count < 1 || count > 10_000) {
            throw new LabException("--port goes from 1 to 65535, and --count from 1 to 10000");
        }
        Multiset<String> ways = TreeMultiset.create();
        ask("send", ends.get(0).name(), ends.get(1).name(), port, count).forEach(way -> ways.add(way.asText()));
        for (String way : ways.elementSet()) {
            System.out.printf("%d of %d arrived through %s%n",
                    ways.count(way), count, way.isEmpty() ? "no function" : way.replace(",", ", "));
        }
        if (ways.size() < count) {
            System.out.printf("%d of %d lost%n", count - ways.size(), count);
        }
        return ways.size() < count ? 1 : 0;
    }
}
