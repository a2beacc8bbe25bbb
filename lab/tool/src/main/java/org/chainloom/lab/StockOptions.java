package org.chainloom.lab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.onos.StockOnos;
import picocli.CommandLine.Option;

/** The options that put a distribution of the user's in place of the lab's ONOS. */
final class StockOptions {
    @Option(names = "--onos", paramLabel = "DIR", description = "Run a copy of this unpacked ONOS distribution.")
    private Optional<Path> folder = Optional.empty();

    @Option(names = "--java", paramLabel = "JDK", description = "With --onos: the folder of a Java 11 to run it on.")
    private Optional<Path> java = Optional.empty();

    @Option(
            names = "--arp",
            paramLabel = "proxyarp|fwd",
            description = "With --onos: the app that serves ARP while forwarding is on. Default: proxyarp.")
    private Optional<StockOnos.Arp> arp = Optional.empty();

    /** Returns the distribution that was asked for, if any; fails unless the lab can run it. */
    Optional<StockOnos> check() throws IOException, InterruptedException {
        if (folder.isEmpty()) {
            if (java.isPresent() || arp.isPresent()) {
                throw new LabException((java.isPresent() ? "--java" : "--arp") + " goes only with --onos DIR");
            }
            return Optional.empty();
        }
        return Optional.of(StockOnos.check(
                folder.get(),
                java.orElse(Path.of(System.getProperty("java.home"))),
                arp.orElse(StockOnos.Arp.PROXYARP)));
    }
}
