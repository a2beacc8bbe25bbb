package org.chainloom.lab.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.lab.host.Output;
import org.chainloom.lab.topology.Station;

/** Real packets from one host to another. Choose what they look like, then send them. */
public final class Traffic {
    private final TestLab lab;
    private final String from;
    private final Station to;
    private final List<String> senderOptions = new ArrayList<>();
    private final List<String> receiverOptions = new ArrayList<>();
    private List<String> ports = List.of("5000");
    private String address;
    private boolean captured;

    Traffic(TestLab lab, String from, String to) {
        this.lab = lab;
        this.from = from;
        this.to = lab.topology().station(to);
        this.address = this.to.ipv4();
    }

    /** Sets the destination ports, which UDP packets take in turn. The default is 5000. */
    public Traffic ports(int... numbers) {
        ports = IntStream.of(numbers).mapToObj(Integer::toString).collect(Collectors.toList());
        return this;
    }

    public Traffic ipv6() {
        address = to.ipv6().orElseThrow();
        return this;
    }

    public Traffic dscp(int value) {
        return option("--dscp", value);
    }

    /** Pads each UDP packet's payload to so many bytes. Beyond the MTU, its sender cuts it into fragments. */
    public Traffic bytes(int size) {
        return option("--bytes", size);
    }

    public Traffic sourcePort(int port) {
        return option("--source-port", port);
    }

    /** Sets the packets per second. The default is 200. */
    public Traffic rate(int packets) {
        return option("--rate", packets);
    }

    /** Has the receiver answer each UDP packet. */
    public Traffic echo() {
        receiverOptions.add("--echo");
        return this;
    }

    /**
     * Has every numbered frame that reaches the receiver's port count as an arrival, whatever its headers. Its source
     * is then its outer VLAN tag, if it has one, and its EtherType, in hex: "810000070800".
     */
    public Traffic captured() {
        captured = true;
        return this;
    }

    /** Sends frames that have, between their MAC addresses and their number, these bytes in hex. */
    public Traffic frames(String headers) {
        return framesOf(to.mac() + lab.topology().station(from).mac() + headers);
    }

    /** As {@link #frames}, but the bytes start with MAC addresses of their own. */
    public Traffic framesOf(String headers) {
        return option("--header", headers.replaceAll("[: ]", "")).captured();
    }

    /** Passes any other option to {@code traffic.py send}. */
    public Traffic option(String name, Object value) {
        senderOptions.add(name + "=" + value);
        return this;
    }

    /** Starts numbered UDP packets, which flow until the stream is stopped. */
    public PacketStream start() {
        Program receiver =
                new Program(lab, to.name(), captured ? List.of("capture") : words(List.of("receive"), receiverOptions));
        receiver.await("ready");
        Program sender = new Program(lab, from, words(List.of("send", address), senderOptions));
        return new PacketStream(sender, receiver, receiverOptions.contains("--echo"));
    }

    /** Sends so many numbered UDP packets, and returns the stopped stream. */
    public PacketStream send(int count) {
        try (PacketStream stream = option("--count", count).start()) {
            Eventually.until("the packets to be sent", stream::sent, sent -> sent == count);
            return stream.stop();
        }
    }

    private List<String> words(List<String> command, List<String> options) {
        return ImmutableList.<String>builder()
                .addAll(command)
                .addAll(ports)
                .addAll(options)
                .build();
    }

    /** Uploads random bytes by TCP, asserts that they arrive unchanged, and returns the address that the server saw. */
    public String tcp(int bytes) {
        try (Program server = new Program(lab, to.name(), List.of("serve", ports.get(0)))) {
            server.await("ready");
            List<String> upload = List.of("upload", address, ports.get(0), "--bytes=" + bytes);
            Output output = lab.exec(from, Program.command(lab, upload).toArray(String[]::new));
            assertThat(output.status()).as("%s", output).isZero();
            return output.out().strip();
        }
    }

    /** Sends echo requests until one is not answered within seconds, and returns how many were. */
    public int ping(int count) {
        // One at a time: once it has had an answer, ping waits only a moment for the last.
        int answered = 0;
        while (answered < count
                && lab.exec(from, "ping", "-n", "-c", "1", "-W", "3", address).status() == 0) {
            answered++;
        }
        return answered;
    }
}
