package org.chainloom.lab.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;

import java.io.File;
import java.util.List;
import org.chainloom.lab.harness.TestLab;

/** Ages a single node's store, so that it next starts from a snapshot, as one that has run for days does. */
final class Compaction {
    private static final String LOG = "n1/karaf/data/db/partitions/data/partitions/1";

    private Compaction() {}

    /** Returns when all that is in the Raft log now has gone into a snapshot. */
    static void force(TestLab lab) {
        File folder = lab.core().home().state().resolve(LOG).toFile();
        List<File> segments = List.of(folder.listFiles(file -> file.getName().endsWith(".log")));
        assertThat(segments).isNotEmpty();
        lab.succeed(Implants.command(Ballast.class, "write", "org.onosproject.store.service.StorageService", ""));
        eventually(() -> assertThat(segments).noneMatch(File::exists));
    }

    /** Writes more than one segment of the log holds, which is 32 MiB. */
    public static final class Ballast {
        private static final int WRITES = 1200;
        private static final int BYTES = 30_000;

        private Ballast() {}

        public static void write(Object storage) throws ReflectiveOperationException {
            Object map = Sabotage.map(storage, "lab-ballast");
            for (int write = 0; write < WRITES; write++) {
                Implants.call(map, "put", "ballast", "x".repeat(BYTES));
            }
        }
    }
}
