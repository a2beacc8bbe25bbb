package org.chainloom.lab.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Json.json;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import com.google.common.collect.ObjectArrays;
import com.google.common.io.Resources;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.Output;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a clone of the last commit builds, used after the clone has been deleted. */
@InLab(InLab.Kind.SIM)
class FreshCloneTest {
    @TempDir
    static Path folder;

    private static String manual;

    @BeforeAll
    static void buildACloneAndDeleteIt(TestLab lab) throws IOException {
        assumeTrue(Files.exists(lab.file(".git")), "it needs a git checkout");
        Path clone = folder.resolve("clone");
        run(lab, "git", "clone", "--quiet", "--depth=1", lab.file("").toUri().toString(), clone.toString());
        borrow(Path.of(System.getProperty("localRepository")), folder.resolve("m2"), "org");
        borrow(Path.of(System.getProperty("localRepository"), "org"), folder.resolve("m2/org"), "chainloom");
        maven(lab, clone, "-Dmaven.test.skip", "install");
        Files.copy(clone.resolve("target/chainloom.oar"), folder.resolve("chainloom.oar"));
        run(lab, "tar", "xf", clone.resolve("target/chainloom-planner.tar").toString(), "-C", folder.toString());
        manual = Files.readString(clone.resolve("docs/java.md"));
        Home.delete(clone);
    }

    /** JUnit would warn of each link that leads out of its folder. */
    @AfterAll
    static void removeTheLinks() throws IOException {
        Home.delete(folder.resolve("m2"));
    }

    @Test
    void theAppPlansCompetingChainsWithItsSolverAndCarriesTheirPackets(TestLab lab) throws IOException {
        lab.core().cluster().install(folder.resolve("chainloom.oar"));
        try {
            // Each firewall has room for one of them, so the batch is planned as a whole.
            String fields =
                    "through: ['firewall', 'ids'], bandwidth: 300, match: {ipProto: 'udp', dstPort: %d}, profit: %<d";
            JsonNode batch = json(
                    "[%s, %s, %s]",
                    chain("c1", "h1", "h2", String.format(fields, 1)),
                    chain("c2", "h1", "h2", String.format(fields, 2)),
                    chain("c3", "h1", "h2", String.format(fields, 3)));
            lab.rest().post(Chains.PATH, batch).ok();

            lab.chains().await("c1", "REJECTED");
            for (int port : List.of(2, 3)) {
                String way = String.join(",", Chains.instances(lab.chains().await("c" + port, "INSTALLED")));
                assertThat(way).matches("fw\\d,ids\\d");
                assertThat(lab.send("h1", "h2", port, 2)).containsExactly(way, way);
            }
            assertThat(lab.chains().substrate().toString()).doesNotContain("OR-Tools");
        } finally {
            // The checkout may have changes that are not committed, and the other tests are about those.
            lab.controller().reinstall();
        }
    }

    @Test
    void thePlannerMakesAPlanWithAProvedBound(TestLab lab) {
        Path planner = folder.resolve("chainloom-planner");
        JsonNode plan = json(
                "%s",
                run(
                        lab,
                        "env",
                        "XDG_CACHE_HOME=" + folder,
                        "bash",
                        "-c",
                        "cd \"$0\" && bin/chainloom plan examples/campus.problem.json --algorithm exact --json",
                        planner.toString()));

        assertThat(plan.path("value").asDouble()).isPositive();
        assertThat(plan.path("bound").asDouble()).isCloseTo(plan.path("value").asDouble(), withinPercentage(1));
        assertThat(plan.has("warnings")).as("%s", plan).isFalse();
    }

    @Test
    void anotherAppCompilesAgainstTheApiAndGainsNoOtherDependency(TestLab lab) throws IOException {
        Path app = folder.resolve("other-app");
        Files.writeString(
                Files.createDirectories(app.resolve("src/main/java")).resolve("Example.java"),
                "import java.util.*; import org.chainloom.api.*; import org.onosproject.net.*; class Example {"
                        + " void run(ChainService chains, java.util.function.Consumer<String> log) {"
                        + block("java") + "}}");
        String pom = Resources.toString(Resources.getResource("install/other-app.pom"), UTF_8);
        Files.writeString(app.resolve("pom.xml"), pom.replace("@chainloom@", block("xml")));

        maven(lab, app, "compile", "dependency:build-classpath", "-Dmdep.outputFile=" + app.resolve("jars"));

        assertThat(app.resolve("target/classes/Example.class")).exists();
        assertThat(Splitter.on(File.pathSeparator).split(Files.readString(app.resolve("jars"))))
                .map(jar -> Path.of(jar).getParent().getParent().getFileName().toString())
                .containsExactlyInAnyOrder("chainloom-api", "onos-api", "onlab-misc");
    }

    /** Links all folders but one into a Maven repository of our own, so that the user's gets no Chainloom from us. */
    private static void borrow(Path theirs, Path ours, String but) throws IOException {
        Files.createDirectories(ours);
        try (DirectoryStream<Path> groups =
                Files.newDirectoryStream(theirs, group -> Files.isDirectory(group) && !group.endsWith(but))) {
            for (Path group : groups) {
                Files.createSymbolicLink(ours.resolve(group.getFileName()), group);
            }
        }
    }

    private static String block(String language) {
        Matcher block = Pattern.compile("(?s)```" + language + "\n(.*?)```").matcher(manual);
        assertThat(block.find()).as("a block of %s in java.md", language).isTrue();
        return block.group(1);
    }

    private static void maven(TestLab lab, Path project, String... arguments) {
        String[] options = {"mvn", "-B", "-q", "-f", project.toString(), "-Dmaven.repo.local=" + folder.resolve("m2")};
        run(lab, ObjectArrays.concat(options, arguments, String.class));
    }

    private static String run(TestLab lab, String... command) {
        Output output = lab.run(List.of(command), Map.of());
        assertThat(output.status()).as("%s: %s", command[0], output).isZero();
        return output.out();
    }
}
