package org.chainloom.lab.faults;

import static org.chainloom.lab.faults.Implants.call;
import static org.chainloom.lab.faults.Implants.field;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Makes the running app's embedders throw on any problem that holds the named chain. */
public final class PlannerBug implements Function<Object, Object> {
    static final String MESSAGE = "a planted bug";

    private final Function<Object, Object> embedders;
    private final String chain;

    private PlannerBug(Function<Object, Object> embedders, String chain) {
        this.embedders = embedders;
        this.chain = chain;
    }

    /** Returns the shell command that plants the bug. It lasts until the app is deactivated. */
    static String command(String chain) {
        return Implants.command(PlannerBug.class, "plant", "org.chainloom.api.ChainInsightService", chain);
    }

    @SuppressWarnings("unchecked")
    public static void plant(Object service, String chain) throws ReflectiveOperationException {
        // Dry runs share their solver with the controller.
        Object dryRun = ((Supplier<?>) field(service, "dryRuns").get(service)).get();
        Object solver = field(dryRun, "solver").get(dryRun);
        Field embedders = field(solver, "embedders");
        embedders.set(solver, new PlannerBug((Function<Object, Object>) embedders.get(solver), chain));
    }

    @Override
    public Object apply(Object algorithm) {
        Object embedder = embedders.apply(algorithm);
        InvocationHandler handler = (proxy, method, arguments) -> {
            for (Object request : (List<?>) call(arguments[0], "requests")) {
                if (chain.equals(call(request, "id"))) {
                    throw new IllegalStateException(MESSAGE);
                }
            }
            return method.invoke(embedder, arguments);
        };
        Class<?> type = embedder.getClass();
        return Proxy.newProxyInstance(type.getClassLoader(), type.getInterfaces(), handler);
    }
}
