package org.chainloom.lab.host;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A process that outlives the command that starts it. It is found again by the id in its pid file, and counts as ours
 * only if its command line names that file: after a crash the id may belong to someone else.
 */
public final class Daemon {
    private static final String PID = ".pid";
    private static final Path SETSID = Path.of("/usr/bin/setsid");
    private static final Duration LONGEST_EXEC = Duration.ofSeconds(5);

    private final String name;
    private final Path pidFile;
    private final Path log;

    public Daemon(Home home, String name) {
        this.name = name;
        this.pidFile = home.state().resolve(name + PID);
        this.log = home.logs().resolve(name + ".out");
    }

    /** Returns every process that this lab has started, running or not. */
    public static List<Daemon> all(Home home) throws IOException {
        if (!Files.isDirectory(home.state())) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(home.state())) {
            return files.map(file -> file.getFileName().toString())
                    .filter(file -> file.endsWith(PID))
                    .sorted()
                    .map(file -> new Daemon(home, file.substring(0, file.length() - PID.length())))
                    .collect(Collectors.toList());
        }
    }

    public String name() {
        return name;
    }

    /** Returns the argument that must be on the process's command line. */
    public String marker() {
        return "-Dlab.pidfile=" + pidFile;
    }

    /** Returns the start of a command line that runs this process in a JVM. */
    public List<String> java() {
        List<String> command = javaOptions();
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        return command;
    }

    /** Returns the options of this process's JVM, tuned to start fast and idle cheaply. */
    public List<String> javaOptions() {
        return new ArrayList<>(List.of(
                marker(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Djava.net.preferIPv4Stack=true",
                // Some of ONOS's jars, as published, have a malformed zip field.
                "-Djdk.util.zip.disableZip64ExtraFieldValidation=true"));
    }

    public void start(List<String> command, Path directory) throws IOException {
        List<String> detached = new ArrayList<>(command);
        if (Files.isExecutable(SETSID)) {
            detached.add(0, SETSID.toString());
        }
        Files.createDirectories(log.getParent());
        Process process = new ProcessBuilder(detached)
                .directory(directory.toFile())
                .redirectInput(new File("/dev/null"))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
        Files.writeString(pidFile, Long.toString(process.pid()));
        Await.until(name + " to start", () -> isRunning() || !process.isAlive());
    }

    public Optional<ProcessHandle> process() {
        try {
            return ProcessHandle.of(Long.parseLong(Files.readString(pidFile)))
                    .filter(process -> commandLine(process).contains(marker()));
        } catch (IOException | NumberFormatException e) {
            return Optional.empty();
        }
    }

    /** A process has none for a moment whenever it becomes another program, as {@code setsid} does. */
    private static String commandLine(ProcessHandle process) {
        long start = System.nanoTime();
        Optional<String> line = process.info().commandLine();
        while (line.isEmpty() && !hasEnded(process) && System.nanoTime() - start < LONGEST_EXEC.toNanos()) {
            Uninterruptibles.sleepUninterruptibly(1, TimeUnit.MILLISECONDS);
            line = process.info().commandLine();
        }
        return line.orElse("");
    }

    public boolean isRunning() {
        return process().isPresent();
    }

    public void checkRunning() {
        if (!isRunning()) {
            throw new LabException("The lab's process '" + name + "' is not running; its output is in " + log);
        }
    }

    public boolean hasPrinted(String text) {
        try {
            return Files.readString(log, StandardCharsets.ISO_8859_1).contains(text);
        } catch (IOException e) {
            return false;
        }
    }

    /** Ends the process as a crash would, and waits until its ports are free. */
    public void kill() {
        process().ifPresent(process -> {
            List<ProcessHandle> family =
                    Stream.concat(Stream.of(process), process.descendants()).collect(Collectors.toList());
            family.forEach(ProcessHandle::destroyForcibly);
            Await.until(name + " to end", () -> family.stream().allMatch(Daemon::hasEnded));
        });
    }

    /** An orphan that nobody reaps, as in many containers, stays "alive" with its first thread only. */
    private static boolean hasEnded(ProcessHandle process) {
        String[] threads = new File("/proc/" + process.pid() + "/task").list();
        return !process.isAlive()
                || (threads != null
                        && threads.length == 1
                        && process.info().command().isEmpty());
    }
}
