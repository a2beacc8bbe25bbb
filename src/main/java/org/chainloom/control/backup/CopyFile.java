package org.chainloom.control.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import com.google.common.hash.Hashing;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.chainloom.codec.Trees;
import org.chainloom.control.store.Contents;
import org.chainloom.control.store.Edits;
import org.chainloom.control.store.Records;
import org.chainloom.control.store.VersionVector;
import org.chainloom.text.Fields;
import org.chainloom.text.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A safety copy on disk. Each line is a checksum and one change, so the whole lines at its start always add up to
 * contents that the store once had. It is written afresh when most of it is out of date.
 */
final class CopyFile {
    private static final Logger LOG = LoggerFactory.getLogger(CopyFile.class);
    private static final int VERSION = 1;
    private static final int CHECKSUM_CHARS = 8;
    private static final long SLACK_BYTES = 1 << 20;

    private final Path file;
    private Contents contents = Contents.EMPTY;
    private Set<String> nodes = Set.of();

    /** How much may be appended before the file is written afresh; nothing, if its end is in doubt. */
    private long room;

    /** Reads the file if there is one. It throws for one that a later release wrote. */
    CopyFile(Path file) throws IOException {
        this.file = file;
        if (Files.exists(file)) {
            read();
        }
    }

    Contents contents() {
        return contents;
    }

    /** The cluster's other nodes at the last change. */
    Set<String> nodes() {
        return nodes;
    }

    private void read() throws IOException {
        List<String> lines = Splitter.on('\n').splitToList(new String(Files.readAllBytes(file), UTF_8));
        Map<String, String> records = new HashMap<>();
        VersionVector progress = VersionVector.NONE;
        // What follows the last line break was never acknowledged.
        for (int i = 0; i < lines.size() - 1; i++) {
            String line = lines.get(i);
            String json = line.substring(Math.min(line.length(), CHECKSUM_CHARS + 1));
            if (!line.startsWith(checksum(json))) {
                Path aside = Files.copy(file, sibling(".damaged"), StandardCopyOption.REPLACE_EXISTING);
                LOG.error("The safety copy is damaged from line {} on, and used up to there; see {}", i + 1, aside);
                break;
            }
            Fields fields = Json.read(json).someFields("version", "progress", "nodes", "edits");
            if (fields.required("version").integer(1, Integer.MAX_VALUE) > VERSION) {
                throw new IOException("a later release has written it");
            }
            progress = VersionVector.read(fields.required("progress"));
            nodes = Set.copyOf(Records.texts(fields.items("nodes")));
            Edits edits = new Edits();
            fields.items("edits").forEach(edits::read);
            edits.byKey().forEach((key, record) -> records.compute(key, (same, before) -> record.orElse(null)));
        }
        contents = new Contents(progress, records);
    }

    /** Returns when the disk has the new contents. */
    void save(Contents next, Set<String> others) throws IOException {
        byte[] change = line(contents, next, others);
        long left = room - change.length;
        room = 0;
        if (left >= 0 && Files.exists(file)) {
            write(file, change, true);
            room = left;
        } else {
            byte[] whole = line(Contents.EMPTY, next, others);
            replace(whole);
            room = whole.length + SLACK_BYTES;
        }
        contents = next;
        nodes = Set.copyOf(others);
    }

    private void replace(byte[] whole) throws IOException {
        Path folder = Files.createDirectories(file.toAbsolutePath().getParent());
        write(sibling(".new"), whole, false);
        Files.move(sibling(".new"), file, StandardCopyOption.ATOMIC_MOVE);
        for (Path changed : List.of(folder, folder.getParent())) {
            try (FileChannel entries = FileChannel.open(changed)) {
                entries.force(true);
            }
        }
    }

    private Path sibling(String suffix) {
        return file.resolveSibling(file.getFileName() + suffix);
    }

    private static void write(Path path, byte[] bytes, boolean append) throws IOException {
        try (FileOutputStream out = new FileOutputStream(path.toFile(), append)) {
            out.write(bytes);
            out.getFD().sync();
        }
    }

    private static byte[] line(Contents from, Contents to, Set<String> others) {
        ObjectNode change = Trees.object().put("version", VERSION);
        change.set("progress", to.progress().write());
        new TreeSet<>(others).forEach(change.putArray("nodes")::add);
        change.putArray("edits").addAll(from.editsTo(to).parts(Integer.MAX_VALUE));
        String json = change.toString();
        return (checksum(json) + ' ' + json + '\n').getBytes(UTF_8);
    }

    private static String checksum(String json) {
        return Hashing.crc32().hashString(json, UTF_8).toString();
    }
}
