package org.chainloom.text;

import com.fasterxml.jackson.core.JsonToken;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Reads YAML into the same tree of {@link Field}s as {@link Json} does, and likewise quotes nothing in its errors.
 *
 * <p>Every scalar but null stays text, and the field that takes it decides what it means. So {@code 22:22} is no number
 * of base 60, and {@code no} is a name where a name is wanted. The library only parses, and constructs no object.
 */
final class Yaml {

    static final int MAX_BYTES = 16 << 20;

    /** The most values that aliases may repeat in all. Of text, they may repeat {@link #MAX_BYTES}. */
    static final int MAX_REPEATED = 500_000;

    /** The library copies a long scalar whenever it fills its buffer again. */
    private static final int MAX_BUFFER = 1 << 20;

    private static final String MERGE = "<<";
    private static final String STANDARD = "tag:yaml.org,2002:";
    private static final Set<String> TAGS = Set.of("str", "int", "float", "bool", "map", "seq");
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    private final Iterator<Event> events;
    private final Map<String, Field> anchors = new HashMap<>();
    private int values;
    private int repeatedValues;
    private long repeatedText;

    private Yaml(Iterator<Event> events) {
        this.events = events;
    }

    /** Several documents are a list of them. */
    static Field read(String text) {
        Json.checkSize(text.length(), MAX_BYTES);
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(Math.min(MAX_BUFFER, text.length() + 1))
                .build();
        try {
            return new Yaml(new Parse(settings).parseString(text).iterator()).documents();
        } catch (MarkedYamlEngineException e) {
            String problem = String.valueOf(e.getProblem());
            // What is left open is noticed far from where it starts.
            boolean open = problem.startsWith("could not find") || problem.startsWith("found unexpected");
            throw error(
                    open ? e.getContextMark() : e.getProblemMark(),
                    "this is not valid YAML",
                    SyntaxHints.yamlRemedy(problem));
        } catch (YamlEngineException | IllegalArgumentException e) {
            if (e instanceof InputException) {
                throw (InputException) e;
            }
            throw new InputException(
                    "this is neither JSON nor YAML", "give a text file in one of them, without control characters");
        }
    }

    private Field documents() {
        List<Field> documents = new ArrayList<>();
        while (events.hasNext()) {
            if (events.next().getEventId() == Event.ID.DocumentStart) {
                Event first = events.next();
                Field document = value(null, null, first, first, 1);
                if (document.isObject() || document.isList()) {
                    documents.add(document);
                } else if (!document.isNull()) {
                    throw error(
                            first.getStartMark(),
                            "this is neither JSON nor YAML with fields",
                            "write {\"field\": value}, or \"field: value\" with a space after the colon");
                }
            }
        }
        if (documents.isEmpty()) {
            throw new InputException("the input is empty", "give a JSON object, or YAML");
        }
        if (documents.size() == 1) {
            return documents.get(0);
        }
        Field list = new Field(null, null, JsonToken.START_ARRAY, "", 1, 1);
        documents.forEach(document -> list.add(document.copy(list, null)));
        return list;
    }

    /** The value that an event starts. Its position is that of {@code where}: its key, if it has one. */
    private Field value(Field parent, String name, Event event, Event where, int depth) {
        if (++values > Json.MAX_VALUES) {
            throw error(
                    where.getStartMark(),
                    "the input has more than the limit of " + Json.MAX_VALUES + " values",
                    "split it up");
        }
        if (event instanceof AliasEvent) {
            Field original = anchors.get(((AliasEvent) event).getAlias().getValue());
            if (original == null) {
                throw error(
                        event.getStartMark(),
                        "this alias has no anchor before it",
                        "mark a value with &name first, or put text that starts with * in quotes");
            }
            countRepeat(original, event, depth);
            return original.copy(parent, name);
        }
        Field field = event instanceof ScalarEvent
                ? scalar(parent, name, (ScalarEvent) event, where)
                : collection(parent, name, (CollectionStartEvent) event, where, depth);
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), field));
        return field;
    }

    private static Field scalar(Field parent, String name, ScalarEvent event, Event where) {
        checkTag(event.getTag(), event);
        return event.isPlain() && event.getTag().isEmpty() && NULLS.contains(event.getValue())
                ? field(parent, name, JsonToken.VALUE_NULL, "null", where)
                : field(parent, name, JsonToken.VALUE_STRING, event.getValue(), where);
    }

    private Field collection(Field parent, String name, CollectionStartEvent event, Event where, int depth) {
        checkTag(event.getTag(), event);
        checkDepth(depth, event);
        if (event.getEventId() == Event.ID.SequenceStart) {
            Field list = field(parent, name, JsonToken.START_ARRAY, "", where);
            for (Event item = events.next(); item.getEventId() != Event.ID.SequenceEnd; item = events.next()) {
                list.add(value(list, null, item, item, depth + 1));
            }
            return list;
        }
        Field object = field(parent, name, JsonToken.START_OBJECT, "", where);
        List<Field> merged = new ArrayList<>();
        for (Event key = events.next(); key.getEventId() != Event.ID.MappingEnd; key = events.next()) {
            if (!(key instanceof ScalarEvent)) {
                throw error(
                        key.getStartMark(),
                        "this key is not text",
                        "write a field's name before the colon, and fill in any {{ template }}");
            }
            ScalarEvent word = (ScalarEvent) key;
            Field child = value(object, word.getValue(), events.next(), key, depth + 1);
            if (word.isPlain() && word.getValue().equals(MERGE)) {
                merged.addAll(child.isList() ? child.children() : List.of(child));
            } else {
                object.add(child);
            }
        }
        merge(object, merged);
        return object;
    }

    /** An object's own keys win, and then those of the earlier source. */
    private static void merge(Field object, List<Field> sources) {
        Set<String> taken = new HashSet<>();
        for (Field source : sources) {
            if (!source.isObject()) {
                throw source.error("only objects can be merged", "give the alias of one after <<");
            }
            if (taken.isEmpty()) {
                object.children().forEach(child -> taken.add(Words.fold(child.name())));
            }
            source.children().stream()
                    .filter(child -> taken.add(Words.fold(child.name())))
                    .forEach(child -> object.add(child.copy(object, child.name())));
        }
    }

    private void countRepeat(Field value, Event alias, int depth) {
        repeatedText +=
                value.name().length() + (value.isText() ? value.verbatim().length() : 0);
        if (++repeatedValues > MAX_REPEATED || repeatedText > MAX_BYTES) {
            throw error(
                    alias.getStartMark(),
                    "aliases repeat more than the limit of " + MAX_REPEATED + " values or " + (MAX_BYTES >> 20)
                            + " MiB",
                    "use fewer, or split the input up");
        }
        if (value.isObject() || value.isList()) {
            checkDepth(depth, alias);
            value.children().forEach(child -> countRepeat(child, alias, depth + 1));
        }
    }

    private static void checkDepth(int depth, Event event) {
        if (depth > Json.MAX_DEPTH) {
            throw error(
                    event.getStartMark(),
                    "the input is nested deeper than the limit of " + Json.MAX_DEPTH,
                    "flatten it");
        }
    }

    private static void checkTag(Optional<String> tag, Event event) {
        if (tag.filter(given -> !given.startsWith(STANDARD) || !TAGS.contains(given.substring(STANDARD.length())))
                .isPresent()) {
            throw error(
                    event.getStartMark(),
                    "this value has a tag, which is not known",
                    "remove the word that starts with !");
        }
    }

    private static Field field(Field parent, String name, JsonToken token, String text, Event where) {
        Mark mark = where.getStartMark().orElseThrow();
        return new Field(parent, name, token, text, mark.getLine() + 1, mark.getColumn() + 1);
    }

    private static InputException error(Optional<Mark> where, String problem, String remedy) {
        return where.map(mark -> new InputException("", mark.getLine() + 1, mark.getColumn() + 1, "", problem, remedy))
                .orElseGet(() -> new InputException(problem, remedy));
    }
}
