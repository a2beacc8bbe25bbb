package org.chainloom.control.install;

import com.google.common.collect.Lists;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.chainloom.api.ChainUnavailableException;
import org.onosproject.core.ApplicationId;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.DeviceId;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.FlowRuleOperationsContext;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.FlowRuleStoreException;

/** The switches behind ONOS's flow rule service. */
public final class OnosSwitches implements Switches {
    private final ApplicationId app;
    private final FlowRuleService flows;
    private final DeviceService devices;
    private final MastershipService mastership;

    public OnosSwitches(ApplicationId app, FlowRuleService flows, DeviceService devices, MastershipService mastership) {
        this.app = app;
        this.flows = flows;
        this.devices = devices;
        this.mastership = mastership;
    }

    @Override
    public boolean isReachable(DeviceId device) {
        return devices.isAvailable(device) && mastership.getMasterFor(device) != null;
    }

    @Override
    public void apply(Collection<FlowRule> add, Collection<FlowRule> remove, Consumer<Set<FlowRule>> refused) {
        FlowRuleOperations.Builder batch = FlowRuleOperations.builder();
        add.forEach(batch::add);
        remove.forEach(batch::remove);
        flows.apply(batch.build(new FlowRuleOperationsContext() {
            @Override
            public void onSuccess(FlowRuleOperations done) {
                refused.accept(Set.of());
            }

            @Override
            public void onError(FlowRuleOperations failed) {
                Set<FlowRule> all = new HashSet<>(add);
                all.addAll(remove);
                Set<FlowRule> named = new HashSet<>();
                failed.stages().forEach(stage -> stage.forEach(operation -> named.add(operation.rule())));
                // A provider may name no rule, or name one in a form that is not ours.
                refused.accept(named.isEmpty() || !all.containsAll(named) ? all : named);
            }
        }));
    }

    @Override
    public List<FlowEntry> entries(DeviceId device) {
        try {
            return Lists.newArrayList(flows.getFlowEntries(device));
        } catch (FlowRuleStoreException e) {
            throw new ChainUnavailableException("the master of device " + device + " does not answer; try again", e);
        }
    }

    @Override
    public boolean isOurs(FlowRule rule) {
        return rule.appId() == app.id();
    }
}
