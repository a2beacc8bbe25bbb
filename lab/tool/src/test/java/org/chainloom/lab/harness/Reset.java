package org.chainloom.lab.harness;

import static org.chainloom.lab.harness.Io.call;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Map;
import org.chainloom.lab.onos.Provisioning;

/** Puts a lab back as it came up. What is unchanged costs only a look. */
final class Reset {
    private static final String CONFIG = "v1/network/configuration";

    private final TestLab lab;

    Reset(TestLab lab) {
        this.lab = lab;
    }

    void run() {
        lab.faults().mend();
        lab.controller().restore();
        Http rest = lab.rest();
        Provisioning provisioning = call(lab.core()::provisioning);
        lab.forward(false);
        lab.chains().removeAll();
        rest.get("chainloom/substrate")
                .ok()
                .path("drained")
                .forEach(id -> rest.delete("chainloom/drained/" + Http.escape(id.asText()))
                        .ok());
        rest.get("v1/intents")
                .ok()
                .path("intents")
                .forEach(intent ->
                        rest.delete("v1/intents/" + intent.path("appId").asText() + "/"
                                + Http.escape(intent.path("key").asText())));
        lab.controller().resetSettings();
        resetConfig(rest, provisioning.config());
        new OtherApp(lab).removeAll();
        lab.hosts().removeStrangers();
        provisioning.awaitDiscovery();
        lab.chains().awaitWholeSubstrate();
        lab.tables().awaitNoRules();
    }

    private static void resetConfig(Http rest, JsonNode wanted) {
        JsonNode held = rest.get(CONFIG).ok();
        for (String path : paths(held)) {
            boolean onosOwn = path.endsWith("/classifiers")
                    || path.startsWith("/apps/org.chainloom.lab/")
                    || path.startsWith("/apps/org.onosproject.");
            if (!onosOwn && wanted.at(path).isMissingNode()) {
                rest.delete(CONFIG + path.replace("~1", "%2F")).ok();
            }
        }
        // Compared as text, because a number that is read back may have another width.
        if (!paths(wanted).stream()
                .allMatch(
                        path -> wanted.at(path).toString().equals(held.at(path).toString()))) {
            rest.post(CONFIG, wanted).ok();
        }
    }

    /** Returns the JSON pointer of every config: its subject's class, its subject and its key. */
    private static List<String> paths(JsonNode config) {
        ImmutableList.Builder<String> paths = ImmutableList.builder();
        for (Map.Entry<String, JsonNode> kind : ImmutableList.copyOf(config.fields())) {
            kind.getValue()
                    .fields()
                    .forEachRemaining(subject -> subject.getValue()
                            .fieldNames()
                            .forEachRemaining(key -> paths.add(
                                    "/" + kind.getKey() + "/" + subject.getKey().replace("/", "~1") + "/" + key)));
        }
        return paths.build();
    }
}
