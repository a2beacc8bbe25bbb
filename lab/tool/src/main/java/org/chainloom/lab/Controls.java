package org.chainloom.lab;

import com.google.common.base.Suppliers;
import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.topology.Port;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The subcommands that break, mend and look into the network. */
abstract class Controls {
    /** What can happen to a link. */
    enum State {
        DOWN,
        UP
    }

    /** What can happen to a function. */
    enum FunctionEvent {
        DOWN,
        UP,
        HANG,
        STATEFUL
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

    private final Supplier<Lab> lab = Suppliers.memoize(() -> new Lab(Home.fromEnvironment()));

    final Lab lab() {
        return lab.get();
    }

    @Command(description = "Cut or mend the links between two switches.")
    void link(
            @Parameters(paramLabel = "A") String a,
            @Parameters(paramLabel = "B") String b,
            @Parameters(paramLabel = "down|up") State state)
            throws IOException {
        lab().network().setLink(a, b, state == State.UP);
    }

    @Command(
            name = "switch",
            description = {
                "Change a switch.",
                "down, up: lose or regain all its ports and its controllers; its rules stay.",
                "disconnect: lose its controllers until up, and go on forwarding.",
                "restart: reconnect with no rules.",
                "refuse: answer every new rule with an error.",
                "silent: stay connected, but ignore rules, barriers and polls.",
                "meterless: lose its meters, and refuse new ones.",
                "full: have room for no more rules than it holds now.",
                "heal: end refuse, silent, meterless and full."
            })
    void changeSwitch(
            @Parameters(paramLabel = "SWITCH") String name,
            @Parameters(paramLabel = "down|up|disconnect|restart|refuse|silent|meterless|full|heal") SwitchEvent event)
            throws IOException {
        lab().network().changeSwitch(name, event);
    }

    @Command(
            description = {
                "Change a function.",
                "down, up: lose or regain its ports.",
                "hang: pass nothing, with its ports up.",
                "stateful: pass TCP and UDP only of connections that begin on its in arm from now on (with --ovs)."
            })
    void function(
            @Parameters(paramLabel = "ID") String id,
            @Parameters(paramLabel = "down|up|hang|stateful") FunctionEvent event)
            throws IOException {
        if (event == FunctionEvent.HANG) {
            lab().network().hang(id);
        } else if (event == FunctionEvent.STATEFUL) {
            lab().network().makeStateful(id);
        } else {
            lab().network().setStation(id, event == FunctionEvent.UP);
        }
    }

    @Command(description = "Make a host or routed function vanish from ONOS with its port up, return, or move.")
    void host(
            @Parameters(paramLabel = "HOST") String name,
            @Parameters(paramLabel = "vanish|return|move") HostEvent event,
            @Parameters(paramLabel = "PORT", arity = "0..1", description = "Where to move: a free port, like s3/9.")
                    Optional<String> to)
            throws IOException {
        if (to.isPresent() != (event == HostEvent.MOVE)) {
            throw new LabException("A port goes with move, and only with it: bin/lab host " + name + " move s3/9");
        }
        if (to.isPresent()) {
            lab().network().move(name, Port.parse(to.get()));
        } else {
            lab().setPresent(name, event == HostEvent.RETURN);
        }
    }

    @Command(description = "Deliver what no chain claims to its destination, as reactive forwarding would.")
    void forward(@Parameters(paramLabel = "on|off") Setting setting) throws IOException {
        lab().forward(setting == Setting.ON);
    }

    @Command(description = "Undo every cut, fault and move in the network.")
    void mend() throws IOException {
        lab().network().mend();
        lab().provisioning().awaitDiscovery();
    }

    @Command(description = "Print, as JSON, the rules that the switches themselves hold.")
    void tables() throws IOException {
        System.out.println(lab().network().tables().toPrettyString());
    }

    @Command(description = "Print, as JSON, how many packets each function has taken.")
    void counts() throws IOException {
        System.out.println(lab().network().counts().toPrettyString());
    }

    @Command(description = "Send UDP packets, and print how many arrived through which functions.")
    int send(
            @Parameters(paramLabel = "FROM") String from,
            @Parameters(paramLabel = "TO") String to,
            @Option(names = "--port", defaultValue = "5000", paramLabel = "N") int port,
            @Option(names = "--count", defaultValue = "10", paramLabel = "N") int count)
            throws IOException {
        Multiset<String> ways = TreeMultiset.create(lab().network().send(from, to, port, count));
        for (String way : ways.elementSet()) {
            System.out.printf(
                    "%d of %d arrived through %s%n",
                    ways.count(way), count, way.isEmpty() ? "no function" : way.replace(",", ", "));
        }
        if (ways.size() < count) {
            System.out.printf("%d of %d lost%n", count - ways.size(), count);
        }
        return ways.size() < count ? 1 : 0;
    }
}
