package org.chainloom.lab.onos;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Throwables;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.chainloom.lab.host.Daemon;
import org.chainloom.lab.host.Home;

/** The Atomix process that holds a cluster's Raft logs. A single node keeps them itself. */
final class Storage {
    static final String CLUSTER = "lab";
    static final String ID = "storage";

    private static final List<String> LIBRARIES = List.of(
            "io/atomix",
            "io/netty",
            "io/github/classgraph",
            "com/typesafe",
            "com/esotericsoftware",
            "com/google/guava",
            "org/objenesis",
            "org/ow2/asm/asm/5.2",
            "org/apache/commons/commons-lang3",
            "org/apache/commons/commons-math3");

    private final Home home;
    private final Daemon daemon;

    Storage(Home home) {
        this.home = home;
        this.daemon = new Daemon(home, ID);
    }

    /** Runs an Atomix node from the configuration file given. Atomix is not on this tool's own class path. */
    public static void main(String[] arguments) throws ReflectiveOperationException, InterruptedException {
        Class<?> atomix = Class.forName("io.atomix.core.Atomix");
        Object node = atomix.getConstructor(File[].class).newInstance((Object) new File[] {new File(arguments[0])});
        try {
            ((Future<?>) atomix.getMethod("start").invoke(node)).get();
        } catch (ExecutionException e) {
            // Atomix's threads would keep a process alive that serves nothing.
            System.err.println(Throwables.getStackTraceAsString(e));
            System.exit(1);
        }
        Thread.currentThread().join();
    }

    Daemon daemon() {
        return daemon;
    }

    void start() throws IOException {
        if (daemon.isRunning()) {
            return;
        }
        ObjectNode config = JsonNodeFactory.instance.objectNode();
        ObjectNode self = config.objectNode().put("id", ID).put("address", "127.0.0.1:" + home.storagePort());
        ObjectNode cluster = config.putObject("cluster").put("clusterId", CLUSTER);
        cluster.set("node", self);
        cluster.putObject("discovery")
                .put("type", "bootstrap")
                .putArray("nodes")
                .add(self);
        raft(config.putObject("managementGroup"), "system");
        raft(config.putObject("partitionGroups").putObject("raft"), "data");
        Path folder = Files.createDirectories(home.state().resolve(ID));
        Path file = Files.writeString(folder.resolve("atomix.json"), config.toPrettyString());

        List<String> command = daemon.java();
        command.addAll(Distribution.of(home).agentOptions());
        command.addAll(JvmOptions.openedPackages());
        command.addAll(List.of("-Xmx1g", "-cp", classPath(), Storage.class.getName(), file.toString()));
        daemon.start(command, folder);
    }

    private static void raft(ObjectNode group, String directory) {
        group.put("type", "raft").put("partitions", 1).putArray("members").add(ID);
        group.putObject("storage").put("directory", directory);
    }

    private String classPath() throws IOException {
        List<String> jars = new ArrayList<>();
        for (String library : LIBRARIES) {
            try (Stream<Path> files = Files.walk(Distribution.of(home).bundles().resolve(library))) {
                files.map(Path::toString).filter(file -> file.endsWith(".jar")).forEach(jars::add);
            }
        }
        jars.add(home.toolLibraries() + "/*");
        return String.join(File.pathSeparator, jars);
    }
}
