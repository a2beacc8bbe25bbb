package org.chainloom.control.lead;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import org.chainloom.api.Match;
import org.chainloom.network.Shorthand;
import org.onosproject.net.ConnectPoint;

/** A datagram that is sent again after every step, whole or in fragments. */
final class Datagram {
    /** Where each host may be plugged in. The first two send requests, and the others reply. */
    static final ImmutableMap<String, List<String>> HOSTS = ImmutableMap.of(
            "h1", List.of("s1/1", "s3/1"), "h3", List.of("s1/2"), "h2", List.of("s6/1", "s5/1"), "h4", List.of("s6/2"));

    static final List<String> SERVERS = List.of("10.0.0.1/32", "10.0.0.2/32", "10.0.0.3/32", "fd00::1/128");

    /** No chain names the last. */
    static final List<Integer> SERVICES = List.of(53, 123, 999);

    static final List<Datagram> ALL = all();

    final ConnectPoint port;
    final Match request;
    final boolean reply;
    final boolean fragment;
    final Headers frame;

    private Datagram(String port, Match request, boolean reply, boolean fragment, Match seen) {
        this.port = Shorthand.port(port);
        this.request = request;
        this.reply = reply;
        this.fragment = fragment;
        this.frame = new Headers(seen);
    }

    private static List<Datagram> all() {
        List<Datagram> all = new ArrayList<>();
        for (List<Object> parts :
                Lists.<Object>cartesianProduct(List.of("h1", "h3"), List.of("h2", "h4"), SERVERS, SERVICES)) {
            boolean v6 = parts.get(2).toString().contains(":");
            String addresses = String.format(
                    "'ethSrc':'%s', 'ethDst':'%s', 'ipDst':'%s', 'ipSrc':'%s'",
                    parts.get(0), parts.get(1), parts.get(2), v6 ? "fd00::9" : "10.0.0.9");
            Match request = Shorthand.match(
                    "%s, 'ipProto':'udp', 'srcPort':%d, 'dstPort':%s",
                    addresses, 4000 + all.size() * 7 / 2, parts.get(3));
            // A switch reads no ports in a fragment, and in the later ones of IPv6 not even the protocol.
            Match piece = Shorthand.match("%s, 'ipProto':%d", addresses, v6 ? 44 : Match.UDP);
            // No chain names the receiver of a request, so one will do.
            for (String port : parts.get(1).equals("h2") ? HOSTS.get(parts.get(0)) : List.<String>of()) {
                all.add(new Datagram(port, request, false, false, request));
                all.add(new Datagram(port, request, false, true, piece));
            }
            for (String port : HOSTS.get(parts.get(1))) {
                all.add(new Datagram(port, request, true, false, request.reversed()));
                all.add(new Datagram(port, request, true, true, piece.reversed()));
            }
        }
        return all;
    }

    @Override
    public String toString() {
        return (fragment ? "a fragment of " : "") + (reply ? "the reply to " : "") + request + " from " + port;
    }
}
