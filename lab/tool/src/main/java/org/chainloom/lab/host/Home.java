package org.chainloom.lab.host;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One lab's folders and ports. The offset moves them all, so that several labs can run side by side. */
public final class Home {
    public static final String OFFSET = "CHAINLOOM_LAB_OFFSET";
    private static final int MAX_OFFSET = 1000;
    private static final int PORTS_PER_LAB = 10;

    private final Path checkout;
    private final int offset;

    private Home(Path checkout, int offset) {
        this.checkout = checkout;
        this.offset = offset;
    }

    public static Home fromEnvironment() {
        String text = System.getenv().getOrDefault(OFFSET, "");
        int offset = text.matches("\\d{0,4}") ? Integer.parseInt("0" + text) : Integer.MAX_VALUE;
        if (offset > MAX_OFFSET || offset % PORTS_PER_LAB != 0) {
            throw new LabException(
                    OFFSET + " is '" + text + "': give a multiple of " + PORTS_PER_LAB + " from 0 to " + MAX_OFFSET);
        }
        return new Home(Path.of(System.getProperty("chainloom.checkout", "")).toAbsolutePath(), offset);
    }

    /** Returns the first lab of a checkout. */
    public static Home at(Path checkout) {
        return new Home(checkout, 0);
    }

    /** Returns the home of another lab of this checkout, on the next ports. */
    public Home next() {
        return new Home(checkout, (offset + PORTS_PER_LAB) % (MAX_OFFSET + PORTS_PER_LAB));
    }

    public int offset() {
        return offset;
    }

    public Path checkout(String path) {
        return checkout.resolve(path);
    }

    /** Returns the folder that exists from {@code up} to {@code down}. */
    public Path state() {
        return checkout(".lab").resolve(Integer.toString(offset));
    }

    /** Returns the folder of an ONOS node. */
    public Path node(int node) {
        return state().resolve("n" + node);
    }

    /** Returns the folder of the logs, which lies with the build's output so as to outlast a failed run. */
    public Path logs() {
        return checkout("lab/target/logs").resolve(Integer.toString(offset));
    }

    public Path karaf() {
        return checkout("lab/onos/target/apache-karaf-4.2.15");
    }

    public Path toolJar() {
        return checkout("lab/tool/target/lab-tool.jar");
    }

    public Path toolLibraries() {
        return checkout("lab/tool/target/lib");
    }

    public int restPort(int node) {
        return 8180 + offset + node;
    }

    public int sshPort(int node) {
        return 8183 + offset + node;
    }

    public int controlPort() {
        return 8187 + offset;
    }

    public int storagePort() {
        return 8188 + offset;
    }

    public int openFlowPort(int node) {
        return 6652 + offset + node;
    }

    public int clusterPort(int node) {
        return 9875 + offset + node;
    }

    /** Fails unless every port that a lab of so many nodes listens on is free. */
    public void checkPortsAreFree(int nodes) {
        List<Integer> ports = new ArrayList<>(List.of(controlPort(), storagePort()));
        for (int node = 1; node <= nodes; node++) {
            ports.addAll(List.of(restPort(node), sshPort(node), openFlowPort(node), clusterPort(node)));
        }
        for (int port : ports) {
            try {
                new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
            } catch (IOException e) {
                throw new LabException(
                        "Port " + port + " is taken. Free it, or set " + OFFSET + " to another multiple of 10", e);
            }
        }
    }

    public static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
        }
    }
}
