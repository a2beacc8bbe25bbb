package org.chainloom.text;

import com.fasterxml.jackson.core.JsonToken;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** One value of a document, and where it stands. Accessors throw {@link InputException} if it is unsuitable. */
public final class Field {
    private static final Map<String, Boolean> TRUTH = Map.of(
            "true", true, "yes", true, "on", true, "1", true, "false", false, "no", false, "off", false, "0", false);

    /** Null at the root. */
    private final Field parent;
    /** Null at the root and in a list. */
    private final String name;

    private final JsonToken token;
    private final String text;
    private final int line;
    private final int column;
    private final List<Field> children;

    Field(Field parent, String name, JsonToken token, String text, int line, int column) {
        this.parent = parent;
        this.name = name;
        this.token = token;
        this.text = text;
        this.line = line;
        this.column = column;
        this.children = token.isStructStart() ? new ArrayList<>() : List.of();
    }

    /** A value from outside any document, such as a command's option, to be read by the same rules. */
    public static Field of(String name, String value) {
        return new Field(null, name, JsonToken.VALUE_STRING, value, 0, 0);
    }

    void add(Field child) {
        children.add(child);
    }

    List<Field> children() {
        return children;
    }

    /** The same value in another place of a tree. It keeps the position at which it was written. */
    Field copy(Field newParent, String newName) {
        Field copy = new Field(newParent, newName, token, text, line, column);
        children.forEach(child -> copy.add(child.copy(copy, child.name)));
        return copy;
    }

    /** The key of this field in its object; empty at the root and in a list. */
    public String name() {
        return name == null ? "" : name;
    }

    /** The key of this field as a value in its own right, for objects whose keys are ids. */
    public Field key() {
        return new Field(parent, name, JsonToken.VALUE_STRING, name(), line, column);
    }

    /** Such as {@code requests[2].nodes[0].at}; empty at the root. */
    public String path() {
        if (parent != null && name == null) {
            return parent.path() + "[" + parent.children.indexOf(this) + "]";
        }
        return parent == null ? name() : parent.pathTo(name);
    }

    private String pathTo(String key) {
        String path = path();
        return (path.isEmpty() ? "" : path + ".") + Words.excerpt(key);
    }

    public boolean isObject() {
        return token == JsonToken.START_OBJECT;
    }

    public boolean isList() {
        return token == JsonToken.START_ARRAY;
    }

    /** Whether this is text or a number. */
    public boolean isText() {
        return token == JsonToken.VALUE_STRING || token.isNumeric();
    }

    public boolean isNull() {
        return token == JsonToken.VALUE_NULL;
    }

    /** Whether this is an object with that key, in any letter case. It never throws. */
    public boolean has(String key) {
        for (Field child : children) {
            if (key.equalsIgnoreCase(child.name) && !child.isNull()) {
                return true;
            }
        }
        return false;
    }

    /** This object, which may have the known keys, in any letter case, and no others. */
    public Fields fields(String... known) {
        return new Fields(this, objectChildren(), known, true);
    }

    /** As {@link #fields}, for a format that others may extend: unknown keys are passed over. */
    public Fields someFields(String... known) {
        return new Fields(this, objectChildren(), known, false);
    }

    /** This object, whose keys are the user's to choose, in the order written. */
    public Map<String, Field> entries() {
        Map<String, Field> entries = new LinkedHashMap<>();
        for (Field child : objectChildren()) {
            if (entries.putIfAbsent(child.name, child) != null) {
                throw child.duplicate();
            }
        }
        return Collections.unmodifiableMap(entries);
    }

    private List<Field> objectChildren() {
        if (!isObject()) {
            throw invalid("is not an object", "write its fields between { and }");
        }
        return children;
    }

    /** The items of this list. A lone text or number stands for a list of one. */
    public List<Field> items() {
        if (isObject() || isNull()) {
            throw invalid("is not a list", "write its items between [ and ]");
        }
        return isList() ? Collections.unmodifiableList(children) : List.of(this);
    }

    /** As {@link #items()}, of which there may be at most {@code limit}. */
    public List<Field> items(int limit) {
        List<Field> items = items();
        if (items.size() > limit) {
            throw error("has " + items.size() + " items, more than the limit of " + limit, "give fewer");
        }
        return items;
    }

    /** As {@link #items(int)}, where one text may also hold several items, with commas between them. */
    public List<Field> commaItems(int limit) {
        List<Field> parts = new ArrayList<>();
        for (Field item : items(limit)) {
            if (item.token != JsonToken.VALUE_STRING || item.text.indexOf(',') < 0) {
                parts.add(item);
                continue;
            }
            String list = Words.trim(item.text);
            boolean bracketed = list.startsWith("[") && list.endsWith("]");
            for (String part :
                    Splitter.on(',').limit(limit + 1).split(bracketed ? list.substring(1, list.length() - 1) : list)) {
                if (Words.trim(part).isEmpty()) {
                    throw item.invalid("has an empty item", "give it a value, or remove its comma");
                }
                parts.add(new Field(parent, name, item.token, part, item.line, item.column));
            }
            if (parts.size() > limit) {
                break;
            }
        }
        if (parts.size() > limit) {
            throw error("has more items than the limit of " + limit, "give fewer");
        }
        return parts;
    }

    /** A name or other short text: trimmed, never empty, and free of control characters. A number counts as text. */
    public String text() {
        String trimmed = Words.trim(scalar("text", "write it in double quotes"));
        if (trimmed.isEmpty()) {
            throw invalid("is empty", "give a value");
        }
        for (int i = 0; i < trimmed.length(); i++) {
            if (Character.isISOControl(trimmed.charAt(i))) {
                throw invalid("has a control character", "remove it");
            }
        }
        return trimmed;
    }

    /** Text exactly as written, which may be empty or span lines. */
    public String verbatim() {
        return scalar("text", "write it in double quotes");
    }

    /** A finite number, 0 or more, with or without quotes. */
    public double number() {
        return quantity(Unit.NONE);
    }

    /** In Mbit/s, which is also what a bare number means. Units are written like {@code 50M} or {@code 1 Gbps}. */
    public double bandwidth() {
        return quantity(Unit.BANDWIDTH);
    }

    /** In milliseconds, which is also what a bare number means. Units are written like {@code 1.5ms}. */
    public double latency() {
        return quantity(Unit.LATENCY);
    }

    /** In seconds, which is also what a bare number means. Units are written like {@code 500ms} or {@code 2min}. */
    public double seconds() {
        return quantity(Unit.DURATION);
    }

    /** As {@link #number()}, but it may be negative. */
    public double signedNumber() {
        return finite(Unit.NONE);
    }

    private double finite(Unit unit) {
        double value = token.isNumeric() ? Unit.plain(text) : unit.parse(scalar("a number", unit.remedy()), this);
        if (!Double.isFinite(value)) {
            throw invalid("is not a finite number", unit.remedy());
        }
        return value;
    }

    private double quantity(Unit unit) {
        double value = finite(unit);
        if (value < 0) {
            throw invalid("is negative", "give 0 or more");
        }
        return Math.abs(value);
    }

    /** A whole number within a range, ends included. */
    public int integer(int min, int max) {
        double value = signedNumber();
        if (value != Math.rint(value) || value < min || value > max) {
            throw invalid("is out of range", "give a whole number from " + min + " to " + max);
        }
        return (int) value;
    }

    /** True or false; also in quotes, in any letter case, and as yes and no, on and off, or 1 and 0. */
    public boolean bool() {
        Boolean truth = token.isScalarValue() ? TRUTH.get(Words.trim(text).toLowerCase(Locale.ROOT)) : null;
        if (truth == null) {
            throw invalid("is neither true nor false", "give one of the two");
        }
        return truth;
    }

    /** One of some keywords, spelled as it is among them, whatever its letter case, hyphens and underscores. */
    public String keyword(List<String> keywords) {
        String word = text();
        for (String keyword : keywords) {
            if (Words.same(word, keyword)) {
                return keyword;
            }
        }
        throw invalid("is not known", Words.suggest(word, keywords));
    }

    /** The constant whose {@link Words#keyword} this is. */
    public <E extends Enum<E>> E keyword(Class<E> type) {
        E[] constants = type.getEnumConstants();
        List<String> keywords = new ArrayList<>();
        for (E constant : constants) {
            keywords.add(Words.keyword(constant));
        }
        return constants[keywords.indexOf(keyword(keywords))];
    }

    private String scalar(String wanted, String remedy) {
        if (!isText()) {
            throw invalid("is not " + wanted, remedy);
        }
        return text;
    }

    /** Builds something from this field, and gives any {@link IllegalArgumentException} on the way its position. */
    public <T> T check(Supplier<T> construction) {
        try {
            return construction.get();
        } catch (InputException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            String message = String.valueOf(e.getMessage());
            int split = message.lastIndexOf("; ");
            throw split < 0 ? error(message, "") : error(message.substring(0, split), message.substring(split + 2));
        }
    }

    /** An error that quotes the value, which {@code problem} continues: {@code "x" is not a port}. */
    public InputException invalid(String problem, String remedy) {
        String value = isObject() ? "{...}" : isList() ? "[...]" : Words.excerpt(text);
        return new InputException(
                path(), line, column, token == JsonToken.VALUE_STRING ? '"' + value + '"' : value, problem, remedy);
    }

    /** An error at this field that does not quote the value. */
    public InputException error(String problem, String remedy) {
        return new InputException(path(), line, column, "", problem, remedy);
    }

    InputException duplicate() {
        return error("this key is given twice", "keep one");
    }

    InputException missing(String key) {
        return new InputException(pathTo(key), line, column, "", "this field is missing", "add it");
    }
}
