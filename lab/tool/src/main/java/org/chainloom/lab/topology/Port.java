package org.chainloom.lab.topology;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chainloom.lab.host.LabException;

/** A switch's port, written {@code s2/3}. Switch {@code sN} has datapath id N. */
public final class Port {
    private static final Pattern SWITCH = Pattern.compile("s(\\d{1,6})|of:0{10}(\\p{XDigit}{6})");

    private final int dpid;
    private final int number;

    public Port(int dpid, int number) {
        this.dpid = dpid;
        this.number = number;
    }

    /** Reads {@code s2/3} or {@code of:0000000000000002/3}. */
    public static Port parse(String text) {
        if (!text.matches("[^/]+/[1-9]\\d{0,3}")) {
            throw new LabException("'" + text + "' is not a port: write it like s2/3 or of:0000000000000002/3");
        }
        int slash = text.indexOf('/');
        return new Port(parseSwitch(text.substring(0, slash)), Integer.parseInt(text.substring(slash + 1)));
    }

    /** Reads {@code s2} or {@code of:0000000000000002} as a datapath id. */
    public static int parseSwitch(String text) {
        Matcher matcher = SWITCH.matcher(text.toLowerCase(Locale.ROOT));
        if (!matcher.matches()) {
            throw new LabException("'" + text + "' is not a switch: write it like s2 or of:0000000000000002");
        }
        return matcher.group(1) == null ? Integer.parseInt(matcher.group(2), 16) : Integer.parseInt(matcher.group(1));
    }

    public static String deviceId(int dpid) {
        return String.format("of:%016x", dpid);
    }

    public int dpid() {
        return dpid;
    }

    public int number() {
        return number;
    }

    /** Returns the port as ONOS names it. */
    public String connectPoint() {
        return deviceId(dpid) + "/" + number;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Port && dpid == ((Port) other).dpid && number == ((Port) other).number;
    }

    @Override
    public int hashCode() {
        return Objects.hash(dpid, number);
    }

    @Override
    public String toString() {
        return "s" + dpid + "/" + number;
    }
}
