package org.chainloom.lab.provider;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import org.onosproject.net.DeviceId;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowEventListener;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.OpenFlowSwitchListener;
import org.onosproject.openflow.controller.RoleState;
import org.projectfloodlight.openflow.protocol.OFPortStatus;

/** A provider that follows the switches of the OpenFlow controller, and may poll those that this node masters. */
abstract class SwitchProvider extends AbstractProvider implements OpenFlowSwitchListener, OpenFlowEventListener {
    private final OpenFlowController controller;
    private final Map<Dpid, Future<?>> polls = new ConcurrentHashMap<>();
    private final int pollSeconds;
    private ScheduledExecutorService thread;

    SwitchProvider(OpenFlowController controller, int pollSeconds) {
        super(Southbound.ID);
        this.controller = controller;
        this.pollSeconds = pollSeconds;
    }

    static DeviceId deviceId(Dpid dpid) {
        return DeviceId.deviceId(Dpid.uri(dpid));
    }

    /** Asks a switch for its statistics. */
    abstract void poll(OpenFlowSwitch sw);

    final void follow(String name, Lifetime lifetime) {
        thread = lifetime.thread(name);
        controller.addListener(this);
        controller.addEventListener(this);
        lifetime.atEnd(() -> controller.removeListener(this));
        lifetime.atEnd(() -> controller.removeEventListener(this));
        controller.getSwitches().forEach(sw -> switchAdded(sw.getDpid()));
    }

    final OpenFlowController controller() {
        return controller;
    }

    final Optional<OpenFlowSwitch> connected(DeviceId device) {
        return Optional.ofNullable(controller.getSwitch(Dpid.dpid(device.uri())));
    }

    @Override
    public void switchAdded(Dpid dpid) {
        Runnable poll = () -> connected(deviceId(dpid))
                .filter(sw -> sw.getRole() == RoleState.MASTER)
                .ifPresent(this::poll);
        cancel(polls.put(dpid, Lifetime.every(thread, pollSeconds, poll)));
    }

    @Override
    public void switchRemoved(Dpid dpid) {
        cancel(polls.remove(dpid));
    }

    private static void cancel(Future<?> poll) {
        if (poll != null) {
            poll.cancel(false);
        }
    }

    @Override
    public void switchChanged(Dpid dpid) {}

    @Override
    public void portChanged(Dpid dpid, OFPortStatus status) {}

    @Override
    public void receivedRoleReply(Dpid dpid, RoleState requested, RoleState response) {}
}
