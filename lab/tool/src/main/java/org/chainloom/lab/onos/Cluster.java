package org.chainloom.lab.onos;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.lab.host.Await;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;

/** The controller as a whole: one ONOS node, or three around a storage process. */
public final class Cluster {
    private static final int MAX_NODES = 3;
    private static final String APP = "v1/applications/org.chainloom";
    private static final Duration APP_PATIENCE = Duration.ofMinutes(2);

    private final Home home;

    public Cluster(Home home) {
        this.home = home;
    }

    public void create(int size) throws IOException {
        for (int number = 1; number <= size; number++) {
            new Node(home, number).create(size > 1);
        }
    }

    public List<Node> nodes() {
        return IntStream.rangeClosed(1, MAX_NODES)
                .mapToObj(number -> new Node(home, number))
                .filter(Node::exists)
                .collect(Collectors.toList());
    }

    public Node node(int number) {
        if (number < 1 || number > nodes().size()) {
            throw new LabException("The lab has no node " + number + ": its nodes are 1 to " + nodes().size());
        }
        return nodes().get(number - 1);
    }

    /** Returns the first node that runs. */
    public Node anyNode() {
        return running().stream()
                .findFirst()
                .orElseThrow(() -> new LabException("No ONOS node is running: 'bin/lab restart' starts them"));
    }

    public List<Node> running() {
        return nodes().stream().filter(node -> node.daemon().isRunning()).collect(Collectors.toList());
    }

    /** Starts what is not running, and waits until every node is ready. */
    public void start() throws IOException {
        launch();
        for (Node node : nodes()) {
            awaitReady(node);
        }
    }

    public void awaitReady(Node node) {
        Await.until("ONOS node " + node.id() + " (see " + home.logs().resolve(node.id()) + ")", () -> {
            if (nodes().size() > 1) {
                new Storage(home).daemon().checkRunning();
            }
            return node.isReady();
        });
    }

    /** Starts what is not running. */
    public void launch() throws IOException {
        if (nodes().size() > 1) {
            new Storage(home).start();
        }
        for (Node node : nodes()) {
            node.start();
        }
    }

    /** Kills every process, and keeps what they have stored. */
    public void kill() {
        nodes().forEach(node -> node.daemon().kill());
        new Storage(home).daemon().kill();
    }

    /** Installs and activates an app archive, in place of the one that is there. */
    public void install(Path oar) throws IOException {
        Rest rest = anyNode().rest();
        if (hasApp()) {
            rest.delete(APP);
        }
        // ONOS stops listing an app before it has uninstalled it, so somebody else's uninstall may be under way.
        for (Node node : running()) {
            Await.until("the app to leave " + node.id(), APP_PATIENCE, () -> !servesApp(node) && !node.hasArchive());
        }
        rest.upload("v1/applications?activate=true", oar);
        Await.until("the app to be activated", APP_PATIENCE, this::isAppActive);
        awaitApp();
    }

    private boolean isAppActive() {
        return "ACTIVE".equals(anyNode().rest().peek(APP).path("state").asText());
    }

    /** Waits until every running node serves the app, if it is active. */
    public void awaitApp() {
        if (isAppActive()) {
            for (Node node : running()) {
                Await.until(
                        "the app to serve " + node.rest().root() + "chainloom/chains (see "
                                + home.logs().resolve(node.id()) + ")",
                        APP_PATIENCE,
                        () -> servesApp(node));
            }
        }
    }

    private boolean hasApp() {
        return anyNode().rest().peek(APP).has("name");
    }

    private static boolean servesApp(Node node) {
        return !node.rest().peek("chainloom/chains").isMissingNode();
    }
}
