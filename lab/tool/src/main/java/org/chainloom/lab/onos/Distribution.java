package org.chainloom.lab.onos;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.chainloom.lab.host.Daemon;
import org.chainloom.lab.host.Home;

/** The ONOS that a lab's nodes run: the one that Maven assembles, or one that the user has unpacked. */
interface Distribution {
    /** Returns that of the lab which is up. */
    static Distribution of(Home home) {
        return StockOnos.of(home)
                .<Distribution>map(stock -> new StockDistribution(home, stock))
                .orElseGet(() -> new AssembledDistribution(home));
    }

    /** Fills a node's folder. Afterwards {@code karaf} in it is the node's Karaf, and {@code apps} holds its apps. */
    void layOut(int node) throws IOException;

    /** Readies a node's folder for a start, and returns the command that starts it. */
    List<String> prepareStart(int node, Daemon daemon) throws IOException;

    /** Returns the Maven repository that holds its bundles. */
    Path bundles();

    /** Returns the JVM options of any process that runs its Atomix. */
    List<String> agentOptions();
}
