package org.chainloom.format.topology;

import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.chainloom.text.Field;
import org.chainloom.text.Words;

/** The named values of a node or an edge. Names compare by their letters and digits alone, in any case. */
final class Attributes {

    private static final Pattern DIGIT = Pattern.compile("\\d");
    private static final Pattern PUNCTUATION = Pattern.compile("[^a-z0-9]");

    private final Map<String, Field> values = new TreeMap<>();

    /** Those of an object in JSON, and of the objects under some of its names. */
    static Attributes of(Field object, List<String> nested) {
        Attributes attributes = new Attributes();
        object.entries().forEach(attributes::put);
        for (String name : nested) {
            attributes
                    .any(name)
                    .filter(Field::isObject)
                    .ifPresent(inner -> inner.entries().forEach(attributes::put));
        }
        return attributes;
    }

    void put(String name, Field value) {
        String plain = name.toLowerCase(Locale.ROOT).replace('\u00b5', 'u').replace('\u03bc', 'u');
        values.putIfAbsent(PUNCTUATION.matcher(plain).replaceAll(""), value);
    }

    Set<String> names() {
        return values.keySet();
    }

    Optional<Field> any(String name) {
        return Optional.ofNullable(values.get(name));
    }

    Optional<String> words(String name) {
        return any(name).filter(Field::isText).map(Field::verbatim);
    }

    /** The first of these that has a figure. Files say in many words that there is none: None, NaN, n/a, nothing. */
    Optional<Field> figure(String... names) {
        return Arrays.stream(names)
                .filter(name ->
                        words(name).filter(text -> DIGIT.matcher(text).find()).isPresent())
                .findFirst()
                .map(values::get);
    }

    static boolean isBare(Field figure) {
        return figure.verbatim().chars().allMatch(c -> !Character.isLetter(c) || c == 'e' || c == 'E')
                && Doubles.tryParse(Words.trim(figure.verbatim())) != null;
    }

    /** A number times a power of ten, without the noise of a product of doubles. */
    static double scaled(Field figure, int exponent) {
        return BigDecimal.valueOf(figure.number()).scaleByPowerOfTen(exponent).doubleValue();
    }
}
