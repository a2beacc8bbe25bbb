package org.chainloom.control.onos;

import com.google.common.collect.Streams;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.chainloom.api.ChainService;
import org.chainloom.control.install.HeldEntry;
import org.chainloom.steer.GroupEntry;
import org.chainloom.steer.SwitchEntry;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.group.DefaultGroupDescription;
import org.onosproject.net.group.DefaultGroupKey;
import org.onosproject.net.group.Group;
import org.onosproject.net.group.GroupBuckets;
import org.onosproject.net.group.GroupKey;
import org.onosproject.net.group.GroupService;

/** Groups in ONOS's group service. */
final class OnosGroups implements OnosSwitches.Polled {
    private final ApplicationId app;
    private final GroupService groups;

    OnosGroups(ApplicationId app, GroupService groups) {
        this.app = app;
        this.groups = groups;
    }

    @Override
    public void add(SwitchEntry entry) {
        GroupEntry group = (GroupEntry) entry;
        GroupBuckets buckets = new GroupBuckets(group.buckets());
        Group held = groups.getGroup(group.device(), key(group));
        if (held == null) {
            groups.addGroup(new DefaultGroupDescription(
                    group.device(), group.type(), buckets, key(group), group.number(), app));
        } else if (!entry(held).equals(group)) {
            groups.setBucketsForGroup(group.device(), key(group), buckets, key(group), app);
        }
    }

    @Override
    public void remove(SwitchEntry entry) {
        groups.removeGroup(entry.device(), key((GroupEntry) entry), app);
    }

    @Override
    public HeldEntry.State state(SwitchEntry entry) {
        Group held = groups.getGroup(entry.device(), key((GroupEntry) entry));
        // ONOS sends a group when it stores it, but confirms it only after a poll, up to 10 s later. The switch's
        // answer
        // to the first rule that uses it says as much. Until ONOS has audited a switch's groups, it stores none.
        return held == null || !entry(held).equals(entry) || held.state() == Group.GroupState.PENDING_DELETE
                ? HeldEntry.State.PENDING
                : HeldEntry.State.LISTED;
    }

    @Override
    public List<HeldEntry> held(DeviceId device) {
        return Streams.stream(groups.getGroups(device, app))
                .filter(group -> group.state() != Group.GroupState.PENDING_DELETE)
                .map(group -> new HeldEntry(entry(group), state(group)))
                .collect(Collectors.toList());
    }

    /** Those of every application. */
    List<GroupEntry> all(DeviceId device) {
        return Streams.stream(groups.getGroups(device)).map(OnosGroups::entry).collect(Collectors.toList());
    }

    private static HeldEntry.State state(Group group) {
        return group.state() == Group.GroupState.ADDED ? HeldEntry.State.LISTED : HeldEntry.State.PENDING;
    }

    private static GroupEntry entry(Group group) {
        return new GroupEntry(
                group.deviceId(), group.id().id(), group.type(), group.buckets().buckets());
    }

    private static GroupKey key(GroupEntry group) {
        return new DefaultGroupKey((ChainService.APP_NAME + "/" + group.number()).getBytes(StandardCharsets.UTF_8));
    }
}
