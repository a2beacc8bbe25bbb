package org.chainloom.control.intent;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Hashtable;
import java.util.Map;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.hooks.service.EventListenerHook;
import org.osgi.framework.hooks.service.FindHook;
import org.osgi.framework.hooks.service.ListenerHook.ListenerInfo;

/**
 * Registers services that outrank ONOS's own for one bundle, and that no other bundle sees. A component that bound one
 * would be restarted when Chainloom stops. Nothing of ONOS's is unregistered, so closing leaves ONOS as it was.
 */
public final class Overlay implements FindHook, EventListenerHook, AutoCloseable {
    private static final String MARK = "org.chainloom.overlay";

    private final BundleContext context;
    private final Bundle audience;
    /** The latest first, so that the hooks are the last to go. */
    private final Deque<ServiceRegistration<?>> registrations = new ArrayDeque<>();

    public Overlay(BundleContext context, Bundle audience) {
        this.context = context;
        this.audience = audience;
        registrations.push(context.registerService(FindHook.class, this, null));
        registrations.push(context.registerService(EventListenerHook.class, this, null));
    }

    @SuppressWarnings("JdkObsolete") // OSGi takes a Dictionary.
    public <T> void cover(Class<T> type, T service) {
        Map<String, Object> properties = Map.of(MARK, true, Constants.SERVICE_RANKING, Integer.MAX_VALUE);
        registrations.push(context.registerService(type, service, new Hashtable<>(properties)));
    }

    @Override
    public void find(
            BundleContext seeker, String name, String filter, boolean all, Collection<ServiceReference<?>> found) {
        if (found.stream().anyMatch(Overlay::isCover) && !audience.equals(seeker.getBundle())) {
            found.removeIf(Overlay::isCover);
        }
    }

    @Override
    public void event(ServiceEvent event, Map<BundleContext, Collection<ListenerInfo>> listeners) {
        if (isCover(event.getServiceReference())) {
            listeners.clear();
        }
    }

    private static boolean isCover(ServiceReference<?> service) {
        return service.getProperty(MARK) != null;
    }

    @Override
    public void close() {
        while (!registrations.isEmpty()) {
            registrations.pop().unregister();
        }
    }
}
