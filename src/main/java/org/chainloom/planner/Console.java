package org.chainloom.planner;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import org.chainloom.format.DataFiles;
import org.chainloom.format.ProblemReader;
import org.chainloom.model.Problem;
import org.chainloom.text.Encodings;
import org.chainloom.text.Field;
import org.chainloom.text.FileKind;
import org.chainloom.text.InputException;
import org.chainloom.text.Words;

/** A command's streams and the files that it is given. Text is always UTF-8, and errors name the file. */
final class Console {
    private static final String STANDARD_STREAM = "-";

    private final InputStream in;
    private final OutputStream bytesOut;
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean terminal;

    /** {@code terminal} says whether a person watches standard error. */
    Console(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
        this.in = in;
        this.bytesOut = out;
        this.out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(out, UTF_8)));
        this.err = new PrintWriter(new BufferedWriter(new OutputStreamWriter(err, UTF_8)), true);
        this.terminal = terminal;
    }

    PrintWriter out() {
        return out;
    }

    PrintWriter err() {
        return err;
    }

    boolean isTerminal() {
        return terminal;
    }

    void error(String message) {
        err.println("chainloom: " + Words.printable(String.valueOf(message)));
    }

    void warn(String message) {
        error("warning: " + message);
    }

    Problem problem(Path file) {
        return problem(file, ProblemReader::read);
    }

    /** Reads a problem file as something that may hold more than the problem. */
    <T> T problem(Path file, Function<Field, T> reader) {
        return read(file, bytes -> {
            T problem = FileKind.PROBLEM.read(bytes, reader);
            if (Encodings.isLegacy(bytes)) {
                warn(name(file) + " is not UTF-8 and is read as Windows-1252; if names look wrong, save it as UTF-8");
            }
            return problem;
        });
    }

    /** Reads a file, or standard input for {@code -}. */
    <T> T read(Path file, Function<byte[], T> reader) {
        try (InputStream stream = isStandard(file) ? in : Files.newInputStream(file)) {
            return reader.apply(DataFiles.read(stream));
        } catch (IOException e) {
            throw new InputException("cannot read " + name(file) + ": " + cause(e), "check the path and the file");
        } catch (InputException e) {
            throw new InputException(name(file) + ": " + e.getMessage(), "");
        }
    }

    /** Refuses a file that could not be written, before any time is spent on its contents. */
    void checkWritable(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (Files.isDirectory(file)) {
            throw new InputException("cannot write " + file + ": it is a folder", "name a file");
        }
        if (!Files.isDirectory(folder) || !Files.isWritable(Files.exists(file) ? file : folder)) {
            String cause = Files.isDirectory(folder) ? "permission denied" : "its folder does not exist";
            throw new InputException("cannot write " + file + ": " + cause, "choose another place");
        }
    }

    void write(Path file, DataFiles.Contents contents) {
        try {
            DataFiles.write(file, contents);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + cause(e), e);
        }
    }

    void print(DataFiles.Contents contents) {
        try {
            contents.writeTo(bytesOut);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write to standard output: " + cause(e), e);
        }
    }

    private static boolean isStandard(Path file) {
        return file.toString().equals(STANDARD_STREAM);
    }

    private static String name(Path file) {
        return isStandard(file) ? "standard input" : file.toString();
    }

    private static String cause(IOException error) {
        if (error instanceof NoSuchFileException) {
            return "no such file";
        }
        if (error instanceof AccessDeniedException) {
            return "permission denied";
        }
        String cause =
                error instanceof FileSystemException ? ((FileSystemException) error).getReason() : error.getMessage();
        return cause == null ? "it is damaged or cut short" : cause;
    }
}
