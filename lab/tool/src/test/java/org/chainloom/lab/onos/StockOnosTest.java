package org.chainloom.lab.onos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.lab.host.Daemon;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the lab does with the folder of a distribution, shown on one that has only its shape. */
class StockOnosTest {
    private static final String KARAF = "apache-karaf-4.2.9";

    @TempDir
    Path folder;

    private Path onos;
    private Path jdk;

    @BeforeEach
    void unpack() throws IOException {
        onos = folder.resolve("my onos");
        jdk = folder.resolve("my jdk");
        write(onos.resolve("VERSION"), "2.7.0\n");
        write(onos.resolve("bin/onos-service"), "#!/bin/sh\nenv\n");
        for (String file : List.of("bin/karaf", "lib/boot/main.jar", "system/bundle.jar")) {
            write(onos.resolve(KARAF).resolve(file), "");
        }
        write(
                onos.resolve(KARAF + "/etc/org.apache.karaf.features.cfg"),
                "featuresBoot = (shell/4.2.9, \\\n management/4.2.9, \\\n scr/4.2.9)\n");
        for (String app : StockOnos.APPS) {
            write(onos.resolve("apps/org.onosproject." + app + "/app.xml"), "<app/>");
        }
        java("echo 'openjdk version \"11.0.9.1\" 2020-11-04' >&2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'' | does not exist",
                "bin | has no bin/onos-service",
                "VERSION | has no VERSION",
                KARAF + " | has no apache-karaf-*/bin/karaf",
                "apps/org.onosproject.fwd | lacks the app fwd"
            })
    void aFolderThatIsNoDistributionIsRefusedWithWhatItLacks(String missing, String fault) throws IOException {
        Home.delete(onos.resolve(missing));

        assertThatThrownBy(this::check)
                .isInstanceOf(LabException.class)
                .hasMessageContainingAll("--onos " + onos, fault, "unpack");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "echo 'openjdk version \"17.0.15\" 2025-04-15' >&2 | is Java 17.0.15",
                "echo 'java version \"1.8.0_292\"' >&2 | is Java 1.8.0_292",
                "exit 1 | does not tell its version"
            })
    void anotherJavaIsRefusedWithItsVersion(String script, String fault) throws IOException {
        java(script);

        assertThatThrownBy(this::check)
                .isInstanceOf(LabException.class)
                .hasMessageContainingAll(jdk.toString(), fault, "Java 11", "--java");
    }

    @Test
    void aNodeIsAConfinedCopyWithoutWhatEarlierRunsLeftAndTheOriginalIsUntouched() throws Exception {
        Path shared = write(folder.resolve("etc/shell.cfg"), "sshHost = 0.0.0.0\nsshRealm = karaf");
        Files.createSymbolicLink(onos.resolve(KARAF + "/etc/org.apache.karaf.shell.cfg"), shared);
        List<String> leftovers =
                List.of("apps/org.onosproject.fwd/active", "apps/org.chainloom/app.xml", KARAF + "/data/db/raft.log");
        for (String file : leftovers) {
            write(onos.resolve(file), "");
        }
        Map<Path, String> before = contents(onos);

        Home home = layOut();

        assertThat(contents(onos)).isEqualTo(before);
        Path node = home.node(1);
        assertThat(leftovers).allSatisfy(file -> assertThat(node.resolve(file)).doesNotExist());
        assertThat(settings(node.resolve("karaf/etc/org.apache.karaf.shell.cfg")))
                .isEqualTo(Map.of("sshHost", "127.0.0.1", "sshPort", "" + home.sshPort(1), "sshRealm", "karaf"));
        assertThat(settings(node.resolve("karaf/etc/org.apache.karaf.features.cfg"))
                        .getProperty("featuresBoot"))
                .isEqualToIgnoringWhitespace("(shell/4.2.9, scr/4.2.9)");
    }

    @Test
    void onosIsStartedOnItsOwnJavaWithItsOwnAtomixAndNoneOfTheUsersPaths() throws Exception {
        Home home = layOut();
        ProcessBuilder start = new ProcessBuilder(Distribution.of(home).prepareStart(1, new Daemon(home, "n1")));
        start.environment().put("ONOS_HOME", onos.toString());

        String environment = new String(start.start().getInputStream().readAllBytes());

        assertThat(environment)
                .contains("JAVA_HOME=" + jdk + "\n", "-Dlab.atomix=stock")
                .doesNotContain(onos.toString());
    }

    private StockOnos check() throws IOException, InterruptedException {
        return StockOnos.check(onos, jdk, StockOnos.Arp.PROXYARP);
    }

    private Home layOut() throws IOException, InterruptedException {
        Home home = Home.at(folder.resolve("checkout"));
        write(home.checkout("lab/onos/src/main/karaf/etc/users.properties"), "");
        Files.createDirectories(home.state());
        check().save(home);
        new Cluster(home).create(1);
        return home;
    }

    private void java(String script) throws IOException {
        assertThat(write(jdk.resolve("bin/java"), "#!/bin/sh\n" + script + "\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private static Properties settings(Path file) throws IOException {
        Properties settings = new Properties();
        try (Reader reader = Files.newBufferedReader(file)) {
            settings.load(reader);
        }
        return settings;
    }

    private static Map<Path, String> contents(Path root) throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.collect(Collectors.toList())) {
                contents.put(file, Files.isDirectory(file) ? "" : Files.readString(file));
            }
        }
        return contents;
    }
}
