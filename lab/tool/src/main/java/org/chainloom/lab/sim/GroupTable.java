package org.chainloom.lab.sim;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import com.google.common.hash.Hashing;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.projectfloodlight.openflow.protocol.OFBucket;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupMod;
import org.projectfloodlight.openflow.protocol.OFGroupModCommand;
import org.projectfloodlight.openflow.protocol.OFGroupModFailedCode;
import org.projectfloodlight.openflow.protocol.OFGroupStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupType;
import org.projectfloodlight.openflow.protocol.action.OFActionGroup;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionApplyActions;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.U64;

/** A switch's groups, with their counters. */
final class GroupTable {
    private final Map<OFGroup, Entry> groups = new TreeMap<>();
    private final FlowTable rules;
    private final Ports ports;

    GroupTable(FlowTable rules, Ports ports) {
        this.rules = rules;
        this.ports = ports;
    }

    private static Stream<OFGroup> usedBy(List<OFInstruction> instructions) {
        return Streams.stream(Iterables.filter(instructions, OFInstructionApplyActions.class))
                .flatMap(apply -> Streams.stream(Iterables.filter(apply.getActions(), OFActionGroup.class)))
                .map(OFActionGroup::getGroup);
    }

    boolean hasAllOf(List<OFInstruction> instructions) {
        return usedBy(instructions).allMatch(groups::containsKey);
    }

    /** Obeys an order, or returns why not. Deleting a group deletes the rules that use it. */
    Optional<OFGroupModFailedCode> write(OFGroupMod mod) {
        OFGroup id = mod.getGroup();
        if (mod.getCommand() == OFGroupModCommand.DELETE) {
            groups.remove(id);
            rules.removeIf(rule -> usedBy(rule.instructions()).anyMatch(id::equals));
        } else if (groups.containsKey(id) == (mod.getCommand() == OFGroupModCommand.ADD)) {
            return Optional.of(
                    groups.containsKey(id) ? OFGroupModFailedCode.GROUP_EXISTS : OFGroupModFailedCode.UNKNOWN_GROUP);
        } else {
            groups.put(id, new Entry(mod));
        }
        return Optional.empty();
    }

    void clear() {
        groups.clear();
    }

    /** Returns the buckets that take a frame, and counts it there. */
    List<OFBucket> hit(OFGroup id, Frame frame) {
        Entry group = groups.get(id);
        if (group == null) {
            return List.of();
        }
        group.packets++;
        List<OFBucket> buckets = group.mod.getBuckets();
        IntStream chosen = IntStream.range(0, buckets.size());
        if (group.mod.getGroupType() == OFGroupType.FF) {
            chosen = chosen.filter(index -> isLive(buckets.get(index))).limit(1);
        } else if (group.mod.getGroupType() == OFGroupType.SELECT) {
            chosen = select(buckets, frame);
        }
        int[] indexes = chosen.toArray();
        IntStream.of(indexes).forEach(index -> group.bucketPackets[index]++);
        return IntStream.of(indexes).mapToObj(buckets::get).collect(Collectors.toList());
    }

    private boolean isLive(OFBucket bucket) {
        Entry watched = groups.get(bucket.getWatchGroup());
        return (bucket.getWatchPort().equals(OFPort.ANY)
                        || ports.isUp(bucket.getWatchPort().getPortNumber()))
                && (bucket.getWatchGroup().equals(OFGroup.ANY)
                        || (watched != null && watched.mod.getBuckets().stream().anyMatch(this::isLive)));
    }

    /** Picks by a hash that is the same in both directions. As OpenFlow allows, any change may move any connection. */
    private static IntStream select(List<OFBucket> buckets, Frame frame) {
        int ends = Stream.of(MatchField.IPV4_SRC, MatchField.IPV4_DST, MatchField.UDP_SRC, MatchField.UDP_DST)
                .mapToInt(field -> frame.get(field).hashCode())
                .sum();
        int total = buckets.stream().mapToInt(OFBucket::getWeight).sum();
        int left = Math.floorMod(Hashing.murmur3_128().hashInt(ends).asInt(), Math.max(1, total));
        for (int index = 0; index < buckets.size(); index++) {
            left -= buckets.get(index).getWeight();
            if (left < 0) {
                return IntStream.of(index);
            }
        }
        return IntStream.empty();
    }

    List<OFGroupDescStatsEntry> descriptions() {
        return groups.values().stream()
                .map(group -> Connection.OF
                        .buildGroupDescStatsEntry()
                        .setGroup(group.mod.getGroup())
                        .setGroupType(group.mod.getGroupType())
                        .setBuckets(group.mod.getBuckets())
                        .build())
                .collect(Collectors.toList());
    }

    List<OFGroupStatsEntry> statistics() {
        Map<OFGroup, Long> uses = groups.isEmpty()
                ? Map.of()
                : rules.rules()
                        .flatMap(rule -> usedBy(rule.instructions()))
                        .collect(Collectors.groupingBy(id -> id, Collectors.counting()));
        return groups.values().stream()
                .map(group -> Connection.OF
                        .buildGroupStatsEntry()
                        .setGroup(group.mod.getGroup())
                        .setRefCount(uses.getOrDefault(group.mod.getGroup(), 0L))
                        .setPacketCount(U64.of(group.packets))
                        .setBucketStats(IntStream.of(group.bucketPackets)
                                .mapToObj(packets -> Connection.OF.bucketCounter(U64.of(packets), U64.ZERO))
                                .collect(Collectors.toList()))
                        .build())
                .collect(Collectors.toList());
    }

    private static final class Entry {
        private final OFGroupMod mod;
        private final int[] bucketPackets;
        private long packets;

        Entry(OFGroupMod mod) {
            this.mod = mod;
            this.bucketPackets = new int[mod.getBuckets().size()];
        }
    }
}
