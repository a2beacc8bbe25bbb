package org.chainloom.lab.onos;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.chainloom.lab.host.Daemon;
import org.chainloom.lab.host.Folders;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;

/** The user's distribution. Each node is a copy of it, moved to the lab's ports and started by ONOS's own script. */
final class StockDistribution implements Distribution {
    private final Home home;
    private final StockOnos stock;

    StockDistribution(Home home, StockOnos stock) {
        this.home = home;
        this.stock = stock;
    }

    @Override
    public void layOut(int node) throws IOException {
        Path folder = home.node(node);
        if (folder.toString().matches(".*\\s.*")) {
            throw new LabException(
                    "ONOS's start script cannot run in '" + folder + "': move this checkout to a path without spaces");
        }
        Path karaf = copyProgram(folder);
        Files.createSymbolicLink(folder.resolve("karaf"), karaf.getFileName());
        Files.createSymbolicLink(
                Files.createDirectories(karaf.resolve("data")).resolve("log"),
                Files.createDirectories(home.logs().resolve(folder.getFileName())));
        confine(karaf.resolve("etc"), node);

        // The lab's hosts have IPv6 addresses, which a stock ONOS ignores until it is told otherwise.
        ObjectNode settings = JsonNodeFactory.instance.objectNode();
        settings.putObject("org.onosproject.provider.host.impl.HostLocationProvider")
                .put("requestIpv6ND", true);
        settings.putObject("org.onosproject.net.neighbour.impl.NeighbourResolutionManager")
                .put("ndpEnabled", true);
        settings.putObject("org.onosproject.fwd.ReactiveForwarding").put("ipv6Forwarding", true);
        Files.writeString(
                Files.createDirectories(folder.resolve("config")).resolve("component-cfg.json"), settings.toString());
    }

    /** Leaves out what an earlier run has left in the original: its data, its config and its choice of apps. */
    private Path copyProgram(Path folder) throws IOException {
        Path original = stock.karaf();
        Path karaf = folder.resolve(original.getFileName());
        for (String part : List.of("bin", "etc", "lib", "system")) {
            Folders.copy(original.resolve(part), karaf.resolve(part));
        }
        Files.createDirectories(karaf.resolve("deploy"));
        for (String part : List.of("bin", "apps", "VERSION")) {
            Folders.copy(stock.folder().resolve(part), folder.resolve(part));
        }
        Home.delete(folder.resolve("apps/org.chainloom"));
        Home.delete(karaf.resolve("system/org/chainloom"));
        try (DirectoryStream<Path> apps = Files.newDirectoryStream(folder.resolve("apps"), Files::isDirectory)) {
            for (Path app : apps) {
                Files.deleteIfExists(app.resolve("active"));
            }
        }
        folder.resolve("bin/onos-service").toFile().setExecutable(true);
        karaf.resolve("bin/karaf").toFile().setExecutable(true);
        return karaf;
    }

    /** Keeps the node to the lab's ports on loopback, to its accounts, and to the bundles that it came with. */
    private void confine(Path etc, int node) throws IOException {
        override(etc.resolve("config.properties"), "karaf.shutdown.port = -1");
        override(
                etc.resolve("org.ops4j.pax.web.cfg"),
                "org.ops4j.pax.web.listening.addresses = 127.0.0.1",
                "org.osgi.service.http.port = " + home.restPort(node),
                "org.osgi.service.http.secure.enabled = false");
        override(etc.resolve("org.apache.karaf.shell.cfg"), "sshHost = 127.0.0.1", "sshPort = " + home.sshPort(node));
        // Karaf's JMX server listens on every address, whatever it is told.
        Path features = etc.resolve("org.apache.karaf.features.cfg");
        String boot = Files.readString(features, StandardCharsets.ISO_8859_1);
        Files.writeString(features, boot.replaceAll("\\bmanagement(/[\\w.]+)?\\s*,", ""), StandardCharsets.ISO_8859_1);
        override(
                etc.resolve("org.ops4j.pax.url.mvn.cfg"),
                "org.ops4j.pax.url.mvn.localRepository = ${karaf.data}/repository",
                "org.ops4j.pax.url.mvn.repositories = ${org.ops4j.pax.url.mvn.defaultRepositories}",
                "org.ops4j.pax.url.mvn.offline = true");
        Files.copy(
                home.checkout("lab/onos/src/main/karaf/etc/users.properties"),
                etc.resolve("users.properties"),
                StandardCopyOption.REPLACE_EXISTING);
    }

    /** Of two lines with one key, Karaf takes the last. */
    private static void override(Path file, String... settings) throws IOException {
        Files.writeString(
                file,
                "\n\n" + String.join("\n", settings) + "\n",
                StandardCharsets.ISO_8859_1,
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
    }

    @Override
    public List<String> prepareStart(int node, Daemon daemon) {
        List<String> options = daemon.javaOptions();
        options.addAll(agentOptions());
        options.addAll(List.of(
                "-Xmx3g",
                "-XX:MetaspaceSize=256m",
                "-XX:ReservedCodeCacheSize=240m",
                "-Dfile.encoding=UTF-8",
                "-Dds.lock.timeout.milliseconds=60000",
                "-Dlab.port.openflow=" + home.openFlowPort(node)));
        options.addAll(JvmOptions.fromEnvironment());
        // An empty environment, since the user's ONOS_HOME or KARAF_DATA would lead the script back to the original.
        return List.of(
                "env",
                "-i",
                "PATH=" + System.getenv("PATH"),
                "JAVA_HOME=" + stock.java(),
                "JAVA_OPTS=" + String.join(" ", options),
                "CLASSPATH=" + home.toolLibraries().resolve("javassist.jar"),
                "CHECK_ROOT_INSTANCE_RUNNING=false",
                "ONOS_APPS=openflow",
                home.node(node).resolve("bin/onos-service").toString(),
                // The script then becomes the JVM, in the same process.
                "daemon",
                daemon.marker());
    }

    @Override
    public Path bundles() {
        return home.node(1).resolve("karaf/system");
    }

    @Override
    public List<String> agentOptions() {
        return List.of("-javaagent:" + home.toolJar(), "-D" + Agent.ATOMIX + "=stock");
    }
}
