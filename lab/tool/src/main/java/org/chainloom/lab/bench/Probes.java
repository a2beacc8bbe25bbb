package org.chainloom.lab.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chainloom.lab.Lab;
import org.chainloom.lab.host.LabException;

/** Numbered packets from h1 to some UDP ports of h2, and when each port's traffic came back after a loss. */
final class Probes implements AutoCloseable {
    /** Each port gets a packet this often, which bounds the error of a measurement. */
    static final int PERIOD_MILLIS = 10;

    private final int ports;
    private final Process receiver;
    private final Process sender;
    private final Map<Integer, Integer> latest = new HashMap<>();
    private final Map<Integer, Long> resumed = new HashMap<>();

    Probes(Lab lab, List<Integer> ports) throws IOException {
        this.ports = ports.size();
        receiver = traffic(lab, "h2", ports, "receive").start();
        BufferedReader lines = new BufferedReader(new InputStreamReader(receiver.getInputStream(), UTF_8));
        if (!"ready".equals(lines.readLine())) {
            throw new LabException("Cannot receive packets on h2");
        }
        String address = lab.network().topology().station("h2").ipv4();
        sender = traffic(lab, "h1", ports, "send", "--rate=" + ports.size() * 1000 / PERIOD_MILLIS, address)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        Thread reader = new Thread(() -> lines.lines().forEach(this::arrived));
        reader.setDaemon(true);
        reader.start();
    }

    static ProcessBuilder traffic(Lab lab, String host, List<Integer> ports, String... words) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "/usr/bin/python3",
                "-B",
                lab.home().checkout("lab/ovs/traffic.py").toString()));
        command.addAll(List.of(words));
        ports.forEach(port -> command.add(port.toString()));
        return new ProcessBuilder(lab.network().onHost(host, command)).redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    private synchronized void arrived(String line) {
        List<String> words = Splitter.on(' ').splitToList(line);
        int number = Integer.parseInt(words.get(1));
        int port = Integer.parseInt(words.get(3));
        if (number > latest.getOrDefault(port, number) + ports) {
            resumed.put(port, System.currentTimeMillis());
        }
        latest.merge(port, number, Math::max);
    }

    synchronized boolean allFlow() {
        return latest.size() == ports;
    }

    /** Returns when the first packet after a port's last loss arrived, in milliseconds since 1970. */
    synchronized Optional<Long> resumed(int port) {
        return Optional.ofNullable(resumed.get(port));
    }

    @Override
    public void close() throws IOException {
        for (Process process : List.of(sender, receiver)) {
            process.getOutputStream().close();
            process.onExit().join();
        }
    }
}
