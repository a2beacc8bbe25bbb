package org.chainloom.control.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.hash.Hashing;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.chainloom.api.FunctionInstance;
import org.chainloom.codec.FunctionsJson;
import org.chainloom.control.store.ChangeDraft;
import org.chainloom.control.store.Records;
import org.chainloom.control.store.WantedRecords;
import org.chainloom.text.Fields;
import org.chainloom.text.Json;

/** The declared functions as Chainloom's store remembers them, with hashes of the lists that came before. */
final class FunctionsRecord {
    static final FunctionsRecord NONE = new FunctionsRecord(text(List.of()), List.of(), false);

    private static final int MAX_EARLIER = 1000;
    private static final int HASH_CHARS = 16;

    private final String text;
    private final List<String> earlier;
    private final boolean due;

    private FunctionsRecord(String text, List<String> earlier, boolean due) {
        this.text = text;
        this.earlier = earlier;
        this.due = due;
    }

    static FunctionsRecord read(String json) {
        Fields fields = Json.read(json).someFields("gzip", "earlier", "due");
        byte[] packed = Base64.getDecoder().decode(fields.required("gzip").verbatim());
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return new FunctionsRecord(
                    new String(in.readAllBytes(), UTF_8), Records.texts(fields.items("earlier")), fields.flag("due"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Packed, since the largest list that network config takes must fit an entry of the replicated log twice. */
    void write(ChangeDraft draft) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ObjectNode record = draft.note()
                .put("gzip", Base64.getEncoder().encodeToString(packed.toByteArray()))
                .put("due", due);
        earlier.forEach(record.putArray("earlier")::add);
        draft.put(WantedRecords.FUNCTIONS, record.toString());
    }

    static String text(List<FunctionInstance> functions) {
        return FunctionsJson.write(functions).toString();
    }

    private static String hash(String text) {
        return Hashing.sha256().hashString(text, UTF_8).toString().substring(0, HASH_CHARS);
    }

    List<FunctionInstance> functions() {
        return FunctionsJson.readDocument(Json.read(text));
    }

    /** Whether network config has yet to be given these functions. */
    boolean isDue() {
        return due;
    }

    boolean holds(List<FunctionInstance> functions) {
        return text.equals(text(functions));
    }

    boolean onceHeld(List<FunctionInstance> functions) {
        return functions.isEmpty() || earlier.contains(hash(text(functions)));
    }

    FunctionsRecord next(List<FunctionInstance> functions, boolean isDue) {
        List<String> hashes = Stream.concat(Stream.of(hash(text)), earlier.stream())
                .distinct()
                .limit(MAX_EARLIER)
                .collect(Collectors.toList());
        return new FunctionsRecord(text(functions), hashes, isDue);
    }
}
