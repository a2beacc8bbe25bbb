package org.chainloom.codec;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.chainloom.api.ChainService;
import org.chainloom.api.End;
import org.chainloom.api.FunctionInstance;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.chainloom.text.Words;
import org.onosproject.net.ConnectPoint;

/** Reads and writes the function instances of the network config. */
public final class FunctionsJson {
    /** The most instances in the config. */
    public static final int MAX_INSTANCES = 100_000;

    /** The class of subjects in network config, among which is the application. */
    public static final String SUBJECTS = "apps";
    /** The key of the list in the application's config. */
    public static final String KEY = "functions";

    private FunctionsJson() {}

    /** A file of instances: their list, bare or under {@code functions}, or network config that holds nothing else. */
    public static List<FunctionInstance> readDocument(Field document) {
        Field inner = document;
        for (String key : List.of(SUBJECTS, ChainService.APP_NAME)) {
            if (inner.has(key)) {
                inner = inner.fields(key).required(key);
            }
        }
        return read(inner.isObject() ? inner.fields(KEY).required(KEY) : inner);
    }

    /** A list of instances, with distinct ids and on distinct ports. */
    public static List<FunctionInstance> read(Field list) {
        Map<String, FunctionInstance> byId = new LinkedHashMap<>();
        Map<End, FunctionInstance> byArm = new HashMap<>();
        for (Field item : list.items(MAX_INSTANCES)) {
            FunctionInstance function = readInstance(item);
            if (byId.putIfAbsent(function.id().toLowerCase(Locale.ROOT), function) != null) {
                throw item.error("an earlier function has the id \"" + function.id() + '"', "rename one");
            }
            List<End> arms = new ArrayList<>(List.of(function.in()));
            function.out().map(End::of).ifPresent(arms::add);
            for (End arm : arms) {
                FunctionInstance other = byArm.putIfAbsent(arm, function);
                if (other != null) {
                    throw item.error(
                            function.id() + " and " + other.id() + " are both at " + arm,
                            "give each its own port: a switch could not tell their traffic apart");
                }
            }
        }
        return List.copyOf(byId.values());
    }

    private static FunctionInstance readInstance(Field item) {
        Fields fields =
                item.fields("id", "type", "capacity", "cost", "in", "out", "host", "mode", "mac", "outMac", "probe");
        if (fields.has("host") == fields.has("in")) {
            throw item.error("a function is plugged in by either in or host", "give exactly one of them");
        }
        End in = fields.optional("host")
                .map(host -> End.of(Addresses.host(host)))
                .orElseGet(() -> Addresses.end(fields.required("in")));
        Optional<ConnectPoint> out = fields.optional("out")
                .map(Addresses::port)
                .filter(port -> !End.of(port).equals(in));
        if (out.isPresent() && in.host().isPresent()) {
            throw fields.required("out").error("a host is one-armed", "remove out, or give the port as in");
        }
        if (out.isEmpty() && fields.has("outMac")) {
            throw fields.required("outMac").error("this function has no second arm", "remove outMac, or give out");
        }
        FunctionInstance function = Faults.within(
                item,
                () -> new FunctionInstance(
                        fields.required("id").text(),
                        fields.required("type").text(),
                        fields.required("capacity").bandwidth(),
                        fields.optional("cost").map(Field::number).orElse(0.0),
                        in,
                        out,
                        fields.optional("mode")
                                .map(mode -> mode.keyword(FunctionInstance.Mode.class))
                                .orElse(FunctionInstance.Mode.INLINE),
                        fields.optional("mac").map(Addresses::mac),
                        fields.optional("outMac").map(Addresses::mac)));
        return fields.optional("probe")
                .flatMap(ProbeJson::read)
                .map(function::withProbe)
                .orElse(function);
    }

    public static ObjectNode write(List<FunctionInstance> functions) {
        return Trees.object().set(KEY, Trees.list(functions, FunctionsJson::write));
    }

    public static ObjectNode write(FunctionInstance function) {
        ObjectNode json = Trees.object().put("id", function.id()).put("type", function.type());
        json.set("capacity", Trees.number(function.capacity()));
        json.set("cost", Trees.number(function.cost()));
        json.put(function.in().host().isPresent() ? "host" : "in", Addresses.write(function.in()));
        function.out().ifPresent(port -> json.put("out", Addresses.write(port)));
        json.put("mode", Words.keyword(function.mode()));
        function.mac().ifPresent(mac -> json.put("mac", mac.toString()));
        function.outMac().ifPresent(mac -> json.put("outMac", mac.toString()));
        function.probe().ifPresent(probe -> json.set("probe", ProbeJson.write(probe)));
        return json;
    }
}
