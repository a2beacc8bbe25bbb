package org.chainloom.lab.onos;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import javassist.CannotCompileException;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.NotFoundException;

/**
 * Keeps a JVM's Netty servers on loopback. ONOS binds its OpenFlow and cluster ports, which ask for no password, to
 * every address and has no setting for that. The OpenFlow ports are moved here too: ONOS opens the default ones before
 * it reads its setting, and would meet another lab there.
 */
public final class LoopbackAgent implements ClassFileTransformer {
    private static final String BOOTSTRAP = "io/netty/bootstrap/AbstractBootstrap";
    private static final String TO_LOOPBACK = "int port = ((java.net.InetSocketAddress) $1).getPort();"
            + "port = port == 6653 ? Integer.getInteger(\"lab.port.openflow\").intValue() : port == 6633 ? 0 : port;"
            + "$1 = new java.net.InetSocketAddress(\"127.0.0.1\", port);";

    private LoopbackAgent() {}

    public static void premain(String arguments, Instrumentation instrumentation) {
        instrumentation.addTransformer(new LoopbackAgent());
    }

    @Override
    public byte[] transform(ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] code) {
        if (!BOOTSTRAP.equals(name)) {
            return null;
        }
        try {
            ClassPool pool = new ClassPool(true);
            pool.appendClassPath(new javassist.LoaderClassPath(loader));
            CtClass bootstrap = pool.makeClass(new ByteArrayInputStream(code));
            bootstrap.getDeclaredMethod("doBind").insertBefore("{" + TO_LOOPBACK + "}");
            return bootstrap.toBytecode();
        } catch (IOException | NotFoundException | CannotCompileException e) {
            // The JVM ignores what a transformer throws, and would go on to listen on every address.
            System.err.println("Cannot confine Netty to loopback: " + e);
            Runtime.getRuntime().halt(1);
            return code;
        }
    }
}
