package org.chainloom.control.onos;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.chainloom.control.backup.Peers;
import org.chainloom.control.store.Futures;
import org.onosproject.cluster.ClusterService;
import org.onosproject.cluster.ControllerNode;
import org.onosproject.cluster.NodeId;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.cluster.messaging.MessageSubject;

/** The other nodes, through ONOS's messaging, which needs no store. */
public final class OnosPeers implements Peers, AutoCloseable {
    private static final MessageSubject SUBJECT = new MessageSubject("chainloom-safety-copy");
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final ClusterService cluster;
    private final ClusterCommunicationService messages;
    private final ExecutorService thread = Threads.pool("peers", 1);

    public OnosPeers(ClusterService cluster, ClusterCommunicationService messages) {
        this.cluster = cluster;
        this.messages = messages;
    }

    /** Answers their questions, until it is closed. */
    public void answer(UnaryOperator<String> answerer) {
        messages.addSubscriber(SUBJECT, OnosPeers::text, answerer, OnosPeers::bytes, thread);
    }

    @Override
    public Set<String> names() {
        NodeId local = cluster.getLocalNode().id();
        return cluster.getNodes().stream()
                .map(ControllerNode::id)
                .filter(node -> !node.equals(local))
                .map(NodeId::id)
                .collect(Collectors.toSet());
    }

    @Override
    public Map<String, String> ask(String question) {
        Map<String, CompletableFuture<Optional<String>>> asked = new HashMap<>();
        for (String name : names()) {
            NodeId node = NodeId.nodeId(name);
            if (cluster.getState(node).isActive()) {
                asked.put(
                        name,
                        messages.sendAndReceive(question, SUBJECT, OnosPeers::bytes, OnosPeers::text, node, PATIENCE)
                                .thenApply(Optional::of)
                                .orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                                .exceptionally(silence -> Optional.empty()));
            }
        }
        Map<String, String> answers = new HashMap<>();
        asked.forEach((name, answer) -> Futures.await(answer).ifPresent(text -> answers.put(name, text)));
        return answers;
    }

    @Override
    public void close() {
        messages.removeSubscriber(SUBJECT);
        thread.shutdownNow();
    }

    static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    static String text(byte[] bytes) {
        return new String(bytes, UTF_8);
    }
}
