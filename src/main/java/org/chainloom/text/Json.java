package org.chainloom.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.TreeNode;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/**
 * Reads JSON into a tree of {@link Field}s. No error from this class quotes the input, so it may be shown for a file
 * that its reader has no right to see; the errors of a field do quote it.
 */
public final class Json {
    /** The most bytes of one input. */
    public static final int MAX_BYTES = 128 << 20;
    /** The most objects and lists inside each other. */
    public static final int MAX_DEPTH = 32;
    /** The most values of one input, which bounds the memory of its tree. */
    public static final int MAX_VALUES = 8_000_000;

    private static final int MEBIBYTE = 1 << 20;

    /** NaN and Infinity are parsed so that the field which holds one can be named. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();

    private final JsonParser parser;
    private int values;

    private Json(JsonParser parser) {
        this.parser = parser;
    }

    /** Reads a stream to its end, but refuses it as soon as it exceeds {@code maxBytes}. */
    public static Field read(InputStream in, int maxBytes) throws IOException {
        return read(bytes(in, maxBytes));
    }

    /** Reads bytes in any of the {@link Encodings}. */
    public static Field read(byte[] bytes) {
        checkSize(bytes.length, MAX_BYTES);
        return read(Encodings.decode(bytes));
    }

    public static Field read(String text) {
        checkSize(text.length(), MAX_BYTES);
        try (JsonParser parser =
                FACTORY.createParser(Encodings.withoutMark(text).toCharArray())) {
            return new Json(parser).document();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Takes over a tree that Jackson has parsed. Its fields have paths, but no positions. */
    public static Field of(TreeNode tree) {
        try (JsonParser parser = tree.traverse()) {
            return new Json(parser).document();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** All bytes of a stream, which is refused as soon as it exceeds {@code maxBytes}. */
    public static byte[] bytes(InputStream in, int maxBytes) throws IOException {
        byte[] bytes = in.readNBytes(maxBytes + 1);
        checkSize(bytes.length, maxBytes);
        return bytes;
    }

    static void checkSize(int size, int maxBytes) {
        if (size > maxBytes) {
            String limit = maxBytes % MEBIBYTE == 0 ? maxBytes / MEBIBYTE + " MiB" : maxBytes + " bytes";
            throw new InputException("the input is larger than the limit of " + limit, "split it up");
        }
    }

    private Field document() throws IOException {
        try {
            if (parser.nextToken() == null) {
                throw new InputException("the input is empty", "give a JSON object");
            }
            Field root = value(null, null, parser.getTokenLocation(), 1);
            if (parser.nextToken() != null) {
                throw error(parser.getTokenLocation(), "more follows the end of the JSON value", "keep only one");
            }
            return root;
        } catch (JsonProcessingException e) {
            JsonLocation where = e.getLocation() == null ? parser.getCurrentLocation() : e.getLocation();
            throw error(where, "this is not valid JSON", SyntaxHints.remedy(e.getOriginalMessage()));
        }
    }

    private Field value(Field parent, String name, JsonLocation where, int depth) throws IOException {
        JsonToken token = parser.currentToken();
        if (++values > MAX_VALUES) {
            throw error(where, "the input has more than the limit of " + MAX_VALUES + " values", "split it up");
        }
        if (token.isStructStart() && depth > MAX_DEPTH) {
            throw error(where, "the input is nested deeper than the limit of " + MAX_DEPTH, "flatten it");
        }
        String text = token.isStructStart() ? "" : parser.getText();
        Field field = new Field(parent, name, token, text, Math.max(0, where.getLineNr()), where.getColumnNr());
        if (token == JsonToken.START_OBJECT) {
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                JsonLocation keyStart = parser.getTokenLocation();
                parser.nextToken();
                field.add(value(field, key, keyStart, depth + 1));
            }
        } else if (token == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                field.add(value(field, null, parser.getTokenLocation(), depth + 1));
            }
        }
        return field;
    }

    private static InputException error(JsonLocation where, String problem, String remedy) {
        return new InputException("", Math.max(0, where.getLineNr()), where.getColumnNr(), "", problem, remedy);
    }
}
