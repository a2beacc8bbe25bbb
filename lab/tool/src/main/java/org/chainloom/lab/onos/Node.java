package org.chainloom.lab.onos;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import com.google.common.collect.Streams;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.lab.host.Daemon;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;

/** One ONOS process: a Karaf instance with its own settings and data, running from the staged bundles. */
public final class Node {
    private static final String JAVA_OPTIONS = "CHAINLOOM_LAB_JAVA_OPTS";
    private static final String OPENED = "java.io java.lang java.lang.invoke java.lang.reflect java.net java.nio"
            + " java.security java.time java.util java.util.concurrent java.util.concurrent.atomic jdk.internal.misc"
            + " jdk.internal.ref sun.nio.ch sun.net.www.protocol.file sun.net.www.protocol.ftp"
            + " sun.net.www.protocol.http sun.net.www.protocol.https sun.net.www.protocol.jar sun.net.www.content.text";

    private final Home home;
    private final int number;
    private final Daemon daemon;
    private final Path folder;
    private final Path base;

    Node(Home home, int number) {
        this.home = home;
        this.number = number;
        this.daemon = new Daemon(home, id());
        this.folder = home.state().resolve(id());
        this.base = folder.resolve("karaf");
    }

    public String id() {
        return "n" + number;
    }

    public Daemon daemon() {
        return daemon;
    }

    public Rest rest() {
        return new Rest(home.restPort(number));
    }

    public Shell shell() {
        return new Shell(home.sshPort(number));
    }

    boolean exists() {
        return Files.isDirectory(folder);
    }

    /** Lays out the node's folder as ONOS expects it: apps and config beside Karaf. */
    void create(boolean clustered) throws IOException {
        Path etc = base.resolve("etc");
        copy(home.karaf().resolve("etc"), etc);
        copy(home.checkout("lab/onos/src/main/karaf/etc"), etc);
        Path provider = Files.createDirectories(base.resolve("system/org/chainloom/lab-provider/1"));
        Files.copy(home.checkout("lab/onos/target/lab-provider.jar"), provider.resolve("lab-provider-1.jar"));
        Files.createDirectories(base.resolve("data/tmp"));
        Files.createDirectories(base.resolve("deploy"));
        Files.createDirectories(folder.resolve("apps"));
        Files.writeString(folder.resolve("VERSION"), "2.5.1");

        // This Karaf knows no Java after 15, so the running one is declared to offer what 11 does.
        int java = Runtime.version().feature();
        String settings = "\nkaraf.shutdown.port = -1\n"
                // Writing config files back races with reading them, and one that is left empty stops the boot.
                + "felix.fileinstall.enableConfigSave = false\n"
                + (java > 11 ? "jre-" + java + " = ${jre-11}\neecap-" + java + " = ${eecap-11}\n" : "");
        Files.writeString(etc.resolve("config.properties"), settings, StandardOpenOption.APPEND);

        ObjectNode cluster = JsonNodeFactory.instance.objectNode().put("name", Storage.CLUSTER);
        cluster.putObject("node").put("id", id()).put("ip", "127.0.0.1").put("port", home.clusterPort(number));
        if (clustered) {
            cluster.putArray("storage")
                    .addObject()
                    .put("id", Storage.ID)
                    .put("ip", "127.0.0.1")
                    .put("port", home.storagePort());
        }
        Files.writeString(
                Files.createDirectories(folder.resolve("config")).resolve("cluster.json"), cluster.toString());
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).collect(Collectors.toList())) {
                Path copy = to.resolve(from.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    boolean hasArchive() {
        return Files.exists(folder.resolve("apps/org.chainloom"));
    }

    /** Returns the JVM options of any process that runs Atomix. */
    static List<String> atomixOptions(Home home) {
        List<String> options = new ArrayList<>(List.of("-javaagent:" + home.toolJar()));
        for (String name : Splitter.on(' ').split(OPENED)) {
            options.add("--add-opens=java.base/" + name + "=ALL-UNNAMED");
        }
        return options;
    }

    public void start() throws IOException {
        if (daemon.isRunning()) {
            return;
        }
        // As ONOS's own start script does: bundles are installed afresh, and apps return from the stores.
        Home.delete(base.resolve("data/cache"));
        Path lib = home.karaf().resolve("lib");
        List<String> command = daemon.java();
        command.addAll(atomixOptions(home));
        command.addAll(List.of(
                "--patch-module=java.base=" + lib.resolve("endorsed/org.apache.karaf.specs.locator-4.2.15.jar"),
                "--add-exports=java.base/org.apache.karaf.specs.locator=ALL-UNNAMED",
                "-Xms1536m",
                "-Xmx3g",
                "-XX:MetaspaceSize=256m",
                "-XX:ReservedCodeCacheSize=240m",
                "-Dfile.encoding=UTF-8",
                "-Dds.lock.timeout.milliseconds=60000",
                "-Dkaraf.home=" + home.karaf(),
                "-Dkaraf.base=" + base,
                "-Dkaraf.data=" + base.resolve("data"),
                "-Dkaraf.etc=" + base.resolve("etc"),
                "-Dkaraf.instances=" + base.resolve("instances"),
                "-Dkaraf.log=" + home.logs().resolve(id()),
                "-Dkaraf.startLocalConsole=false",
                "-Dkaraf.startRemoteShell=true",
                "-Djava.io.tmpdir=" + base.resolve("data/tmp"),
                "-Djava.util.logging.config.file=" + base.resolve("etc/java.util.logging.properties"),
                "-Dlab.port.rest=" + home.restPort(number),
                "-Dlab.port.ssh=" + home.sshPort(number),
                "-Dlab.port.openflow=" + home.openFlowPort(number)));
        command.addAll(
                Splitter.on(' ').omitEmptyStrings().splitToList(System.getenv().getOrDefault(JAVA_OPTIONS, "")));
        command.addAll(List.of(
                "-cp",
                String.join(
                        File.pathSeparator,
                        lib + "/boot/*",
                        lib + "/jdk9plus/*",
                        home.toolLibraries().resolve("javassist.jar").toString()),
                "org.apache.karaf.main.Main"));
        daemon.start(command, base);
    }

    boolean isReady() {
        daemon.checkRunning();
        if (daemon.hasPrinted("Unable to resolve")) {
            throw new LabException("ONOS's bundles do not resolve: see " + home.logs());
        }
        return Streams.stream(rest().peek("v1/cluster").path("nodes"))
                .anyMatch(node -> id().equals(node.path("id").asText())
                        && "READY".equals(node.path("status").asText()));
    }
}
