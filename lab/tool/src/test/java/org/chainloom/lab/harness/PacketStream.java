package org.chainloom.lab.harness;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbered UDP packets under way. Every function that one passes signs it. */
public final class PacketStream implements AutoCloseable {
    /** A packet counts as lost if nothing arrives for this long after the last was sent. */
    private static final Duration QUIET = Duration.ofMillis(1500);

    private final Program sender;
    private final Program receiver;
    private final boolean echoed;

    PacketStream(Program sender, Program receiver, boolean echoed) {
        this.sender = sender;
        this.receiver = receiver;
        this.echoed = echoed;
    }

    /** Returns how many have been sent, which is the number of the next. */
    public int sent() {
        return sender.lines("sent").size();
    }

    /** Waits until so many more have been sent. */
    public void awaitSent(int more) {
        int first = sent();
        Eventually.until(more + " more packets to be sent", this::sent, now -> now >= first + more);
    }

    public List<Packet> arrivals() {
        return List.copyOf(Lists.transform(receiver.lines("packet"), Packet::new));
    }

    /** Returns the echoes that have come back, signed by the functions of the way back. */
    public List<Packet> answers() {
        return List.copyOf(Lists.transform(sender.lines("packet"), Packet::new));
    }

    /** Returns the different ways that arrivals took, like "fw1,ids1", or "" for no function. */
    public Set<String> ways() {
        return new TreeSet<>(Lists.transform(arrivals(), Packet::way));
    }

    /** Returns the numbers of the packets that were sent and have not arrived. */
    public List<Integer> lost() {
        Set<Integer> arrived = Set.copyOf(Lists.transform(arrivals(), Packet::number));
        return IntStream.range(0, sent())
                .filter(number -> !arrived.contains(number))
                .boxed()
                .collect(Collectors.toList());
    }

    /** Waits for a packet, sent after this call, to arrive by a way that passes the test. */
    public Packet awaitArrival(Predicate<String> way) {
        int first = sent();
        return Eventually.until(
                        "a fresh packet to arrive",
                        this::latest,
                        latest -> latest.stream().anyMatch(packet -> packet.number >= first && way.test(packet.way)))
                .get(0);
    }

    private List<Packet> latest() {
        List<String> lines = receiver.lines("packet");
        return lines.isEmpty() ? List.of() : List.of(new Packet(lines.get(lines.size() - 1)));
    }

    /** Stops sending, and waits until all have arrived or no more do. */
    public PacketStream stop() {
        sender.pressEnter();
        sender.await("stopped");
        int expected = sent() * (echoed ? 2 : 1);
        for (int seen = -1; seen < received() && received() < expected; ) {
            seen = received();
            long deadline = System.nanoTime() + QUIET.toNanos();
            Eventually.until(
                    "the last packets", this::received, count -> count >= expected || System.nanoTime() > deadline);
        }
        close();
        return this;
    }

    private int received() {
        return receiver.lines("packet").size() + sender.lines("packet").size();
    }

    @Override
    public void close() {
        sender.close();
        receiver.close();
    }

    public static final class Packet {
        private final int number;
        private final String source;
        private final int port;
        private final String way;

        private Packet(String line) {
            List<String> words = Splitter.on(' ').splitToList(line);
            number = Integer.parseInt(words.get(1));
            source = words.get(2);
            port = Integer.parseInt(words.get(3));
            way = words.get(4);
        }

        public int number() {
            return number;
        }

        /** Returns the IP address that it came from. */
        public String source() {
            return source;
        }

        /** Returns the UDP port that it came to. */
        public int port() {
            return port;
        }

        /** Returns the functions that it passed, like "fw1,ids1". */
        public String way() {
            return way;
        }

        @Override
        public String toString() {
            return "packet " + number + " from " + source + " to port " + port + " through [" + way + "]";
        }
    }
}
