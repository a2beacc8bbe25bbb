package org.chainloom.control.netcfg;

import org.chainloom.control.intent.Overlay;
import org.onosproject.net.config.NetworkConfigService;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Wires {@link FunctionsRoute} into what ONOS's REST API looks up. */
@Component(immediate = true)
public final class ConfigNorthbound {
    @Reference
    private NetworkConfigService config;

    private Overlay overlay;

    @Activate
    void activate(BundleContext context) {
        overlay = new Overlay(context, FrameworkUtil.getBundle(NetworkConfigService.class));
        overlay.cover(NetworkConfigService.class, FunctionsRoute.around(config));
    }

    @Deactivate
    void deactivate() {
        overlay.close();
    }
}
