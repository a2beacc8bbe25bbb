package org.chainloom.codec;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.chainloom.api.InvalidChainException;
import org.chainloom.text.Field;
import org.chainloom.text.InputException;

/** Gives the API's complaints their place in the document. */
final class Faults {
    private Faults() {}

    /** Builds something from an object, and reports a refusal at the key that it names, or else at the object. */
    static <T> T within(Field object, Supplier<T> construction) {
        try {
            return construction.get();
        } catch (InvalidChainException e) {
            Map<String, Field> children = object.isObject() ? object.entries() : Map.of();
            Field place = children.values().stream()
                    .filter(child -> Pattern.compile(Pattern.quote(child.name()) + "\\b", Pattern.CASE_INSENSITIVE)
                            .matcher(e.field())
                            .lookingAt())
                    .findFirst()
                    .orElse(object);
            String subject = e.field().equalsIgnoreCase(place.name()) ? "" : e.field() + " ";
            throw place.error(subject + '"' + e.value() + "\" cannot be used", e.remedy());
        }
    }

    /** A fault whose field is a path within an object, such as {@code edges[1].match.vlan}. */
    static InputException at(Field object, InvalidChainException fault) {
        Field place = object;
        for (String step :
                Splitter.on(CharMatcher.anyOf(".[]")).omitEmptyStrings().split(fault.field())) {
            place = place.isList()
                    ? place.items().get(Integer.parseInt(step))
                    : place.someFields(step).optional(step).orElse(place);
        }
        return place.invalid("cannot be used", fault.remedy());
    }
}
