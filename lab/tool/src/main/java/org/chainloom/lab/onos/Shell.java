package org.chainloom.lab.onos;

import com.jcraft.jsch.ChannelExec;
import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.Session;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.chainloom.lab.host.Await;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.host.Output;

/** A node's command line, over SSH. */
public final class Shell {
    private static final Pattern COLOURS = Pattern.compile("\\e\\[[0-9;]*m");

    private final int port;

    Shell(int port) {
        this.port = port;
    }

    /** Runs a command, and returns what it printed without its colours. */
    public Output run(String user, String password, String command) throws IOException {
        try {
            Session session = new JSch().getSession(user, "127.0.0.1", port);
            session.setPassword(password);
            // Every new lab has a new host key.
            session.setConfig("StrictHostKeyChecking", "no");
            session.setConfig("PreferredAuthentications", "password");
            // The Karaf of ONOS's own distribution offers no other kind of key.
            session.setConfig("server_host_key", session.getConfig("server_host_key") + ",ssh-rsa");
            session.connect();
            try {
                return run(session, command);
            } finally {
                session.disconnect();
            }
        } catch (JSchException e) {
            throw new LabException("Cannot open ONOS's command line on port " + port + " as " + user, e);
        }
    }

    private static Output run(Session session, String command) throws JSchException, IOException {
        ChannelExec channel = (ChannelExec) session.openChannel("exec");
        channel.setCommand(command.getBytes(StandardCharsets.UTF_8));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        channel.setOutputStream(out);
        channel.setErrStream(err);
        channel.connect();
        Await.until("the command to finish", channel::isClosed);
        return new Output(channel.getExitStatus(), plain(out), plain(err));
    }

    private static String plain(ByteArrayOutputStream text) {
        return COLOURS.matcher(text.toString(StandardCharsets.UTF_8)).replaceAll("");
    }
}
