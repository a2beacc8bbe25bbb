package org.chainloom.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalDouble;

/** Writes JSON as people lay it out: blocks are indented, and each small record takes one line. */
public final class JsonOutput implements Closeable {
    private static final JsonFactory FACTORY = new JsonFactory()
            .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
            .disable(JsonGenerator.Feature.AUTO_CLOSE_JSON_CONTENT);

    private final JsonGenerator json;
    /** For each open object or list, innermost first: whether its entries go on lines of their own. */
    private final Deque<Boolean> blocks = new ArrayDeque<>();

    public JsonOutput(OutputStream out) throws IOException {
        json = FACTORY.createGenerator(out).setPrettyPrinter(new Layout());
    }

    public JsonOutput key(String key) throws IOException {
        json.writeFieldName(key);
        return this;
    }

    /** Starts an object with a line for each field. */
    public JsonOutput block() throws IOException {
        json.writeStartObject();
        blocks.push(true);
        return this;
    }

    /** Starts an object on one line. */
    public JsonOutput record() throws IOException {
        json.writeStartObject();
        blocks.push(false);
        return this;
    }

    /** Starts a list with a line for each item, unless it is part of a record. */
    public JsonOutput list() throws IOException {
        json.writeStartArray();
        blocks.push(blocks.element());
        return this;
    }

    /** Ends the innermost object or list. */
    public JsonOutput end() throws IOException {
        if (json.getOutputContext().inArray()) {
            json.writeEndArray();
        } else {
            json.writeEndObject();
        }
        return this;
    }

    /** Writes a list of texts on one line. */
    public JsonOutput texts(Iterable<String> texts) throws IOException {
        json.writeStartArray();
        blocks.push(false);
        for (String text : texts) {
            json.writeString(text);
        }
        return end();
    }

    public JsonOutput field(String key, String value) throws IOException {
        json.writeStringField(key, value);
        return this;
    }

    public JsonOutput field(String key, boolean value) throws IOException {
        json.writeBooleanField(key, value);
        return this;
    }

    /** A whole number is written without a decimal point, and one that JSON cannot express as null. */
    public JsonOutput field(String key, double value) throws IOException {
        if (!Double.isFinite(value)) {
            json.writeNullField(key);
        } else if (value == Math.rint(value) && Math.abs(value) < Long.MAX_VALUE) {
            json.writeNumberField(key, (long) value);
        } else {
            json.writeNumberField(key, value);
        }
        return this;
    }

    public JsonOutput field(String key, OptionalDouble value) throws IOException {
        return field(key, value.orElse(Double.NaN));
    }

    @Override
    public void close() throws IOException {
        json.writeRaw('\n');
        json.close();
    }

    private final class Layout implements PrettyPrinter {
        @Override
        public void writeRootValueSeparator(JsonGenerator out) throws IOException {
            out.writeRaw('\n');
        }

        @Override
        public void writeStartObject(JsonGenerator out) throws IOException {
            out.writeRaw('{');
        }

        @Override
        public void beforeObjectEntries(JsonGenerator out) throws IOException {
            beforeArrayValues(out);
        }

        @Override
        public void writeObjectFieldValueSeparator(JsonGenerator out) throws IOException {
            out.writeRaw(": ");
        }

        @Override
        public void writeObjectEntrySeparator(JsonGenerator out) throws IOException {
            writeArrayValueSeparator(out);
        }

        @Override
        public void writeEndObject(JsonGenerator out, int entries) throws IOException {
            finish(out, entries, '}');
        }

        @Override
        public void writeStartArray(JsonGenerator out) throws IOException {
            out.writeRaw('[');
        }

        @Override
        public void beforeArrayValues(JsonGenerator out) throws IOException {
            if (blocks.element()) {
                newLine(out);
            }
        }

        @Override
        public void writeArrayValueSeparator(JsonGenerator out) throws IOException {
            out.writeRaw(blocks.element() ? "," : ", ");
            beforeArrayValues(out);
        }

        @Override
        public void writeEndArray(JsonGenerator out, int items) throws IOException {
            finish(out, items, ']');
        }

        private void finish(JsonGenerator out, int entries, char bracket) throws IOException {
            if (blocks.pop() && entries > 0) {
                newLine(out);
            }
            out.writeRaw(bracket);
        }

        private void newLine(JsonGenerator out) throws IOException {
            out.writeRaw('\n');
            out.writeRaw("  ".repeat(blocks.size()));
        }
    }
}
