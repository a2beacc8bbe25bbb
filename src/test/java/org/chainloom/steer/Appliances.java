package org.chainloom.steer;

import java.util.Optional;
import org.chainloom.api.Match;
import org.chainloom.model.Direction;
import org.chainloom.network.Attachment;
import org.chainloom.network.Network;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;

/** What the tests' functions do: routers insist on their address and write new ones, and a nat hides 10/8 in 172/8. */
final class Appliances implements Tracer.Functions {
    private static final MacAddress NEXT_HOP = MacAddress.valueOf("02:00:00:00:99:99");

    private final Network network;

    Appliances(Network network) {
        this.network = network;
    }

    @Override
    public Optional<Match> pass(Attachment attachment, ConnectPoint back, Match headers) {
        Direction direction = back.equals(attachment.out()) ? Direction.FORWARD : Direction.REVERSE;
        boolean addressed = !attachment.routed() || headers.ethDst().equals(attachment.mac(direction));
        return addressed ? Optional.of(rewrite(attachment, headers)) : Optional.empty();
    }

    Match rewrite(Attachment attachment, Match headers) {
        if (!attachment.routed()) {
            return headers;
        }
        Match.Builder sent = headers.routed().toBuilder()
                .ethSrc(attachment.inMac().orElseThrow())
                .ethDst(NEXT_HOP);
        if (network.instance(attachment.instance().orElseThrow())
                .orElseThrow()
                .type()
                .equals("nat")) {
            headers.ipSrc().ifPresent(source -> sent.ipSrc(translate(source, "10.", "172.")));
            headers.ipDst().ifPresent(destination -> sent.ipDst(translate(destination, "172.", "10.")));
        }
        return sent.build();
    }

    private static IpPrefix translate(IpPrefix address, String from, String to) {
        String text = address.toString();
        return text.startsWith(from) ? IpPrefix.valueOf(to + text.substring(from.length())) : address;
    }
}
