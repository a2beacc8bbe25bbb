package org.chainloom.embed.solver;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.Optional;

/**
 * One user's unpacked libraries, kept between runs. A folder appears under its final name by an atomic rename, so
 * processes that start together never see half of one.
 */
final class NativeCache {
    /** Holds the total size of the libraries: loading a truncated one would crash the JVM. */
    private static final String SIZE_FILE = "size";

    private final Path root;

    NativeCache(Path root) {
        this.root = root.toAbsolutePath();
    }

    /** The folder with the archive's libraries; empty if the cache cannot be written or trusted. */
    Optional<Path> folderOf(NativeArchive archive) {
        try {
            if (!Files.isDirectory(root)) {
                Files.createDirectories(
                        root, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            }
            if (!isPrivate(root)) {
                return Optional.empty();
            }
            Path folder = root.resolve("ortools-" + archive.fingerprint());
            if (!isWhole(folder)) {
                fill(folder, archive);
            }
            return isWhole(folder) && isPrivate(folder) ? Optional.of(folder) : Optional.empty();
        } catch (IOException | UnsupportedOperationException e) {
            return Optional.empty();
        }
    }

    private void fill(Path folder, NativeArchive archive) throws IOException {
        Path staging = Files.createTempDirectory(root, "unpacking");
        try {
            archive.unpack(staging);
            Files.writeString(staging.resolve(SIZE_FILE), size(staging));
            if (Files.exists(folder) && !isWhole(folder)) {
                NativeArchive.remove(folder);
            }
            Files.move(staging, folder, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            NativeArchive.remove(staging);
            // The rename fails when another process was first, which is as good.
            if (!isWhole(folder)) {
                throw e;
            }
        }
    }

    /** Code is loaded from here, so nobody else may be able to write it. */
    private static boolean isPrivate(Path path) throws IOException {
        PosixFileAttributes attributes = Files.readAttributes(path, PosixFileAttributes.class);
        UserPrincipal user = path.getFileSystem()
                .getUserPrincipalLookupService()
                .lookupPrincipalByName(System.getProperty("user.name"));
        return attributes.owner().equals(user)
                && !attributes.permissions().contains(PosixFilePermission.GROUP_WRITE)
                && !attributes.permissions().contains(PosixFilePermission.OTHERS_WRITE);
    }

    private static boolean isWhole(Path folder) throws IOException {
        Path sizeFile = folder.resolve(SIZE_FILE);
        return Files.isRegularFile(sizeFile) && Files.readString(sizeFile).equals(size(folder));
    }

    private static String size(Path folder) throws IOException {
        File[] files = folder.toFile().listFiles();
        if (files == null) {
            throw new IOException("cannot list " + folder);
        }
        long bytes = 0;
        for (File file : files) {
            bytes += SIZE_FILE.equals(file.getName()) ? 0 : file.length();
        }
        return Long.toString(bytes);
    }
}
