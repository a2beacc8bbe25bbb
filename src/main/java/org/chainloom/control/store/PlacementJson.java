package org.chainloom.control.store;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.Hop;
import org.chainloom.codec.Addresses;
import org.chainloom.codec.ChainJson;
import org.chainloom.codec.StoredChainJson;
import org.chainloom.codec.Trees;
import org.chainloom.network.Attachment;
import org.chainloom.network.BackupPaths;
import org.chainloom.network.CarriedChain;
import org.chainloom.network.LiveMapping;
import org.chainloom.steer.Encapsulation;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Policer;
import org.chainloom.steer.RuleLayout;
import org.chainloom.steer.Scheme;
import org.chainloom.steer.SegmentTags;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.onosproject.net.ConnectPoint;

/** A placement within a stored record. It names its chain only if that is not the record's own. */
final class PlacementJson {
    private PlacementJson() {}

    static ObjectNode write(Placement placement, Chain inForce) {
        LiveMapping mapping = placement.mapping();
        ObjectNode json = Trees.object()
                .put("layout", placement.scheme().layout().name())
                .put("encapsulation", placement.scheme().encapsulation().name())
                .put("firstTag", placement.scheme().firstTag())
                .put("lastTag", placement.scheme().lastTag())
                .put("basePriority", placement.scheme().basePriority())
                .put("latency", mapping.latency());
        if (!placement.chain().equals(inForce)) {
            json.set("chain", ChainJson.write(placement.chain()));
        }
        if (!mapping.backups().equals(BackupPaths.NONE)) {
            json.put("worstLatency", mapping.backups().worstLatency());
        }
        CarriedChain carried = mapping.carried();
        if (!carried.skipped().isEmpty() || !carried.shares().isEmpty()) {
            json.put("scale", carried.scale()).set("skipped", Trees.texts(carried.skipped()));
            ArrayNode shares = json.putArray("shares");
            carried.shares()
                    .forEach((node, buckets) ->
                            buckets.forEach(shares.addObject().put("node", node).putArray("buckets")::add));
        }
        ArrayNode attachments = json.putArray("berths");
        mapping.attachments().forEach(attachment -> write(attachment, attachments.addObject()));
        ArrayNode segments = json.putArray("legs");
        for (int i = 0; i < mapping.segments().size(); i++) {
            ObjectNode segment = segments.addObject();
            write(mapping.hops(i), segment.putArray("ports"));
            ArrayNode tagSets = segment.putArray("lanes");
            for (SegmentTags tagSet : placement.tagSets(i)) {
                write(tagSet, mapping.backups(), i, tagSets.addObject());
            }
        }
        placement.flipped().stream().map(Addresses::write).sorted().forEach(json.putArray("flipped")::add);
        ArrayNode policers = json.putArray("policers");
        placement
                .policers()
                .forEach((port, meter) -> policers.addObject()
                        .put("port", Addresses.write(port))
                        .put("meter", meter.meterId())
                        .put("kbps", meter.kbps()));
        return json;
    }

    private static void write(SegmentTags tags, BackupPaths backups, int segment, ObjectNode json) {
        tags.tags().forEach(json.put("ethType", tags.ethType()).putArray("tags")::add);
        tags.backups().forEach((hop, backup) -> {
            ObjectNode one =
                    json.withArray("backups").addObject().put("hop", hop).put("group", backup.group());
            write(backups.way(segment, hop), one.putArray("ports"));
            backup.tags().forEach(one.putArray("tags")::add);
        });
    }

    private static void write(List<Hop> path, ArrayNode ports) {
        path.forEach(hop -> ports.add(Addresses.write(hop.src())).add(Addresses.write(hop.dst())));
    }

    private static List<Hop> path(Fields fields) {
        return Lists.transform(
                Lists.partition(each(fields.items("ports"), StoredChainJson::port), 2),
                ends -> new Hop(ends.get(0), ends.get(1)));
    }

    private static void write(Attachment attachment, ObjectNode json) {
        json.put("in", Addresses.write(attachment.in()));
        attachment.instance().ifPresent(id -> json.put("instance", id).put("out", Addresses.write(attachment.out())));
        attachment.inMac().ifPresent(mac -> json.put("inMac", mac.toString()));
        attachment.outMac().ifPresent(mac -> json.put("outMac", mac.toString()));
    }

    static Placement read(Field json, Chain inForce) {
        Fields fields = json.fields(
                "chain",
                "scale",
                "skipped",
                "shares",
                "layout",
                "encapsulation",
                "firstTag",
                "lastTag",
                "basePriority",
                "latency",
                "worstLatency",
                "berths",
                "legs",
                "flipped",
                "policers");
        List<List<Hop>> hops = new ArrayList<>();
        List<List<List<Hop>>> ways = new ArrayList<>();
        List<List<SegmentTags>> tagSets = new ArrayList<>();
        for (Field item : fields.items("legs")) {
            Fields segment = item.fields("ports", "lanes");
            hops.add(path(segment));
            List<List<Hop>> round =
                    new ArrayList<>(Collections.nCopies(Iterables.getLast(hops).size(), List.of()));
            tagSets.add(each(segment.items("lanes"), lane -> tagSet(lane, round)));
            ways.add(round);
        }
        Map<ConnectPoint, Policer> policers = new HashMap<>();
        for (Field item : fields.items("policers")) {
            Fields meter = item.fields("port", "meter", "kbps");
            policers.put(
                    StoredChainJson.port(meter.required("port")),
                    new Policer((long) meter.required("meter").number(), (long)
                            meter.required("kbps").number()));
        }
        return new Placement(
                new LiveMapping(
                        carried(fields, inForce),
                        each(fields.items("berths"), PlacementJson::attachment),
                        hops,
                        fields.required("latency").number(),
                        fields.optional("worstLatency")
                                .map(worst -> new BackupPaths(ways, worst.number()))
                                .orElse(BackupPaths.NONE)),
                new Scheme(
                        fields.required("encapsulation").keyword(Encapsulation.class),
                        whole(fields.required("firstTag")),
                        whole(fields.required("lastTag")),
                        whole(fields.required("basePriority")),
                        fields.optional("layout")
                                .map(layout -> layout.keyword(RuleLayout.class))
                                .orElse(RuleLayout.V1)),
                tagSets,
                fields.items("flipped").stream().map(StoredChainJson::port).collect(Collectors.toSet()),
                policers);
    }

    private static CarriedChain carried(Fields fields, Chain inForce) {
        Map<String, List<Integer>> shares = new LinkedHashMap<>();
        for (Field item : fields.items("shares")) {
            Fields share = item.fields("node", "buckets");
            shares.put(
                    share.required("node").verbatim(), each(share.items("buckets"), mask -> (int) mask.signedNumber()));
        }
        return new CarriedChain(
                fields.optional("chain").map(StoredChainJson::read).orElse(inForce),
                new LinkedHashSet<>(Records.texts(fields.items("skipped"))),
                shares,
                fields.optional("scale").map(Field::number).orElse(1.0));
    }

    private static Attachment attachment(Field json) {
        Fields fields = json.fields("instance", "in", "out", "inMac", "outMac");
        ConnectPoint in = StoredChainJson.port(fields.required("in"));
        return new Attachment(
                fields.optional("instance").map(Field::verbatim),
                in,
                fields.optional("out").map(StoredChainJson::port).orElse(in),
                fields.optional("inMac").map(Addresses::mac),
                fields.optional("outMac").map(Addresses::mac));
    }

    /** Also notes the way round each hop that has one. */
    private static SegmentTags tagSet(Field json, List<List<Hop>> ways) {
        Fields fields = json.fields("ethType", "tags", "backups");
        Map<Integer, SegmentTags.Backup> backups = new LinkedHashMap<>();
        for (Field item : fields.items("backups")) {
            Fields backup = item.fields("hop", "group", "ports", "tags");
            int hop = whole(backup.required("hop"));
            ways.set(hop, path(backup));
            backups.put(
                    hop,
                    new SegmentTags.Backup(
                            whole(backup.required("group")), each(backup.items("tags"), PlacementJson::whole)));
        }
        return new SegmentTags(
                whole(fields.required("ethType")), each(fields.items("tags"), PlacementJson::whole), backups);
    }

    private static int whole(Field number) {
        return number.integer(0, Integer.MAX_VALUE);
    }

    private static <T> List<T> each(List<Field> items, Function<Field, T> reader) {
        return items.stream().map(reader).collect(Collectors.toList());
    }
}
