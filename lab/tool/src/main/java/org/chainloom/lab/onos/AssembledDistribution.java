package org.chainloom.lab.onos;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.chainloom.lab.host.Daemon;
import org.chainloom.lab.host.Folders;
import org.chainloom.lab.host.Home;

/** ONOS's published bundles and the lab's providers. Nodes share the staged Karaf, each with its settings and data. */
final class AssembledDistribution implements Distribution {
    private final Home home;

    AssembledDistribution(Home home) {
        this.home = home;
    }

    @Override
    public void layOut(int node) throws IOException {
        Path folder = home.node(node);
        Path base = folder.resolve("karaf");
        Path etc = base.resolve("etc");
        Folders.copy(home.karaf().resolve("etc"), etc);
        Folders.copy(home.checkout("lab/onos/src/main/karaf/etc"), etc);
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
    }

    @Override
    public List<String> prepareStart(int node, Daemon daemon) throws IOException {
        Path base = home.node(node).resolve("karaf");
        // Bundles are installed afresh, and apps return from the stores.
        Home.delete(base.resolve("data/cache"));
        Path lib = home.karaf().resolve("lib");
        List<String> command = daemon.java();
        command.addAll(agentOptions());
        command.addAll(JvmOptions.openedPackages());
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
                "-Dkaraf.log=" + home.logs().resolve(daemon.name()),
                "-Dkaraf.startLocalConsole=false",
                "-Dkaraf.startRemoteShell=true",
                "-Djava.io.tmpdir=" + base.resolve("data/tmp"),
                "-Djava.util.logging.config.file=" + base.resolve("etc/java.util.logging.properties"),
                "-Dlab.port.rest=" + home.restPort(node),
                "-Dlab.port.ssh=" + home.sshPort(node),
                "-Dlab.port.openflow=" + home.openFlowPort(node)));
        command.addAll(JvmOptions.fromEnvironment());
        command.addAll(List.of(
                "-cp",
                String.join(
                        File.pathSeparator,
                        lib + "/boot/*",
                        lib + "/jdk9plus/*",
                        home.toolLibraries().resolve("javassist.jar").toString()),
                "org.apache.karaf.main.Main"));
        return command;
    }

    @Override
    public Path bundles() {
        return home.karaf().resolve("system");
    }

    @Override
    public List<String> agentOptions() {
        return List.of("-javaagent:" + home.toolJar());
    }
}
