package org.chainloom.lab.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;

/** A run of {@code lab/ovs/traffic.py} on a host, and the lines that it has printed. */
final class Program implements AutoCloseable {
    private final Process process;
    private final Queue<String> lines = new ConcurrentLinkedQueue<>();
    private final Thread reader;

    Program(TestLab lab, String host, List<String> arguments) {
        process = Io.call(() -> new ProcessBuilder(lab.core().network().onHost(host, command(lab, arguments)))
                .redirectErrorStream(true)
                .start());
        reader = new Thread(() -> new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8))
                .lines()
                .forEach(lines::add));
        reader.setDaemon(true);
        reader.start();
    }

    static List<String> command(TestLab lab, List<String> arguments) {
        List<String> command = new ArrayList<>(
                List.of("/usr/bin/python3", "-B", lab.file("lab/ovs/traffic.py").toString()));
        command.addAll(arguments);
        return command;
    }

    /** Returns the lines that start with a word. */
    List<String> lines(String word) {
        if (!reader.isAlive() && Io.call(process::waitFor) != 0) {
            throw new IllegalStateException("traffic.py failed: " + String.join("\n", lines));
        }
        return lines.stream().filter(line -> line.startsWith(word)).collect(Collectors.toList());
    }

    void await(String word) {
        Eventually.until("traffic.py to print " + word, () -> lines(word).size(), count -> count > 0);
    }

    void pressEnter() {
        Io.run(() -> {
            process.getOutputStream().write('\n');
            process.getOutputStream().flush();
        });
    }

    @Override
    public void close() {
        Io.run(() -> {
            process.getOutputStream().close();
            reader.join(Eventually.PATIENCE.toMillis());
        });
    }
}
