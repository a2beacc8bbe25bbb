package org.chainloom.network;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.chainloom.api.Chain;
import org.chainloom.api.FunctionInstance;
import org.chainloom.api.Hop;
import org.chainloom.api.Match;
import org.chainloom.codec.Addresses;
import org.chainloom.codec.ChainJson;
import org.chainloom.codec.FunctionsJson;
import org.chainloom.codec.MatchJson;
import org.chainloom.text.Field;
import org.chainloom.text.Json;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.HostId;

/** JSON for tests: single quotes, s2 for a switch, s2/3 for a port, h1 for a host. */
public final class Shorthand {
    private static final Pattern SWITCH = Pattern.compile("\\bs(\\d+)\\b");
    private static final Pattern HOST = Pattern.compile("\\bh(\\d+)\\b");

    private Shorthand() {}

    public static String expand(String text) {
        String devices =
                SWITCH.matcher(text).replaceAll(found -> String.format("of:%016x", Integer.parseInt(found.group(1))));
        return HOST.matcher(devices)
                .replaceAll(found -> String.format("00:00:00:00:00:%02x", Integer.parseInt(found.group(1))))
                .replace('\'', '"');
    }

    private static Field json(String format, Object... values) {
        return Json.read(expand(String.format(Locale.ROOT, format, values)));
    }

    public static DeviceId device(String name) {
        return DeviceId.deviceId(expand(name));
    }

    public static ConnectPoint port(String name) {
        return Addresses.port(json("'%s'", name));
    }

    public static Hop hop(String src, String dst) {
        return new Hop(port(src), port(dst));
    }

    public static HostId host(String name) {
        return Addresses.host(json("'%s'", name));
    }

    /** Takes the fields without their braces, as a format string. */
    public static Match match(String fields, Object... values) {
        return MatchJson.read(json("{" + fields + "}", values));
    }

    /** Takes the fields without their braces, as a format string. */
    public static Chain chain(String name, String fields, Object... values) {
        return ChainJson.read(json("{" + fields + "}", values), name);
    }

    /** Takes the fields without their braces, as a format string. */
    public static FunctionInstance function(String fields, Object... values) {
        List<FunctionInstance> one = FunctionsJson.read(json("[{" + fields + "}]", values));
        return one.get(0);
    }
}
