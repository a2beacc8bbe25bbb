package org.chainloom.lab.provider;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.RemovalCause;
import com.google.common.cache.RemovalNotification;
import com.google.common.collect.ConcurrentHashMultiset;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Multiset;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.CompletedBatchOperation;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleProvider;
import org.onosproject.net.flow.FlowRuleProviderRegistry;
import org.onosproject.net.flow.FlowRuleProviderService;
import org.onosproject.net.flow.oldbatch.FlowRuleBatchEntry;
import org.onosproject.net.flow.oldbatch.FlowRuleBatchOperation;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.projectfloodlight.openflow.protocol.OFBarrierReply;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFErrorType;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowModFlags;
import org.projectfloodlight.openflow.protocol.OFFlowRemoved;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFFlowStatsReply;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.ver14.OFFlowRemovedReasonSerializerVer14;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes flow rules to switches. A batch completes at the switch's barrier reply; a rule becomes {@code ADDED} only
 * when a later poll finds it in the switch's table, in a form that reads back equal.
 */
@SuppressWarnings("deprecation") // ONOS has deprecated the batch types that its provider interface takes.
final class Flows extends SwitchProvider implements FlowRuleProvider {
    private static final Logger LOG = LoggerFactory.getLogger(Flows.class);
    private static final int POLL_SECONDS = 5;
    private static final int BUSY_RULES_PER_POLL = 50 * POLL_SECONDS;
    private static final int POLLS_BETWEEN_PAUSES = 200;
    private static final int POLLS_IN_A_PAUSE = 30 / POLL_SECONDS;
    private static final int COOKIE_OFFSET = 8;
    private static final Set<OFFlowModFlags> REPORT_REMOVAL = Set.of(OFFlowModFlags.SEND_FLOW_REM);

    /** As in stock ONOS, any other error goes unheard, even that for a rule whose meter is missing. */
    private static final Set<OFErrorType> RULE_ERRORS = Set.of(
            OFErrorType.BAD_ACTION, OFErrorType.BAD_INSTRUCTION, OFErrorType.BAD_MATCH, OFErrorType.FLOW_MOD_FAILED);

    /** As in stock ONOS, a batch whose barrier goes unanswered fails only when later traffic evicts it from here. */
    private final Cache<Long, Batch> pending = CacheBuilder.newBuilder()
            .expireAfterWrite(10, TimeUnit.SECONDS)
            .removalListener(this::expired)
            .build();

    private final Multiset<DeviceId> written = ConcurrentHashMultiset.create();
    private final Set<DeviceId> awaited = ConcurrentHashMap.newKeySet();
    private final AtomicInteger reading = new AtomicInteger();
    private final Multiset<DeviceId> pollsToSkip = HashMultiset.create();
    private long polls;
    private FlowRuleProviderService service;

    Flows(OpenFlowController controller) {
        super(controller, POLL_SECONDS);
    }

    void start(FlowRuleProviderRegistry registry, Lifetime lifetime) {
        service = registry.register(this);
        lifetime.atEnd(() -> registry.unregister(this));
        follow("flows", lifetime);
    }

    @Override
    public void applyFlowRule(FlowRule... rules) {
        send(FlowRuleBatchEntry.FlowRuleOperation.ADD, rules);
    }

    @Override
    public void removeFlowRule(FlowRule... rules) {
        send(FlowRuleBatchEntry.FlowRuleOperation.REMOVE, rules);
    }

    private void send(FlowRuleBatchEntry.FlowRuleOperation operation, FlowRule... rules) {
        for (FlowRule rule : rules) {
            connected(rule.deviceId()).ifPresent(sw -> sw.sendMsg(flowMod(sw.factory(), operation, rule, 0)));
        }
    }

    @Override
    public void executeBatch(FlowRuleBatchOperation operations) {
        Batch batch = new Batch(operations);
        Optional<OpenFlowSwitch> sw = connected(operations.deviceId());
        if (sw.isEmpty()) {
            operations.getOperations().forEach(entry -> batch.failures.add(entry.target()));
            service.batchOperationCompleted(operations.id(), batch.outcome());
            return;
        }
        OFFactory factory = sw.get().factory();
        // A set, because stock ONOS does not keep the order within a batch either.
        Set<OFMessage> mods = new HashSet<>();
        for (FlowRuleBatchEntry entry : operations.getOperations()) {
            mods.add(flowMod(factory, entry.operator(), entry.target(), operations.id()));
        }
        List<OFMessage> messages = new ArrayList<>(mods);
        messages.add(factory.buildBarrierRequest().setXid(operations.id()).build());
        pending.put(operations.id(), batch);
        written.add(operations.deviceId(), mods.size());
        sw.get().sendMsg(messages);
    }

    private static OFFlowMod flowMod(
            OFFactory factory, FlowRuleBatchEntry.FlowRuleOperation operation, FlowRule rule, long xid) {
        OFFlowMod.Builder mod;
        if (operation == FlowRuleBatchEntry.FlowRuleOperation.REMOVE) {
            mod = factory.buildFlowDeleteStrict();
        } else {
            mod = operation == FlowRuleBatchEntry.FlowRuleOperation.ADD
                    ? factory.buildFlowAdd()
                    : factory.buildFlowModify();
            mod.setInstructions(Treatments.write(factory, rule.treatment()));
        }
        return mod.setXid(xid)
                .setCookie(U64.of(rule.id().value()))
                .setBufferId(OFBufferId.NO_BUFFER)
                .setTableId(TableId.of(rule.tableId()))
                .setPriority(rule.priority())
                .setHardTimeout(rule.hardTimeout())
                .setFlags(REPORT_REMOVAL)
                .setMatch(Selectors.write(factory, rule.selector()))
                .build();
    }

    @Override
    void poll(OpenFlowSwitch sw) {
        DeviceId device = deviceId(sw.getDpid());
        // Stock ONOS pauses like this after a burst of rules or a lost reply. Here it takes no cause.
        if (++polls % POLLS_BETWEEN_PAUSES == 0) {
            LOG.info("Not polling {} for {} s", device, POLLS_IN_A_PAUSE * POLL_SECONDS);
            pollsToSkip.setCount(device, POLLS_IN_A_PAUSE);
        }
        if (pollsToSkip.remove(device)) {
            return;
        }
        // As stock ONOS does, leave out a switch that is taking many rules, or whose last reply is still in the queue.
        if (written.setCount(device, 0) > BUSY_RULES_PER_POLL || (!awaited.add(device) && reading.get() > 0)) {
            return;
        }
        sw.sendMsg(sw.factory()
                .buildFlowStatsRequest()
                .setMatch(sw.factory().matchWildcardAll())
                .setTableId(TableId.ALL)
                .setOutPort(OFPort.ANY)
                .build());
    }

    @Override
    public void handleMessage(Dpid dpid, OFMessage message) {
        DeviceId device = deviceId(dpid);
        if (message instanceof OFFlowStatsReply) {
            read(device, (OFFlowStatsReply) message);
        } else if (message instanceof OFFlowRemoved) {
            service.flowRemoved(removed(device, (OFFlowRemoved) message));
        } else if (message instanceof OFBarrierReply) {
            Batch batch = pending.asMap().remove(message.getXid());
            if (batch != null) {
                service.batchOperationCompleted(message.getXid(), batch.outcome());
            }
        } else if (message instanceof OFErrorMsg) {
            LOG.warn("{} answered with {}", device, ((OFErrorMsg) message).getErrType());
            Batch batch = pending.getIfPresent(message.getXid());
            ByteBuffer refused =
                    ByteBuffer.wrap(((OFErrorMsg) message).getData().getData());
            if (batch != null
                    && RULE_ERRORS.contains(((OFErrorMsg) message).getErrType())
                    && refused.remaining() >= COOKIE_OFFSET + Long.BYTES) {
                batch.fail(refused.getLong(COOKIE_OFFSET));
            }
        }
    }

    private void read(DeviceId device, OFFlowStatsReply table) {
        reading.incrementAndGet();
        try {
            service.pushFlowMetrics(
                    device,
                    table.getEntries().stream()
                            .map(entry -> added(device, entry))
                            .collect(Collectors.toList()));
        } finally {
            reading.decrementAndGet();
            awaited.remove(device);
        }
    }

    private void expired(RemovalNotification<Long, Batch> removal) {
        if (removal.getCause() == RemovalCause.EXPIRED) {
            Batch batch = removal.getValue();
            service.batchOperationCompleted(
                    removal.getKey(),
                    new CompletedBatchOperation(
                            false, ImmutableSet.copyOf(batch.failures), batch.operations.deviceId()));
        }
    }

    private static FlowEntry added(DeviceId device, OFFlowStatsEntry entry) {
        FlowRule rule = rule(device, entry.getTableId(), entry.getPriority(), entry.getCookie(), entry.getMatch())
                .withTreatment(Treatments.read(entry.getInstructions()))
                .build();
        return new DefaultFlowEntry(
                rule,
                FlowEntry.FlowEntryState.ADDED,
                entry.getDurationSec(),
                entry.getPacketCount().getValue(),
                entry.getByteCount().getValue());
    }

    private static FlowEntry removed(DeviceId device, OFFlowRemoved entry) {
        FlowRule rule = rule(device, entry.getTableId(), entry.getPriority(), entry.getCookie(), entry.getMatch())
                .withReason(FlowRule.FlowRemoveReason.parseShort(
                        OFFlowRemovedReasonSerializerVer14.toWireValue(entry.getReason())))
                .build();
        return new DefaultFlowEntry(
                rule,
                FlowEntry.FlowEntryState.REMOVED,
                entry.getDurationSec(),
                entry.getPacketCount().getValue(),
                entry.getByteCount().getValue());
    }

    private static FlowRule.Builder rule(DeviceId device, TableId table, int priority, U64 cookie, Match match) {
        return DefaultFlowRule.builder()
                .forDevice(device)
                .forTable(table.getValue())
                .withPriority(priority)
                .withCookie(cookie.getValue())
                .withSelector(Selectors.read(match))
                .withIdleTimeout(0);
    }

    /** A batch that awaits its barrier reply. */
    private static final class Batch {
        private final FlowRuleBatchOperation operations;
        private final Set<FlowRule> failures = ConcurrentHashMap.newKeySet();

        Batch(FlowRuleBatchOperation operations) {
            this.operations = operations;
        }

        void fail(long cookie) {
            operations.getOperations().stream()
                    .map(FlowRuleBatchEntry::target)
                    .filter(rule -> rule.id().value() == cookie)
                    .forEach(failures::add);
        }

        CompletedBatchOperation outcome() {
            return new CompletedBatchOperation(
                    failures.isEmpty(), ImmutableSet.copyOf(failures), operations.deviceId());
        }
    }
}
