package org.chainloom;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens the archives that the build made. */
class ArchivesIT {
    /** A node has 5 s to fetch the archive from a peer. At 57 MB, a busy lab's nodes miss that. */
    private static final long MAX_OAR_BYTES = 35_000_000;

    private static Map<String, byte[]> oar;
    private static Map<String, byte[]> bundle;
    private static Attributes manifest;

    @TempDir
    static Path elsewhere;

    @BeforeAll
    static void open() throws Exception {
        oar = unzip(Files.readAllBytes(Path.of("target/chainloom.oar")));
        bundle = unzip(oar.get(Iterables.getOnlyElement(named(oar, ".*\\.jar"))));
        manifest = new Manifest(new ByteArrayInputStream(bundle.get("META-INF/MANIFEST.MF"))).getMainAttributes();
        run(
                "tar",
                "xf",
                Path.of("target/chainloom-planner.tar").toAbsolutePath().toString());
    }

    @Test
    void theDescriptorNamesTheAppAndTheFilesBesideIt() {
        String version = manifest.getValue("Bundle-Version");
        String artifact = "m2/org/chainloom/chainloom/" + version + "/chainloom-" + version;
        assertThat(oar.keySet()).containsExactlyInAnyOrder("app.xml", artifact + ".jar", artifact + "-features.xml");
        assertThat(new String(oar.get("app.xml"), UTF_8))
                .contains("name=\"org.chainloom\"", "<artifact>mvn:org.chainloom/chainloom/" + version + "<")
                .doesNotContain("@");
    }

    @Test
    void onlyTheApiIsExported() {
        assertThat(clauses("Export-Package")).singleElement().asString().startsWith("org.chainloom.api;");
    }

    @Test
    void importsAcceptEveryOnosFromTwoPointFive() {
        assertThat(clauses("Import-Package"))
                .filteredOn(clause -> clause.matches("org\\.(onosproject|onlab).*"))
                .isNotEmpty()
                .allMatch(clause -> clause.endsWith("version=\"[2.5,3)\""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"linux-x86-64", "linux-aarch64"})
    void eachLinuxHasASmallArchiveOfTheWholeAppWithItsOwnNatives(String platform) throws IOException {
        Path file = Path.of("target/chainloom-" + platform + ".oar");
        Map<String, byte[]> own = bundleOf(file);
        assertThat(named(own, "natives/.*")).containsExactly("natives/ortools-" + platform + ".jar");
        assertThat(named(own, "(?!natives/).*")).isEqualTo(named(bundle, "(?!natives/).*"));
        assertThat(Files.size(file)).isLessThan(MAX_OAR_BYTES);
    }

    @Test
    void theBundleHoldsNothingOfThePlanner() {
        assertThat(named(bundle, "org/chainloom/(planner|format/topology)/.*|.*picocli.*"))
                .isEmpty();
    }

    @Test
    void theApiJarHoldsTheExportedClassesAndNoOthers() throws IOException {
        Path jar = Path.of("target/api/chainloom-api-" + manifest.getValue("Bundle-Version") + ".jar");
        assertThat(named(unzip(Files.readAllBytes(jar)), "(?!META-INF/).*"))
                .contains("org/chainloom/api/ChainService.class")
                .isEqualTo(named(bundle, "org/chainloom/api/.*"));
    }

    @Test
    void everyBundledLibraryHasItsLicenceListed() throws IOException {
        List<String> files = new ArrayList<>(named(bundle, "lib/.*|.*\\.min\\.js"));
        for (String platform : List.of("linux-x86-64", "linux-aarch64")) {
            String natives = "natives/ortools-" + platform + ".jar";
            files.add(natives);
            files.addAll(named(
                    unzip(bundleOf(Path.of("target/chainloom-" + platform + ".oar"))
                            .get(natives)),
                    ".*\\.so.*"));
        }
        try (Stream<Path> jars = Files.list(elsewhere.resolve("chainloom-planner/lib"))) {
            jars.map(Path::toString).filter(jar -> !jar.endsWith("planner.jar")).forEach(files::add);
        }
        String listed = Files.readString(Path.of("docs/licences.md"));
        assertThat(files.stream().map(ArchivesIT::library).distinct())
                .contains("libscip", "picocli", "d3")
                .filteredOn(library -> !listed.contains("`" + library + "`"))
                .isEmpty();
    }

    @Test
    void thePlannerSolvesOutsideTheCheckout() throws Exception {
        String problem = "{'substrate': {'nodes': [{'id': 'a'}, {'id': 'b', 'functions': {'fw': {'capacity': 9}}}],"
                + " 'links': [{'from': 'a', 'to': 'b', 'capacity': 9}]},"
                + " 'requests': [{'id': 'web', 'profit': 7, 'edges': [{'from': 'in', 'to': 'f', 'bandwidth': 1}],"
                + " 'nodes': [{'id': 'in', 'at': 'a'}, {'id': 'f', 'type': 'fw', 'demand': 1}]}]}";
        Files.writeString(elsewhere.resolve("problem.json"), problem.replace('\'', '"'));
        String planner = elsewhere.resolve("chainloom-planner/bin/chainloom").toString();
        assertThat(run(planner, "plan", "problem.json", "--algorithm", "exact", "--json", "--html", "plan.html"))
                .containsPattern("\"value\" *: *7");
        assertThat(elsewhere.resolve("plan.html")).content(UTF_8).contains("d3js.org");
    }

    /** A library's name without folder, version, extension or component: {@code libabsl_base.so} is libabsl. */
    private static String library(String file) {
        return Path.of(file).getFileName().toString().replaceFirst("(-\\d+\\.\\d|[._]).*", "");
    }

    private static List<String> clauses(String header) {
        return List.of(manifest.getValue(header).split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)"));
    }

    private static List<String> named(Map<String, byte[]> archive, String pattern) {
        return archive.keySet().stream().filter(name -> name.matches(pattern)).collect(Collectors.toList());
    }

    private static Map<String, byte[]> bundleOf(Path oarFile) throws IOException {
        Map<String, byte[]> files = unzip(Files.readAllBytes(oarFile));
        return unzip(files.get(Iterables.getOnlyElement(named(files, ".*\\.jar"))));
    }

    private static Map<String, byte[]> unzip(byte[] archive) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.isDirectory()) {
                    files.put(entry.getName(), zip.readAllBytes());
                }
            }
        }
        return files;
    }

    private static String run(String... command) throws Exception {
        Process process = new ProcessBuilder(command)
                .directory(elsewhere.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
