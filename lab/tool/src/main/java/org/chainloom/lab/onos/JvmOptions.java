package org.chainloom.lab.onos;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.stream.Collectors;

/** Options that more than one of the lab's JVMs take. */
final class JvmOptions {
    private static final String JAVA_OPTIONS = "CHAINLOOM_LAB_JAVA_OPTS";
    private static final String OPENED = "java.io java.lang java.lang.invoke java.lang.reflect java.net java.nio"
            + " java.security java.time java.util java.util.concurrent java.util.concurrent.atomic jdk.internal.misc"
            + " jdk.internal.ref sun.nio.ch sun.net.www.protocol.file sun.net.www.protocol.ftp"
            + " sun.net.www.protocol.http sun.net.www.protocol.https sun.net.www.protocol.jar sun.net.www.content.text";

    private JvmOptions() {}

    /** Returns what ONOS and Atomix need on a Java after 11. */
    static List<String> openedPackages() {
        return Splitter.on(' ').splitToList(OPENED).stream()
                .map(name -> "--add-opens=java.base/" + name + "=ALL-UNNAMED")
                .collect(Collectors.toList());
    }

    /** Returns the user's own options for ONOS. */
    static List<String> fromEnvironment() {
        return Splitter.on(' ').omitEmptyStrings().splitToList(System.getenv().getOrDefault(JAVA_OPTIONS, ""));
    }
}
