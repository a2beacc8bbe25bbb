package org.chainloom.codec;

import com.google.common.base.Strings;
import com.google.common.io.BaseEncoding;
import com.google.common.net.InetAddresses;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chainloom.api.End;
import org.chainloom.text.Field;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.HostId;
import org.onosproject.net.PortNumber;

/** Reads ports, hosts and addresses as people write them. ONOS's own parsers are stricter, or guess. */
public final class Addresses {
    private static final String MAC_SYNTAX =
            "\\p{XDigit}{2}(?:[:-]\\p{XDigit}{2}){5}|\\p{XDigit}{4}(?:\\.\\p{XDigit}{4}){2}";
    private static final Pattern MAC = Pattern.compile(MAC_SYNTAX);
    private static final Pattern HOST =
            Pattern.compile("(" + MAC_SYNTAX + ")(?:/(?:none|-1|(\\d{1,4})))?", Pattern.CASE_INSENSITIVE);
    /** ONOS prints a port that has a name as {@code [name](number)}. */
    private static final Pattern PORT = Pattern.compile("([^\\[]+)/(?:(\\d{1,18})|\\[.*]\\((\\d{1,18})\\))");

    private static final Pattern PREFIX = Pattern.compile("([\\p{XDigit}.:]+)(?:/(\\d{1,3}))?");
    private static final Pattern SHORT_DEVICE =
            Pattern.compile("(?<=^|[-\\s])of:(\\p{XDigit}{1,15})(?=$|[-/\\s])", Pattern.CASE_INSENSITIVE);

    private static final int DATAPATH_DIGITS = 16;
    private static final String PORT_REMEDY = "give a device and port number, as in \"of:0000000000000001/1\"";
    private static final String HOST_REMEDY = "a host's MAC and VLAN, as in \"00:00:00:00:00:02/None\"";
    private static final BaseEncoding MAC_DIGITS = BaseEncoding.base16().withSeparator(":", 2);
    private static final int HEX = 16;
    private static final int MAX_VLAN = 4094;
    private static final int MAPPED_START = 10;

    private Addresses() {}

    /** A connect point, or a host id. A bare MAC address is that host without a VLAN. */
    public static End end(Field field) {
        if (HOST.matcher(field.text()).matches()) {
            return End.of(host(field));
        }
        return End.of(parsePort(field.text())
                .orElseThrow(() -> field.invalid(
                        "is neither a connect point nor a host id", PORT_REMEDY + ", or " + HOST_REMEDY)));
    }

    /** The id of a device, port or link with its OpenFlow ids as ONOS has them: {@code of:2} lacks 15 zeros. */
    public static String inFull(String id) {
        return SHORT_DEVICE
                .matcher(id)
                .replaceAll(device -> "of:" + Strings.padStart(device.group(1), DATAPATH_DIGITS, '0'));
    }

    public static ConnectPoint port(Field field) {
        return parsePort(field.text()).orElseThrow(() -> field.invalid("is not a connect point", PORT_REMEDY));
    }

    private static Optional<ConnectPoint> parsePort(String text) {
        Matcher parts = PORT.matcher(text);
        // Without the scheme of a device id, "10.0.0.1/32" and a MAC with a slip would pass for ports.
        if (!parts.matches()
                || parts.group(1).matches("[\\p{XDigit}:.-]+")
                || HOST.matcher(text).matches()) {
            return Optional.empty();
        }
        long number = Long.parseLong(parts.group(parts.group(2) == null ? 3 : 2));
        try {
            DeviceId device = DeviceId.deviceId(inFull(parts.group(1)).toLowerCase(Locale.ROOT));
            return Optional.of(new ConnectPoint(device, PortNumber.portNumber(number)));
        } catch (IllegalArgumentException notAUri) {
            return Optional.empty();
        }
    }

    public static HostId host(Field field) {
        Matcher parts = HOST.matcher(field.text());
        if (!parts.matches()) {
            throw field.invalid("is not a host id", "give " + HOST_REMEDY);
        }
        if (parts.group(2) == null) {
            return HostId.hostId(parseMac(parts.group(1)));
        }
        short vlan = Short.parseShort(parts.group(2));
        if (vlan > MAX_VLAN) {
            throw field.invalid("has a VLAN out of range", "give None, or a number up to " + MAX_VLAN);
        }
        return HostId.hostId(parseMac(parts.group(1)), VlanId.vlanId(vlan));
    }

    /** With colons, with hyphens, or in three groups with dots. */
    public static MacAddress mac(Field field) {
        if (!MAC.matcher(field.text()).matches()) {
            throw field.invalid("is not a MAC address", "write it like \"00:00:00:00:00:0a\"");
        }
        return parseMac(field.text());
    }

    private static MacAddress parseMac(String text) {
        return MacAddress.valueOf(Long.parseLong(text.replaceAll("[:.-]", ""), HEX));
    }

    /** A bare address is the prefix of that host alone. */
    static IpPrefix prefix(Field field) {
        Matcher parts = PREFIX.matcher(field.text());
        if (!parts.matches() || !InetAddresses.isInetAddress(parts.group(1))) {
            throw field.invalid(
                    "is not an IP address or prefix",
                    "write it like \"10.0.0.2\", \"10.0.0.0/24\" or \"2001:db8::/32\", without leading zeros");
        }
        IpAddress address = address(parts.group(1));
        int bits = address.toOctets().length * Byte.SIZE;
        int length = parts.group(2) == null ? bits : Integer.parseInt(parts.group(2));
        if (length > bits) {
            throw field.invalid("is longer than its address", "give a length from 0 to " + bits);
        }
        IpPrefix prefix = IpPrefix.valueOf(address, length);
        if (!prefix.address().equals(address)) {
            throw field.invalid(
                    "is ambiguous: it has bits set beyond its length",
                    "write \"" + prefix + "\" for the network, or \"" + parts.group(1) + "\" for the host");
        }
        return prefix;
    }

    /** Java takes {@code ::ffff:10.0.0.1} for an IPv4 address, which on the wire it is not. */
    static IpAddress address(String text) {
        IpAddress address = IpAddress.valueOf(text);
        if (address.isIp6() || !text.contains(":")) {
            return address;
        }
        byte[] mapped = new byte[IpAddress.INET6_BYTE_LENGTH];
        Arrays.fill(mapped, MAPPED_START, MAPPED_START + 2, (byte) -1);
        System.arraycopy(address.toOctets(), 0, mapped, MAPPED_START + 2, IpAddress.INET_BYTE_LENGTH);
        return IpAddress.valueOf(IpAddress.Version.INET6, mapped);
    }

    /** By the port's number, also where ONOS knows its name. */
    public static String write(ConnectPoint port) {
        return port.deviceId() + "/" + port.port().toLong();
    }

    public static String write(End end) {
        return end.port().map(Addresses::write).orElseGet(() -> write(end.host().orElseThrow()));
    }

    /** As ONOS writes it, which takes that a call of a formatter for each byte. */
    public static String write(HostId host) {
        return MAC_DIGITS.encode(host.mac().toBytes()) + '/' + host.vlanId();
    }
}
