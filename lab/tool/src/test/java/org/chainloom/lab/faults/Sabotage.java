package org.chainloom.lab.faults;

import static org.chainloom.lab.faults.Implants.call;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Takes from a running ONOS what no REST route or command can. The public methods run inside it. */
public final class Sabotage {
    private static final Map<Object, List<Object>> HANDLERS = new HashMap<>();

    private Sabotage() {}

    /** Returns the shell command that empties all of Chainloom's maps. */
    static String emptyStore() {
        return Implants.command(Sabotage.class, "empty", "org.onosproject.store.service.StorageService", "");
    }

    public static void empty(Object storage) throws ReflectiveOperationException {
        for (String name : List.of("submissions", "standings", "notes", "changes")) {
            call(map(storage, "chainloom-" + name), "clear");
        }
    }

    /** Opens one of ONOS's consistent maps, for text. */
    static Object map(Object storage, String name) throws ReflectiveOperationException {
        Object serializer = load(storage, "org.onosproject.store.service.Serializer")
                .getMethod("forTypes", Class[].class)
                .invoke(null, (Object) new Class<?>[] {String.class});
        Object builder = call(storage, "consistentMapBuilder");
        call(builder, "withName", name);
        call(builder, "withSerializer", serializer);
        return call(builder, "build");
    }

    /** Returns the shell command after which ONOS knows of no meters on a switch, until that connects again. */
    static String takeMeters(String device) {
        return Implants.command(Sabotage.class, "forgetMeters", "org.onosproject.net.meter.MeterStore", device);
    }

    public static void forgetMeters(Object store, String device) throws ReflectiveOperationException {
        Object id = load(store, "org.onosproject.net.DeviceId")
                .getMethod("deviceId", String.class)
                .invoke(null, device);
        call(store, "deleteMeterFeatures", id);
    }

    /** Returns the shell command that runs another while no application handles ARP. */
    static String withoutArp(String command) {
        return Implants.command(
                        Sabotage.class, "dropHandlers", "org.onosproject.net.neighbour.NeighbourResolutionService", "")
                + "; " + command + "; ($loader loadClass '" + Sabotage.class.getName() + "') returnHandlers $service";
    }

    public static void dropHandlers(Object neighbours) throws ReflectiveOperationException {
        ((Map<?, ?>) call(neighbours, "getHandlerRegistrations"))
                .forEach((port, handlers) -> HANDLERS.put(port, new ArrayList<>((Collection<?>) handlers)));
        forEachHandler(neighbours, "unregisterNeighbourHandler");
    }

    public static void returnHandlers(Object neighbours) throws ReflectiveOperationException {
        forEachHandler(neighbours, "registerNeighbourHandler");
    }

    private static void forEachHandler(Object neighbours, String method) throws ReflectiveOperationException {
        for (Map.Entry<Object, List<Object>> port : HANDLERS.entrySet()) {
            for (Object registration : port.getValue()) {
                call(neighbours, method, port.getKey(), call(registration, "handler"), call(registration, "appId"));
            }
        }
    }

    private static Class<?> load(Object service, String name) throws ClassNotFoundException {
        return service.getClass().getClassLoader().loadClass(name);
    }
}
