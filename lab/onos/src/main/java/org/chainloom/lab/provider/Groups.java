package org.chainloom.lab.provider;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.ImmutableBiMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.group.DefaultGroup;
import org.onosproject.net.group.DefaultGroupBucket;
import org.onosproject.net.group.Group;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupBuckets;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.net.group.GroupOperation;
import org.onosproject.net.group.GroupOperations;
import org.onosproject.net.group.GroupProvider;
import org.onosproject.net.group.GroupProviderRegistry;
import org.onosproject.net.group.GroupProviderService;
import org.onosproject.net.group.StoredGroupBucketEntry;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.projectfloodlight.openflow.protocol.OFBucket;
import org.projectfloodlight.openflow.protocol.OFBucketCounter;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsReply;
import org.projectfloodlight.openflow.protocol.OFGroupMod;
import org.projectfloodlight.openflow.protocol.OFGroupStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupStatsReply;
import org.projectfloodlight.openflow.protocol.OFGroupType;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.errormsg.OFGroupModFailedErrorMsg;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;

/** Writes groups. Nothing confirms one: it becomes {@code ADDED} when a poll finds it in the switch. */
final class Groups extends SwitchProvider implements GroupProvider {
    private static final int POLL_SECONDS = 10;
    private static final ImmutableBiMap<GroupDescription.Type, OFGroupType> TYPES = ImmutableBiMap.of(
            GroupDescription.Type.ALL, OFGroupType.ALL,
            GroupDescription.Type.INDIRECT, OFGroupType.INDIRECT,
            GroupDescription.Type.SELECT, OFGroupType.SELECT,
            GroupDescription.Type.FAILOVER, OFGroupType.FF);

    /** Between the numbers of flow batches and those of meters, so that an error finds its own request. */
    private final AtomicLong xids = new AtomicLong(1L << 29);

    private final Cache<Long, GroupOperation> recent =
            CacheBuilder.newBuilder().expireAfterWrite(30, TimeUnit.SECONDS).build();
    private final Map<Dpid, List<OFGroupStatsEntry>> counters = new ConcurrentHashMap<>();
    private GroupProviderService service;

    Groups(OpenFlowController controller) {
        super(controller, POLL_SECONDS);
    }

    void start(GroupProviderRegistry registry, Lifetime lifetime) {
        service = registry.register(this);
        lifetime.atEnd(() -> registry.unregister(this));
        follow("groups", lifetime);
    }

    @Override
    public void performGroupOperation(DeviceId device, GroupOperations operations) {
        connected(device).ifPresent(sw -> operations.operations().forEach(operation -> send(sw, operation)));
    }

    private void send(OpenFlowSwitch sw, GroupOperation operation) {
        OFFactory factory = sw.factory();
        OFGroupMod.Builder mod;
        if (operation.opType() == GroupOperation.Type.DELETE) {
            mod = factory.buildGroupDelete();
        } else {
            mod = operation.opType() == GroupOperation.Type.ADD ? factory.buildGroupAdd() : factory.buildGroupModify();
            mod.setBuckets(operation.buckets().buckets().stream()
                    .map(bucket -> write(factory, bucket))
                    .collect(Collectors.toList()));
        }
        long xid = xids.incrementAndGet();
        recent.put(xid, operation);
        sw.sendMsg(mod.setXid(xid)
                .setGroup(OFGroup.of(operation.groupId().id()))
                .setGroupType(TYPES.get(operation.groupType()))
                .build());
    }

    private static OFBucket write(OFFactory factory, GroupBucket bucket) {
        boolean watches = bucket.type() == GroupDescription.Type.FAILOVER;
        return factory.buildBucket()
                .setActions(Treatments.actions(factory, bucket.treatment()))
                .setWeight(bucket.type() == GroupDescription.Type.SELECT ? bucket.weight() : 0)
                .setWatchPort(
                        watches && bucket.watchPort() != null
                                ? OFPort.of((int) bucket.watchPort().toLong())
                                : OFPort.ANY)
                .setWatchGroup(
                        watches && bucket.watchGroup() != null
                                ? OFGroup.of(bucket.watchGroup().id())
                                : OFGroup.ANY)
                .build();
    }

    /** Asks for the groups' counters, and on that answer for the groups. */
    @Override
    void poll(OpenFlowSwitch sw) {
        sw.sendMsg(sw.factory().buildGroupStatsRequest().setGroup(OFGroup.ALL).build());
    }

    @Override
    public void handleMessage(Dpid dpid, OFMessage message) {
        DeviceId device = deviceId(dpid);
        if (message instanceof OFGroupStatsReply) {
            counters.put(dpid, ((OFGroupStatsReply) message).getEntries());
            connected(device)
                    .ifPresent(sw ->
                            sw.sendMsg(sw.factory().buildGroupDescStatsRequest().build()));
        } else if (message instanceof OFGroupDescStatsReply) {
            Map<GroupId, DefaultGroup> groups = ((OFGroupDescStatsReply) message)
                    .getEntries().stream()
                            .map(entry -> read(device, entry))
                            .collect(Collectors.toMap(Group::id, group -> group));
            for (OFGroupStatsEntry counts : counters.getOrDefault(dpid, List.of())) {
                groups.computeIfPresent(id(counts.getGroup()), (id, group) -> count(group, counts));
            }
            service.pushGroupMetrics(device, new ArrayList<>(groups.values()));
        } else if (message instanceof OFGroupModFailedErrorMsg) {
            GroupOperation operation = recent.getIfPresent(message.getXid());
            if (operation != null) {
                String code = ((OFGroupModFailedErrorMsg) message).getCode().name();
                service.groupOperationFailed(
                        device,
                        GroupOperation.createFailedGroupOperation(
                                operation, GroupOperation.GroupMsgErrorCode.valueOf(code)));
            }
        }
    }

    private static GroupId id(OFGroup group) {
        return new GroupId(group.getGroupNumber());
    }

    private static DefaultGroup read(DeviceId device, OFGroupDescStatsEntry entry) {
        List<GroupBucket> buckets = entry.getBuckets().stream()
                .map(bucket -> read(entry.getGroupType(), bucket))
                .collect(Collectors.toList());
        return new DefaultGroup(
                id(entry.getGroup()), device, TYPES.inverse().get(entry.getGroupType()), new GroupBuckets(buckets));
    }

    private static GroupBucket read(OFGroupType type, OFBucket bucket) {
        TrafficTreatment actions = Treatments.readActions(bucket.getActions());
        switch (type) {
            case SELECT:
                return DefaultGroupBucket.createSelectGroupBucket(actions, (short) bucket.getWeight());
            case FF:
                PortNumber watched = PortNumber.portNumber(bucket.getWatchPort().getPortNumber());
                return DefaultGroupBucket.createFailoverGroupBucket(actions, watched, id(bucket.getWatchGroup()));
            case ALL:
                return DefaultGroupBucket.createAllGroupBucket(actions);
            default:
                return DefaultGroupBucket.createIndirectGroupBucket(actions);
        }
    }

    private static DefaultGroup count(DefaultGroup group, OFGroupStatsEntry counts) {
        group.setLife(counts.getDurationSec());
        group.setReferenceCount(counts.getRefCount());
        group.setPackets(counts.getPacketCount().getValue());
        group.setBytes(counts.getByteCount().getValue());
        List<GroupBucket> buckets = group.buckets().buckets();
        for (int i = 0; i < Math.min(buckets.size(), counts.getBucketStats().size()); i++) {
            OFBucketCounter counter = counts.getBucketStats().get(i);
            ((StoredGroupBucketEntry) buckets.get(i))
                    .setPackets(counter.getPacketCount().getValue());
            ((StoredGroupBucketEntry) buckets.get(i))
                    .setBytes(counter.getByteCount().getValue());
        }
        return group;
    }
}
