package org.chainloom.lab.faults;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Runs a test's class inside ONOS. The shell loads it apart from every bundle, so it reaches them by reflection. */
final class Implants {
    private Implants() {}

    /** Returns the shell command that calls a static method with an OSGi service and some words. */
    static String command(Class<?> implant, String method, String service, String words) {
        return "service = ($.context service ($.context serviceReference " + service + "));"
                + " type = (($.context bundle) loadClass java.net.URLClassLoader);"
                + " loader = ($type newInstance [(new java.net.URL '"
                + implant.getProtectionDomain().getCodeSource().getLocation()
                + "')]); ($loader loadClass '" + implant.getName() + "') " + method + " $service " + words;
    }

    /** Calls the method of that name that takes these arguments. */
    static Object call(Object target, String name, Object... arguments) throws ReflectiveOperationException {
        Method method = Arrays.stream(target.getClass().getMethods())
                .filter(found -> found.getName().equals(name) && takes(found, arguments))
                .findAny()
                .orElseThrow(() -> new NoSuchMethodException(name));
        method.setAccessible(true);
        return method.invoke(target, arguments);
    }

    private static boolean takes(Method method, Object... arguments) {
        Class<?>[] types = method.getParameterTypes();
        return types.length == arguments.length
                && IntStream.range(0, types.length).allMatch(i -> types[i].isInstance(arguments[i]));
    }

    static Field field(Object owner, String name) throws NoSuchFieldException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
