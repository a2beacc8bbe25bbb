package org.chainloom.steer;

import java.util.List;
import org.chainloom.api.Hop;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.group.DefaultGroupBucket;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupDescription;

/** What a fast-failover group does: it sends tagged packets over a link, or while that is down into a backup tunnel. */
final class Failover {
    private final Encapsulation tags;
    private final ConnectPoint port;
    private final int tag;
    private final ConnectPoint backupPort;
    private final int backupTag;

    /** Whether the backup leaves by the port that the packets came in on, as it does in a ring. */
    private final boolean turnsBack;

    Failover(Encapsulation tags, ConnectPoint in, Hop link, int tag, Hop backup, int backupTag) {
        this.tags = tags;
        this.port = link.src();
        this.tag = tag;
        this.backupPort = backup.src();
        this.backupTag = backupTag;
        this.turnsBack = in.equals(backup.src());
    }

    DeviceId device() {
        return port.deviceId();
    }

    GroupEntry entry(int number) {
        return new GroupEntry(
                device(),
                number,
                GroupDescription.Type.FAILOVER,
                List.of(bucket(port, tag, false), bucket(backupPort, backupTag, turnsBack)));
    }

    private GroupBucket bucket(ConnectPoint out, int next, boolean back) {
        TrafficTreatment.Builder actions = DefaultTrafficTreatment.builder();
        tags.set(actions, next);
        return DefaultGroupBucket.createFailoverGroupBucket(
                actions.setOutput(back ? PortNumber.IN_PORT : out.port()).build(), out.port(), null);
    }

    private List<Object> parts() {
        return List.of(tags.name(), port, tag, backupPort, backupTag, turnsBack);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Failover && parts().equals(((Failover) other).parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }
}
