package org.chainloom.lab.onos;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.chainloom.lab.host.Await;

/** ONOS's own {@code fwd} and {@code proxyarp}, in a stock distribution. */
public final class StockApps {
    static final String PREFIX = "org.onosproject.";

    private static final String FWD = PREFIX + "fwd";
    private static final String PROXYARP = PREFIX + "proxyarp";

    /** The priority at which {@code fwd} asks for the packets that no rule claims. */
    private static final int REACTIVE = 5;

    /** It asks every switch for IPv4 and for IPv6. */
    private static final int REQUESTS = 2;

    private final Rest rest;
    private final StockOnos.Arp arp;
    private final Predicate<Set<String>> switchesHold;

    /** The predicate tells whether the switches themselves hold the rules with these ids. */
    public StockApps(Rest rest, StockOnos.Arp arp, Predicate<Set<String>> switchesHold) {
        this.rest = rest;
        this.arp = arp;
        this.switchesHold = switchesHold;
    }

    /** Activates or deactivates {@code fwd}, and waits until the switches have followed. */
    public void forward(boolean on) throws IOException {
        setActive(FWD, on);
        setActive(PROXYARP, !on || arp == StockOnos.Arp.PROXYARP);
        Await.until("the rules of fwd to " + (on ? "come" : "go"), on ? this::isForwarding : this::hasStopped);
    }

    private void setActive(String app, boolean active) throws IOException {
        String path = "v1/applications/" + app;
        if (isActive(path) != active) {
            if (active) {
                rest.post(path + "/active");
            } else {
                rest.delete(path + "/active");
            }
            Await.until(app + " to " + (active ? "start" : "stop"), () -> isActive(path) == active);
        }
    }

    private boolean isActive(String path) {
        return "ACTIVE".equals(rest.peek(path).path("state").asText());
    }

    private boolean isForwarding() {
        Set<String> available = available();
        Set<String> requests = rulesOn(available).stream()
                .filter(StockApps::isRequest)
                .map(rule -> rule.path("id").asText())
                .collect(Collectors.toSet());
        return requests.size() >= REQUESTS * available.size() && switchesHold.test(requests);
    }

    private boolean hasStopped() {
        return rulesOn(available()).stream()
                .noneMatch(
                        rule -> isRequest(rule) || FWD.equals(rule.path("appId").asText()));
    }

    private static boolean isRequest(JsonNode rule) {
        return rule.path("priority").asInt() == REACTIVE
                && (PREFIX + "core").equals(rule.path("appId").asText());
    }

    private Set<String> available() {
        return Streams.stream(rest.peek("v1/devices").path("devices"))
                .filter(device -> device.path("available").asBoolean())
                .map(device -> device.path("id").asText())
                .collect(Collectors.toSet());
    }

    private List<JsonNode> rulesOn(Set<String> devices) {
        return Streams.stream(rest.peek("v1/flows").path("flows"))
                .filter(rule -> devices.contains(rule.path("deviceId").asText()))
                .collect(Collectors.toList());
    }
}
