package org.chainloom.planner;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.List;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.solver.Natives;

/**
 * Plans small problems by every method and prints nothing. {@code bin/chainloom} runs it once, to have the JVM archive
 * the classes that planning loads.
 */
public final class WarmUp {
    private WarmUp() {}

    public static void main(String[] args) {
        Natives.preload();
        for (String family : List.of("chain", "cost")) {
            byte[] problem = run(new byte[0], "generate --topology ring:6 --requests 8 --family " + family);
            Natives.tryLoad();
            for (Algorithm algorithm : Algorithm.values()) {
                String limit = algorithm == Algorithm.AUTO ? "0.4" : "0.1";
                String form = algorithm == Algorithm.GREEDY ? "" : " --json";
                run(problem, "plan - --algorithm " + algorithm.keyword() + " --time-limit " + limit + form);
            }
        }
        System.exit(ExitStatus.OK);
    }

    private static byte[] run(byte[] input, String command) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Console console = new Console(new ByteArrayInputStream(input), out, OutputStream.nullOutputStream(), false);
        Main.run(console, command.split(" ", -1));
        return out.toByteArray();
    }
}
