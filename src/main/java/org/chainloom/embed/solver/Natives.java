package org.chainloom.embed.solver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Loads OR-Tools' native libraries, once for each class loader.
 *
 * <p>A JVM binds a library file to the one class loader that loaded it, so a reinstalled bundle needs a copy of its
 * own. The libraries are therefore unpacked to a fresh folder, which is removed as soon as they are loaded.
 */
public final class Natives {
    /** Names a folder in which to keep the libraries between runs. For a JVM with one class loader: the planner's. */
    public static final String CACHE_PROPERTY = "chainloom.natives.cache";

    /** While this is {@code true} every load fails, as on a platform that OR-Tools does not support. */
    public static final String DISABLED_PROPERTY = "chainloom.natives.disabled";

    private static final String LIBRARY = System.mapLibraryName("jniortools");

    private static volatile boolean loaded;

    private Natives() {}

    /**
     * Makes OR-Tools usable; cheap once it has worked.
     *
     * @throws SolverUnavailableException if the libraries cannot be loaded
     */
    public static void load() {
        if (Boolean.getBoolean(DISABLED_PROPERTY)) {
            throw new SolverUnavailableException(
                    "it is switched off", "unset the system property " + DISABLED_PROPERTY);
        }
        if (!loaded) {
            loadOnce();
        }
    }

    /** Starts loading on another thread, for a short-lived JVM that has other work to do first. */
    public static void preload() {
        Thread loader = new Thread(Natives::tryLoad, "chainloom-natives");
        loader.start();
        // An exit in mid-unpacking would leave the files behind.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> awaitEnd(loader)));
    }

    /** As {@link #load()}, but says whether it worked. */
    public static boolean tryLoad() {
        try {
            load();
            return true;
        } catch (SolverUnavailableException e) {
            return false;
        }
    }

    private static void awaitEnd(Thread loader) {
        try {
            loader.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static synchronized void loadOnce() {
        if (!loaded) {
            NativeArchive archive = NativeArchive.ofPlatform(NativeArchive.platform());
            if (!loadCached(archive)) {
                loadFresh(archive);
            }
            loaded = true;
        }
    }

    private static boolean loadCached(NativeArchive archive) {
        String cache = System.getProperty(CACHE_PROPERTY, "");
        Optional<Path> folder = cache.isEmpty() ? Optional.empty() : new NativeCache(Path.of(cache)).folderOf(archive);
        if (folder.isEmpty()) {
            return false;
        }
        try {
            System.load(folder.get().resolve(LIBRARY).toString());
            return true;
        } catch (UnsatisfiedLinkError e) {
            // The cache may lie on a file system that is mounted noexec.
            return false;
        }
    }

    private static void loadFresh(NativeArchive archive) {
        try {
            Path folder = Files.createTempDirectory("chainloom-ortools").toAbsolutePath();
            try {
                archive.unpack(folder);
                System.load(folder.resolve(LIBRARY).toString());
            } finally {
                NativeArchive.remove(folder);
            }
        } catch (IOException e) {
            throw new SolverUnavailableException(
                    "its libraries cannot be unpacked (" + e + ")",
                    "point -Djava.io.tmpdir at a writable folder with 100 MB free",
                    e);
        } catch (UnsatisfiedLinkError e) {
            throw new SolverUnavailableException(
                    String.valueOf(e.getMessage()),
                    "on Linux it needs glibc 2.26 or later, and a java.io.tmpdir that is not mounted noexec",
                    e);
        }
    }
}
