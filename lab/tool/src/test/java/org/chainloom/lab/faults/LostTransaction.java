package org.chainloom.lab.faults;

import static org.chainloom.lab.faults.Implants.call;
import static org.chainloom.lab.faults.Implants.field;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Leaves in ONOS's resource store what a node leaves that dies in the middle of an allocation. */
public final class LostTransaction {
    private static final String STORE = "org.onosproject.net.resource.ResourceStore";

    private LostTransaction() {}

    /**
     * Returns the shell command that starts to allocate, for the chains, a second time what they hold of a port. It
     * stops with the port locked, before or after the decision to commit has been recorded. Its owner, this
     * node, lives on until {@link #orphanAll}.
     */
    static String command(String port, boolean decided) {
        return Implants.command(LostTransaction.class, "plant", STORE, port + " " + decided);
    }

    /** Returns the shell command that puts every half-done transaction in the name of a node that has left. */
    static String orphanAll() {
        return Implants.command(LostTransaction.class, "orphan", "org.onosproject.store.atomix.impl.AtomixManager", "");
    }

    public static void orphan(Object manager) throws ReflectiveOperationException {
        Object service = call(call(manager, "getAtomix"), "getTransactionService");
        Object records = call(field(service, "transactions").get(service), "sync");
        for (Object id : (Collection<?>) call(service, "getActiveTransactions")) {
            Object versioned = call(records, "get", id);
            Object record = versioned == null ? null : call(versioned, "value");
            if (record != null && !field(record, "state").get(record).toString().equals("ACTIVE")) {
                Field owner = field(record, "coordinator");
                owner.set(
                        record, owner.getType().getMethod("from", String.class).invoke(null, "departed"));
                call(records, "put", id, record);
            }
        }
    }

    public static void plant(Object store, String port, boolean decided) throws ReflectiveOperationException {
        Object chains = store.getClass()
                .getClassLoader()
                .loadClass("org.onosproject.net.ResourceGroup")
                .getMethod("of", String.class)
                .invoke(null, "org.chainloom");
        Object held = ((Collection<?>) call(store, "getResources", chains))
                .stream()
                        .filter(resource -> resource.toString().contains(port.replace("/", ", ") + ","))
                        .findAny()
                        .orElseThrow();
        Object context = call(call(field(store, "service").get(store), "transactionContextBuilder"), "build");
        call(context, "begin");
        Object part = call(field(store, "continuousStore").get(store), "transactional", context);
        call(part, "allocate", call(chains, "consumerId"), held);

        CompletableFuture<Object> stopped =
                stop(field(context, "atomixTransaction").get(context), decided);
        call(context, "commit");
        stopped.join();
    }

    /** Makes a transaction wait for ever between its two phases, and tells when it has got there. */
    private static CompletableFuture<Object> stop(Object transaction, boolean decided)
            throws ReflectiveOperationException {
        Field field = field(transaction, "transactionService");
        Object service = field.get(transaction);
        CompletableFuture<Object> stopped = new CompletableFuture<>();
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (!"committing".equals(method.getName())) {
                return method.invoke(service, arguments);
            }
            if (decided) {
                ((CompletableFuture<?>) method.invoke(service, arguments)).thenAccept(stopped::complete);
            } else {
                stopped.complete(null);
            }
            return new CompletableFuture<>();
        };
        Class<?> type = field.getType();
        field.set(transaction, Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
        return stopped.orTimeout(1, TimeUnit.MINUTES);
    }
}
