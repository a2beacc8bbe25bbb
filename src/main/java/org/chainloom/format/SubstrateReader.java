package org.chainloom.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chainloom.model.Direction;
import org.chainloom.model.Offer;
import org.chainloom.model.Substrate;
import org.chainloom.model.SubstrateLink;
import org.chainloom.model.SubstrateNode;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;

/** Reads a problem's {@code substrate}, and keeps the names that its requests may refer to. */
final class SubstrateReader {
    private final Ids nodeIds = new Ids("substrate node");
    private final Ids linkIds = new Ids("link");
    private final Ids places = new Ids("substrate node or device");
    private final Ids types = new Ids("function type");

    Substrate read(Field field) {
        Fields substrate = field.fields("nodes", "links");
        List<SubstrateNode> nodes = new ArrayList<>();
        for (Field node : substrate.required("nodes").items()) {
            nodes.add(node(node));
        }
        List<SubstrateLink> links = new ArrayList<>();
        for (Field link : substrate.items("links")) {
            links.add(link(link, links.size()));
        }
        return new Substrate(nodes, links);
    }

    Ids nodeIds() {
        return nodeIds;
    }

    /** The ids of nodes and of devices. */
    Ids places() {
        return places;
    }

    Ids types() {
        return types;
    }

    private SubstrateNode node(Field field) {
        Fields node = field.fields("id", "functions", "transit", "devices");
        String id = nodeIds.declare(node.required("id"));
        places.add(id);
        Set<String> devices = new LinkedHashSet<>();
        for (Field device : node.items("devices")) {
            devices.add(places.find(device).orElse(device.text()));
        }
        for (String device : devices) {
            places.add(device);
        }
        return new SubstrateNode(
                id,
                node.has("functions") ? offers(node.required("functions")) : Map.of(),
                !node.has("transit") || node.flag("transit"),
                node.has("devices") ? devices : Set.of(id));
    }

    private Map<String, Offer> offers(Field functions) {
        Map<String, Offer> offers = new LinkedHashMap<>();
        for (Field function : functions.entries().values()) {
            Field name = function.key();
            String type = types.find(name).orElse(name.text());
            types.add(type);
            Fields offer = function.fields("capacity", "cost");
            double capacity = offer.required("capacity").bandwidth();
            if (offers.put(type, new Offer(capacity, BoundedAmounts.number(offer, "cost", 0))) != null) {
                throw function.error("this function type is given twice", "keep one");
            }
        }
        return offers;
    }

    private SubstrateLink link(Field field, int position) {
        Fields link = field.fields("id", "from", "to", "capacity", "cost", "latency", "directed", "only");
        String id = link.has("id") ? linkIds.declare(link.required("id")) : String.valueOf(position);
        if (!link.has("id") && !linkIds.add(id)) {
            throw field.error("its position, " + id + ", is another link's id", "give this link an id");
        }
        String from = nodeIds.resolve(link.required("from"));
        String to = nodeIds.resolve(link.required("to"));
        if (from.equals(to)) {
            throw link.required("to").invalid("is also where the link starts", "remove this self-loop");
        }
        SubstrateLink open = new SubstrateLink(
                id,
                from,
                to,
                link.required("capacity").bandwidth(),
                BoundedAmounts.number(link, "cost", 1),
                link.has("latency") ? BoundedAmounts.latency(link.required("latency")) : 0,
                link.flag("directed"));
        Optional<Field> only = link.optional("only");
        return only.isPresent() ? open.onlyFor(only.get().keyword(Direction.class)) : open;
    }
}
