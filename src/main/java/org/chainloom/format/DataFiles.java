package org.chainloom.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.chainloom.text.Json;

/** Reads and writes whole files, plain or compressed with gzip. */
public final class DataFiles {
    /** What is to go into a file. It leaves the stream open. */
    @FunctionalInterface
    public interface Contents {
        void writeTo(OutputStream out) throws IOException;
    }

    private DataFiles() {}

    /** The bytes of a stream, unpacked if they start as gzip does. The size limit applies after unpacking. */
    public static byte[] read(InputStream in) throws IOException {
        InputStream buffered = new BufferedInputStream(in);
        buffered.mark(2);
        int magic = buffered.read() | buffered.read() << Byte.SIZE;
        buffered.reset();
        try (InputStream plain = magic == GZIPInputStream.GZIP_MAGIC ? new GZIPInputStream(buffered) : buffered) {
            return Json.bytes(plain, Json.MAX_BYTES);
        }
    }

    /** Writes a file, compressed if its name ends in {@code .gz}. A failure leaves any earlier file as it was. */
    public static void write(Path file, Contents contents) throws IOException {
        boolean compress = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            // A pipe, device or link is written through, not replaced.
            write(file, compress, contents);
            return;
        }
        Path draft = file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid());
        try {
            write(draft, compress, contents);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void write(Path file, boolean compress, Contents contents) throws IOException {
        try (OutputStream raw = Files.newOutputStream(file);
                OutputStream out = compress ? new GZIPOutputStream(raw) : raw) {
            contents.writeTo(out);
        }
    }
}
