package org.chainloom.lab.onos;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.Map;
import javassist.CannotCompileException;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.LoaderClassPath;
import javassist.NotFoundException;
import javassist.expr.ExprEditor;
import javassist.expr.MethodCall;

/** Changes, as they are loaded, the classes of ONOS's libraries that the lab cannot use as they are published. */
public final class Agent implements ClassFileTransformer {
    /** While this system property of a node is {@code stock}, its Atomix takes snapshots as published. */
    public static final String ATOMIX = "lab.atomix";

    private static final Map<String, Patch> PATCHES = Map.of(
            "io/netty/bootstrap/AbstractBootstrap", Agent::bindToLoopback,
            "io/atomix/protocols/raft/service/RaftServiceContext", Agent::snapshotOwnSessions);

    private static final String TO_LOOPBACK = "int port = ((java.net.InetSocketAddress) $1).getPort();"
            + "port = port == 6653 ? Integer.getInteger(\"lab.port.openflow\").intValue() : port == 6633 ? 0 : port;"
            + "$1 = new java.net.InetSocketAddress(\"127.0.0.1\", port);";

    private interface Patch {
        void apply(CtClass type) throws NotFoundException, CannotCompileException;
    }

    private Agent() {}

    public static void premain(String arguments, Instrumentation instrumentation) {
        instrumentation.addTransformer(new Agent());
    }

    @Override
    public byte[] transform(ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] code) {
        if (name == null || !PATCHES.containsKey(name)) {
            return null;
        }
        try {
            ClassPool pool = new ClassPool(true);
            pool.appendClassPath(new LoaderClassPath(loader));
            CtClass type = pool.makeClass(new ByteArrayInputStream(code));
            PATCHES.get(name).apply(type);
            return type.toBytecode();
        } catch (IOException | NotFoundException | CannotCompileException e) {
            // The JVM ignores what a transformer throws, and would go on, say, to listen on every address.
            System.err.println("Cannot change " + name + ": " + e);
            Runtime.getRuntime().halt(1);
            return code;
        }
    }

    /**
     * ONOS binds its OpenFlow and cluster ports, which ask for no password, to every address and has no setting for
     * that. The OpenFlow ports are moved here too: ONOS opens the default ones before it reads its setting, and would
     * meet another lab there.
     */
    private static void bindToLoopback(CtClass bootstrap) throws NotFoundException, CannotCompileException {
        bootstrap.getDeclaredMethod("doBind").insertBefore("{" + TO_LOOPBACK + "}");
    }

    /**
     * Atomix saves every store's sessions with each store. After a restart they all belong to the store that is read
     * first, so what was written since the snapshot is lost, and later writes to ONOS's own stores fail.
     */
    private static void snapshotOwnSessions(CtClass context) throws NotFoundException, CannotCompileException {
        context.getDeclaredMethod("takeSnapshot").instrument(new ExprEditor() {
            @Override
            public void edit(MethodCall call) throws CannotCompileException {
                if ("getSessions".equals(call.getMethodName())) {
                    call.replace("$_ = \"stock\".equals(System.getProperty(\"" + ATOMIX + "\"))"
                            + " ? $proceed($$) : $0.getSessions(this.primitiveId);");
                }
            }
        });
    }
}
