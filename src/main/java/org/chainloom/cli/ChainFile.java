package org.chainloom.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chainloom.api.Chain;
import org.chainloom.codec.ChainJson;
import org.chainloom.text.Field;
import org.chainloom.text.FileKind;
import org.chainloom.text.InputException;
import org.chainloom.text.Json;
import org.chainloom.text.Words;

/**
 * Reads a file of chains with the controller's rights, for a user who may not have them. An error quotes the file
 * only once it is plain that the file was meant as chains.
 */
final class ChainFile {
    private static final List<String> TELLING_KEYS =
            List.of("name", "from", "to", "through", "bandwidth", "nodes", "edges");
    private static final int ENOUGH_KEYS = 3;

    private ChainFile() {}

    static List<Chain> read(Path file) {
        return FileKind.CHAINS.read(bytes(file, ChainJson.MAX_BYTES), ChainFile::chains);
    }

    private static List<Chain> chains(Field document) {
        if (!holdsChains(document)) {
            throw new InputException(
                    "the file holds no chain",
                    "give a chain with name, from, to and bandwidth, a list of them, or {\"chains\": [...]}");
        }
        return ChainJson.readAll(document);
    }

    /** Only regular files, since a pipe or a device may never end. */
    static byte[] bytes(Path file, int limit) {
        if (!Files.isRegularFile(file)) {
            throw unreadable(file);
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Json.bytes(in, limit);
        } catch (IOException e) {
            throw unreadable(file);
        }
    }

    private static InputException unreadable(Path file) {
        return new InputException(
                "cannot read " + Words.printable(file.toAbsolutePath().toString()),
                "give the full path of a regular file on the controller that ONOS's user may read");
    }

    private static boolean holdsChains(Field document) {
        if (!ChainJson.isBatch(document)) {
            return looksLikeChain(document);
        }
        if (document.isList()) {
            return document.items().stream().anyMatch(ChainFile::looksLikeChain);
        }
        Field list = document.someFields("chains").required("chains");
        return list.isList() && list.items().stream().anyMatch(ChainFile::looksLikeChain);
    }

    private static boolean looksLikeChain(Field value) {
        return TELLING_KEYS.stream().filter(value::has).count() >= ENOUGH_KEYS;
    }
}
