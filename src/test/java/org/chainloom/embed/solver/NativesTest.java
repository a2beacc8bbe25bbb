package org.chainloom.embed.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NativesTest {
    @TempDir
    Path folder;

    private NativeArchive archive(String library) throws IOException {
        Path jar = Files.createTempFile(folder, "natives", ".jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            zip.putNextEntry(new ZipEntry("ortools-linux-x86-64/libsolver.so"));
            zip.write(library.getBytes(UTF_8));
        }
        return new NativeArchive(jar.toUri().toURL());
    }

    private Path cached(NativeArchive archive) {
        return new NativeCache(folder.resolve("cache"))
                .folderOf(archive)
                .orElseThrow()
                .resolve("libsolver.so");
    }

    @ParameterizedTest
    @CsvSource({
        "Linux, amd64, linux-x86-64",
        "Linux, aarch64, linux-aarch64",
        "Mac OS X, x86_64, darwin-x86-64",
        "Windows 11, amd64, win32-x86-64"
    })
    void platformsAreNamedAsOrToolsNamesThem(String system, String architecture, String name) {
        assertThat(NativeArchive.platform(system, architecture)).isEqualTo(name);
    }

    @Test
    void aPlatformWithoutLibrariesIsAClearError() {
        assertThatThrownBy(() -> NativeArchive.ofPlatform("linux-riscv64"))
                .isInstanceOf(SolverUnavailableException.class)
                .hasMessageContainingAll("OR-Tools cannot be loaded", "ortools-linux-riscv64.jar", "mvn package");
    }

    @Test
    void eachReleaseIsCachedApart() throws IOException {
        assertThat(cached(archive("old"))).hasContent("old");
        assertThat(cached(archive("new"))).hasContent("new");
    }

    @Test
    void aTruncatedLibraryIsUnpackedAgain() throws IOException {
        NativeArchive archive = archive("whole");
        Files.writeString(cached(archive), "wh");
        assertThat(cached(archive)).hasContent("whole");
    }

    @Test
    void aCacheThatOthersCanWriteIsNotUsed() throws IOException {
        NativeArchive archive = archive("code");
        Path root = cached(archive).getParent().getParent();
        Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThat(new NativeCache(root).folderOf(archive)).isEmpty();
    }
}
