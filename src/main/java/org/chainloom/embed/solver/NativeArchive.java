package org.chainloom.embed.solver;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The nested jar that holds OR-Tools' libraries for one platform. */
final class NativeArchive {
    private static final int BUFFER_BYTES = 1 << 16;

    /** The platforms for which every build makes an application archive. */
    private static final Set<String> OWN_ARCHIVE = Set.of("linux-x86-64", "linux-aarch64");

    private final URL url;

    NativeArchive(URL url) {
        this.url = url;
    }

    static NativeArchive ofPlatform(String platform) {
        String name = "natives/ortools-" + platform + ".jar";
        URL url = NativeArchive.class.getResource("/" + name);
        if (url == null) {
            throw new SolverUnavailableException(
                    "this build holds no " + name,
                    OWN_ARCHIVE.contains(platform)
                            ? "install chainloom-" + platform + ".oar"
                            : "build Chainloom on a machine of this kind with mvn package");
        }
        return new NativeArchive(url);
    }

    /** This machine, as OR-Tools names its artifacts. */
    static String platform() {
        return platform(System.getProperty("os.name"), System.getProperty("os.arch"));
    }

    static String platform(String osName, String osArch) {
        String os = osName.toLowerCase(Locale.ROOT);
        if (os.startsWith("mac")) {
            os = "darwin";
        } else if (os.startsWith("windows")) {
            os = "win32";
        }
        return os + "-" + ("amd64".equals(osArch) || "x86_64".equals(osArch) ? "x86-64" : osArch);
    }

    /** Tells releases apart without reading it all: the first entries carry their time stamps and checksums. */
    String fingerprint() throws IOException {
        URLConnection connection = url.openConnection();
        try (InputStream in = connection.getInputStream()) {
            CRC32 checksum = new CRC32();
            checksum.update(in.readNBytes(BUFFER_BYTES));
            return Long.toHexString(connection.getContentLengthLong() << Integer.SIZE | checksum.getValue());
        }
    }

    /** Writes the libraries side by side, where they look for each other. */
    void unpack(Path folder) throws IOException {
        byte[] buffer = new byte[BUFFER_BYTES];
        try (ZipInputStream zip = new ZipInputStream(new BufferedInputStream(url.openStream(), BUFFER_BYTES))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.isDirectory() && entry.getName().startsWith("ortools-")) {
                    Path file = folder.resolve(Path.of(entry.getName()).getFileName());
                    try (OutputStream out = Files.newOutputStream(file)) {
                        int read;
                        while ((read = zip.readNBytes(buffer, 0, buffer.length)) > 0) {
                            out.write(buffer, 0, read);
                        }
                    }
                }
            }
        }
    }

    /** Removes unpacked libraries, and says whether that worked. Unix keeps a loaded library mapped all the same. */
    static boolean remove(Path folder) {
        try {
            MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
