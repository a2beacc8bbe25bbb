package org.chainloom.planner;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.solver.Natives;

/**
 * Plans small problems by every method and prints nothing. {@code bin/chainloom} runs it once, to have the JVM archive
 * the classes that planning loads.
 */
public final class WarmUp {
    private static final Pattern ENGINE_CLASS = Pattern.compile("(org/chainloom/(?:embed|model)/.*)\\.class");

    private WarmUp() {}

    public static void main(String[] args) throws IOException, URISyntaxException {
        Natives.preload();
        loadEngine();
        Natives.tryLoad();
        for (String family : List.of("chain", "cost")) {
            byte[] problem = run(new byte[0], "generate --topology ring:6 --requests 8 --family " + family);
            for (Algorithm algorithm : Algorithm.values()) {
                String limit = algorithm == Algorithm.AUTO ? "0.4" : "0.1";
                String form = algorithm == Algorithm.GREEDY ? "" : " --json";
                run(problem, "plan - --algorithm " + algorithm.keyword() + " --time-limit " + limit + form);
            }
        }
        // Too large to be solved outright, so that the search runs through its stages and links their lambdas.
        byte[] crowded = run(new byte[0], "generate --topology wan:12 --requests 40 --family graph");
        run(crowded, "plan - --json --time-limit 0.4");
        System.exit(ExitStatus.OK);
    }

    /** Also the classes that only other kinds of problem need, or that a slow machine does not reach in time. */
    private static void loadEngine() throws IOException, URISyntaxException {
        URL own = WarmUp.class.getProtectionDomain().getCodeSource().getLocation();
        try (JarFile jar = new JarFile(new File(own.toURI()))) {
            jar.stream()
                    .map(entry -> ENGINE_CLASS.matcher(entry.getName()))
                    .filter(Matcher::matches)
                    .forEach(name -> Class.forName(
                            WarmUp.class.getModule(), name.group(1).replace('/', '.')));
        }
    }

    private static byte[] run(byte[] input, String command) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Console console = new Console(new ByteArrayInputStream(input), out, OutputStream.nullOutputStream(), false);
        Main.run(console, command.split(" ", -1));
        return out.toByteArray();
    }
}
