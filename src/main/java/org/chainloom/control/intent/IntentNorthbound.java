package org.chainloom.control.intent;

import org.chainloom.api.ChainService;
import org.onosproject.codec.CodecService;
import org.onosproject.core.CoreService;
import org.onosproject.net.intent.IntentService;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Wires chains into ONOS's intent northbound for as long as the chain service runs. */
@Component(immediate = true)
public final class IntentNorthbound {
    @Reference
    private ChainService chains;

    @Reference
    private IntentService intents;

    @Reference
    private CodecService codecs;

    @Reference
    private CoreService core;

    private ChainIntentService service;
    private Overlay overlay;

    @Activate
    void activate(BundleContext context) {
        service = new ChainIntentService(intents, chains, core);
        // ONOS's service directory looks a service up on behalf of the bundle that defines its interface.
        overlay = new Overlay(context, FrameworkUtil.getBundle(IntentService.class));
        overlay.cover(IntentService.class, service);
        overlay.cover(CodecService.class, new ChainCodecService(codecs, chains, core));
    }

    @Deactivate
    void deactivate() {
        overlay.close();
        service.close();
    }
}
