package org.chainloom.format.topology;

import java.util.List;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;

/** Reads what ONOS answers to {@code GET /onos/v1/links}: each direction of a link, from a port to a port. */
final class OnosLinksJson {

    private OnosLinksJson() {}

    static Topology read(Field root) {
        TopologyDraft draft = new TopologyDraft(true);
        for (Field item : root.someFields("links").items("links")) {
            Fields link = item.someFields("src", "dst", "state", "annotations");
            if (link.required("src").has("host") || link.required("dst").has("host")) {
                draft.notes.count("edges to hosts, which are left out");
                continue;
            }
            List<String> from = port(link.required("src"), draft);
            List<String> to = port(link.required("dst"), draft);
            if (link.optional("state")
                    .filter(state -> state.text().equalsIgnoreCase("INACTIVE"))
                    .isPresent()) {
                draft.notes.count("inactive edges, which are left out");
                continue;
            }
            Attributes figures = new Attributes();
            link.optional("annotations")
                    .map(all -> all.someFields("bandwidth", "latency"))
                    .ifPresent(annotations -> {
                        annotations.optional("bandwidth").ifPresent(mbps -> figures.put("bandwidth_mbps", mbps));
                        annotations.optional("latency").ifPresent(nanos -> figures.put("latency_ns", nanos));
                    });
            draft.addEdge(from, to, figures);
        }
        return draft.finish();
    }

    /** A device and its port. The device becomes a node when it is first seen. */
    private static List<String> port(Field end, TopologyDraft draft) {
        Fields fields = end.someFields("device", "port");
        String device = fields.required("device").text();
        if (!draft.hasNode(device)) {
            draft.addNode(device, new Attributes());
        }
        return List.of(device, fields.required("port").text());
    }
}
