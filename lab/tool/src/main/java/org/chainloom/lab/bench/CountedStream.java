package org.chainloom.lab.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.chainloom.lab.Lab;
import org.chainloom.lab.host.LabException;

/** Numbered packets over one chain, with their answers if it is symmetric, and a count of what went wrong. */
final class CountedStream implements Closeable {
    private final Direction out;
    private final Direction back;
    private final boolean answered;
    private final Process receiver;
    private final Process sender;
    private int sent;

    /** Starts sending, {@code rate} times a second. Each packet should pass just these instances, in order. */
    CountedStream(Lab lab, String from, String to, int port, int rate, List<String> instances, boolean answered)
            throws IOException {
        this.out = new Direction(instances);
        this.back = new Direction(Lists.reverse(instances));
        this.answered = answered;
        String[] receive = answered ? new String[] {"receive", "--echo"} : new String[] {"receive"};
        receiver = Probes.traffic(lab, to, List.of(port), receive).start();
        follow(receiver, out::arrived);
        String address = lab.network().topology().station(to).ipv4();
        sender = Probes.traffic(lab, from, List.of(port), "send", "--rate=" + rate, address)
                .start();
        follow(sender, back::arrived);
    }

    /** Waits for a program's first line, and then counts what it reports. */
    private void follow(Process program, Consumer<List<String>> arrival) throws IOException {
        BufferedReader lines = new BufferedReader(new InputStreamReader(program.getInputStream(), UTF_8));
        if (lines.readLine() == null) {
            throw new LabException("Cannot start the traffic");
        }
        Thread reader = new Thread(() -> lines.lines().forEach(line -> count(line, arrival)));
        reader.setDaemon(true);
        reader.start();
    }

    private synchronized void count(String line, Consumer<List<String>> arrival) {
        List<String> words = Splitter.on(' ').splitToList(line);
        if (words.get(0).equals("sent")) {
            sent = Integer.parseInt(words.get(1));
        } else if (words.get(0).equals("packet")) {
            arrival.accept(words);
        }
    }

    /** Returns how many have been sent, which is the number of the next. */
    synchronized int sent() {
        return sent;
    }

    /** Tells whether the packet of this number, or a later one, has come all the way. */
    synchronized boolean hasPassed(int number) {
        return (answered ? back : out).arrived.length() > number;
    }

    /** Returns how many of these packets, or of their answers, have not arrived. */
    synchronized int lost(int first, int end) {
        return end - first - (answered ? back : out).arrived.get(first, end).cardinality();
    }

    /** Returns how many of these packets, or of their answers, arrived twice or did not pass just the instances. */
    synchronized int astray(int first, int end) {
        return out.astray.get(first, end).cardinality()
                + back.astray.get(first, end).cardinality();
    }

    @Override
    public void close() throws IOException {
        for (Process process : List.of(sender, receiver)) {
            process.getOutputStream().close();
            process.onExit().join();
        }
    }

    private static final class Direction {
        private final String way;
        private final BitSet arrived = new BitSet();
        private final BitSet astray = new BitSet();

        Direction(List<String> instances) {
            way = String.join(",", instances);
        }

        void arrived(List<String> words) {
            int number = Integer.parseInt(words.get(1));
            if (arrived.get(number) || !way.equals(words.get(4))) {
                astray.set(number);
            }
            arrived.set(number);
        }
    }
}
