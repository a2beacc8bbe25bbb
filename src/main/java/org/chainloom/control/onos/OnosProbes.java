package org.chainloom.control.onos;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.chainloom.api.ProbeState;
import org.chainloom.control.lead.Controller;
import org.chainloom.control.probe.Echo;
import org.chainloom.control.probe.ProbeFrames;
import org.chainloom.control.probe.ProbeReports;
import org.chainloom.control.probe.Prober;
import org.chainloom.control.probe.Ticks;
import org.chainloom.control.probe.Token;
import org.chainloom.control.store.ProbeVerdict;
import org.chainloom.control.store.ProbeVerdicts;
import org.chainloom.network.LiveInstance;
import org.chainloom.network.Network;
import org.onlab.packet.Ethernet;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.packet.DefaultOutboundPacket;
import org.onosproject.net.packet.OutboundPacket;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.cluster.messaging.MessageSubject;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a prober while this node leads, and keeps probes from other applications. A probe comes back at its switch's
 * master, which passes it on to the leader.
 */
public final class OnosProbes implements PacketProcessor, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OnosProbes.class);
    private static final MessageSubject SUBJECT = new MessageSubject("chainloom-probes");

    /** The pace while no function has a probe, and after a failure. */
    private static final Duration IDLE = Duration.ofMillis(250);

    /** Every so many ticks, verdicts that did not reach the store are written again. */
    private static final int REWRITE = 25;

    private static final int INBOX = 50_000;

    private final PacketService packets;
    private final ClusterCommunicationService messages;
    private final Election election;
    private final LeaderLease lease;
    private final Supplier<Network> reported;
    private final ProbeVerdicts verdicts;
    private final Metrics metrics;
    private final BlockingQueue<Echo> inbox = new ArrayBlockingQueue<>(INBOX);
    private final ThreadLoop thread =
            new ThreadLoop("probes", failure -> LOG.warn("Probing failed; trying again", failure));

    /** The controller stands for the term in which the prober runs. */
    private Optional<Controller> term = Optional.empty();

    private Optional<Prober> prober = Optional.empty();
    private Optional<Network> followed = Optional.empty();
    private boolean anyProbed;
    private long ticks;

    /** The network is as ONOS reports it, without what probes have shown. */
    public OnosProbes(
            PacketService packets,
            ClusterCommunicationService messages,
            Election election,
            LeaderLease lease,
            Supplier<Network> reported,
            ProbeVerdicts verdicts,
            Metrics metrics) {
        this.packets = packets;
        this.messages = messages;
        this.election = election;
        this.lease = lease;
        this.reported = reported;
        this.verdicts = verdicts;
        this.metrics = metrics;
    }

    public void start() {
        packets.addProcessor(this, TagGuard.PRIORITY);
        Consumer<String> onEchoes = text -> text.lines().map(Echo::read).forEach(inbox::offer);
        messages.addSubscriber(SUBJECT, OnosPeers::text, onEchoes, Runnable::run);
        thread.execute(this::run);
    }

    @Override
    public void close() {
        thread.close();
        messages.removeSubscriber(SUBJECT);
        packets.removeProcessor(this);
    }

    /** A probe that came by another application's rule is blocked, and does not count: ours is missing. */
    @Override
    public void process(PacketContext context) {
        Ethernet frame = context.inPacket().parsed();
        if (frame == null) {
            return;
        }
        Optional<Token> token = ProbeFrames.token(frame);
        boolean caught = ProbeFrames.isCaught(frame);
        if (caught || token.isPresent()) {
            context.block();
        }
        if (caught) {
            token.map(its -> new Echo(its, context.inPacket().receivedFrom())).ifPresent(inbox::offer);
        }
    }

    /** A tick that is late is not made up for. */
    private void run() {
        long started = thread.now();
        Duration pace = IDLE;
        try {
            step();
            pace = anyProbed ? Ticks.LENGTH : IDLE;
        } finally {
            thread.after(pace.minusMillis(Math.min(thread.now() - started, pace.toMillis() / 2)), this::run);
        }
    }

    @SuppressWarnings("ReferenceEquality") // A snapshot is replaced only when something has happened.
    private void step() {
        followTerm();
        Network network = reported.get();
        if (followed.filter(last -> last == network).isEmpty()) {
            followed = Optional.of(network);
            anyProbed = network.instances().stream()
                    .anyMatch(instance -> instance.declared().probe().isPresent());
            prober.ifPresent(current -> current.follow(network));
        }
        List<Echo> echoes = new ArrayList<>();
        inbox.drainTo(echoes);
        prober.ifPresentOrElse(current -> tick(current, echoes, network), () -> passOn(echoes));
    }

    private void followTerm() {
        List<Controller> leading = new ArrayList<>(1);
        election.tell(leading::add);
        Optional<Controller> now = leading.stream().findFirst();
        if (!now.equals(term)) {
            prober = now.map(any -> new Prober(UUID.randomUUID().getLeastSignificantBits(), verdicts.latest()));
            followed = Optional.empty();
            term = now;
        }
    }

    private void tick(Prober current, List<Echo> echoes, Network network) {
        int answers = 0;
        for (Echo echo : echoes) {
            answers += current.hear(echo) ? 1 : 0;
        }
        List<OutboundPacket> due = new ArrayList<>();
        current.tick((port, frame) -> due.add(new DefaultOutboundPacket(
                port.deviceId(),
                DefaultTrafficTreatment.builder().setOutput(port.port()).build(),
                ByteBuffer.wrap(frame))));
        due.forEach(packets::emit);
        metrics.probed(due.size(), answers);
        Map<String, Optional<ProbeVerdict>> changes = current.takeChanges();
        ProbeReports reports =
                new ProbeReports(id -> Optional.ofNullable(current.verdicts().get(id)));
        changes.forEach((id, before) -> network.instance(id).ifPresent(instance -> log(instance, before, reports)));
        if ((!changes.isEmpty() || ++ticks % REWRITE == 0) && lease.term().isPresent()) {
            verdicts.write(current.verdicts());
        }
    }

    private void log(LiveInstance instance, Optional<ProbeVerdict> before, ProbeReports reports) {
        boolean wasOut = before.filter(old -> old.state() == ProbeState.FAILING).isPresent();
        Optional<ProbeState> state = reports.state(instance);
        if (!wasOut && state.equals(Optional.of(ProbeState.FAILING))) {
            metrics.probeFailed();
            LOG.warn("Function {} is out of use because {}", instance.id(), ProbeReports.CAUSE);
        } else if (wasOut && state.equals(Optional.of(ProbeState.PASSING))) {
            LOG.info("Function {} passes its probes again", instance.id());
        }
        reports.trouble(instance)
                .ifPresent(trouble -> LOG.warn("A hang of {} would not be noticed: {}", instance.id(), trouble));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A message that is lost is a gap in the control loops.
    private void passOn(List<Echo> echoes) {
        if (!echoes.isEmpty()) {
            String text = echoes.stream().map(Echo::write).collect(Collectors.joining("\n"));
            election.otherLeader().ifPresent(leader -> messages.unicast(text, SUBJECT, OnosPeers::bytes, leader));
        }
    }
}
