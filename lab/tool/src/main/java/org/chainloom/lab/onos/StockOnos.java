package org.chainloom.lab.onos;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;

/** A distribution of ONOS that the user has unpacked, and how the lab is to run it. */
public final class StockOnos {
    /** The app that serves ARP and neighbour discovery while forwarding is on. */
    public enum Arp {
        PROXYARP,
        FWD
    }

    private static final String FILE = "stock.json";
    private static final String JAVA = "11";
    private static final Pattern JAVA_VERSION = Pattern.compile("version \"((\\d+)[^\"]*)\"");
    static final List<String> APPS = List.of(
            "drivers", "openflow", "openflow-base", "optical-model", "lldpprovider", "hostprovider", "proxyarp", "fwd");

    private final Path folder;
    private final String version;
    private final Path java;
    private final Arp arp;

    private StockOnos(Path folder, String version, Path java, Arp arp) {
        this.folder = folder;
        this.version = version;
        this.java = java;
        this.arp = arp;
    }

    /** Fails unless the first folder is a distribution with the apps that the lab needs, and the second its Java. */
    public static StockOnos check(Path folder, Path java, Arp arp) throws IOException, InterruptedException {
        if (!Files.isDirectory(folder)) {
            throw refusal(folder, Files.exists(folder) ? "is not a folder" : "does not exist");
        }
        for (String file : List.of("bin/onos-service", "VERSION")) {
            if (!Files.isRegularFile(folder.resolve(file))) {
                throw refusal(folder, "has no " + file);
            }
        }
        karaf(folder);
        for (String app : APPS) {
            String file = "apps/" + StockApps.PREFIX + app + "/app.xml";
            if (!Files.isRegularFile(folder.resolve(file))) {
                throw refusal(folder, "lacks the app " + app + " (" + file + ")");
            }
        }
        checkJava(java);
        String version = Files.readString(folder.resolve("VERSION"), StandardCharsets.ISO_8859_1);
        return new StockOnos(folder.toAbsolutePath(), version.strip(), java.toAbsolutePath(), arp);
    }

    private static LabException refusal(Path folder, String fault) {
        return new LabException("--onos " + folder + " " + fault
                + ": unpack ONOS's tarball, and give the folder that holds bin, apps and apache-karaf-*");
    }

    private static Path karaf(Path folder) throws IOException {
        try (DirectoryStream<Path> found = Files.newDirectoryStream(
                folder,
                path -> path.getFileName().toString().startsWith("apache-karaf-")
                        && Files.isRegularFile(path.resolve("bin/karaf")))) {
            List<Path> karafs = ImmutableList.copyOf(found);
            if (karafs.size() != 1) {
                throw refusal(
                        folder, "has " + (karafs.isEmpty() ? "no" : "more than one") + " apache-karaf-*/bin/karaf");
            }
            return karafs.get(0);
        }
    }

    Path karaf() throws IOException {
        return karaf(folder);
    }

    private static void checkJava(Path java) throws IOException, InterruptedException {
        String remedy = ": ONOS needs Java " + JAVA + ", so give --java the folder of such a JDK";
        Path program = java.resolve("bin/java");
        if (!Files.isExecutable(program)) {
            throw new LabException(java + " has no bin/java" + remedy);
        }
        Process process = new ProcessBuilder(program.toString(), "-version")
                .redirectErrorStream(true)
                .start();
        Matcher version =
                JAVA_VERSION.matcher(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
        if (process.waitFor() != 0 || !version.find()) {
            throw new LabException(program + " does not tell its version" + remedy);
        }
        if (!JAVA.equals(version.group(2))) {
            throw new LabException(java + " is Java " + version.group(1) + remedy);
        }
    }

    /** Returns the distribution that a lab was brought up with, unless it runs the lab's own ONOS. */
    public static Optional<StockOnos> of(Home home) {
        Path file = home.state().resolve(FILE);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            JsonNode json = new ObjectMapper().readTree(file.toFile());
            return Optional.of(new StockOnos(
                    Path.of(json.path("folder").asText()),
                    json.path("version").asText(),
                    Path.of(json.path("java").asText()),
                    Arp.valueOf(json.path("arp").asText().toUpperCase(Locale.ROOT))));
        } catch (IOException | IllegalArgumentException e) {
            throw new LabException("Cannot read " + file + ": end the lab with 'bin/lab down'", e);
        }
    }

    /** Makes this the ONOS of a lab that is coming up. */
    public void save(Home home) throws IOException {
        Files.writeString(home.state().resolve(FILE), json().toString());
    }

    public JsonNode json() {
        return JsonNodeFactory.instance
                .objectNode()
                .put("folder", folder.toString())
                .put("version", version)
                .put("java", java.toString())
                .put("arp", arp.name().toLowerCase(Locale.ROOT));
    }

    Path folder() {
        return folder;
    }

    public String version() {
        return version;
    }

    Path java() {
        return java;
    }

    public Arp arp() {
        return arp;
    }
}
