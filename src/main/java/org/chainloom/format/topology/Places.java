package org.chainloom.format.topology;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chainloom.text.Field;

/** Where the nodes are on Earth, as far as their attributes say. */
final class Places {

    /** The objects in a node's JSON that may hold its place, and the names of a pair of coordinates. */
    static final List<String> PAIRS = List.of("pos", "position", "coordinates", "coords", "location");

    private static final double EARTH_RADIUS_KM = 6371;
    private static final double MAX_LATITUDE = 90;

    /** Some count eastwards all the way round. */
    private static final double MAX_LONGITUDE = 360;

    private static final Pattern PAIR = Pattern.compile("[\\[(\\h]*+([-+\\d.eE]++)[,\\h]++([-+\\d.eE]++)[\\])\\h]*+");

    private final Map<String, Point> points = new HashMap<>();
    private final boolean guessed;

    /** Latitudes and longitudes count if there are any. Else x and y do, unless they look like those of a drawing. */
    Places(Map<String, Attributes> nodes, Notes notes) {
        nodes.forEach(
                (id, node) -> Point.of(node.figure("longitude", "lon", "long", "lng"), node.figure("latitude", "lat"))
                        .ifPresent(point -> points.put(id, point)));
        guessed = points.isEmpty();
        if (guessed) {
            nodes.forEach((id, node) -> Point.of(node.figure("x"), node.figure("y"))
                    .or(() -> pair(node))
                    .ifPresent(point -> points.put(id, point)));
        }
        int given = points.size();
        points.values()
                .removeIf(point -> Math.abs(point.north) > MAX_LATITUDE
                        || Math.abs(point.east) > (guessed ? MAX_LONGITUDE / 2 : MAX_LONGITUDE));
        // A layout fills the square from -1 to 1. Of pixels, a few pass for degrees by chance.
        boolean drawing = guessed
                ? points.size() < given
                        || points.values().stream()
                                .allMatch(point -> Math.abs(point.east) <= 1 && Math.abs(point.north) <= 1)
                : 2 * points.size() < given;
        if (drawing) {
            points.clear();
        }
        notes.count(
                "nodes whose coordinates are no degrees of longitude and latitude, and are not used",
                given - points.size());
    }

    private static Optional<Point> pair(Attributes node) {
        for (String name : PAIRS) {
            List<Field> items =
                    node.any(name).filter(Field::isList).map(Field::items).orElse(List.of());
            if (items.size() == 2 && items.stream().allMatch(item -> item.isText() && Attributes.isBare(item))) {
                return Point.of(Optional.of(items.get(0)), Optional.of(items.get(1)));
            }
            Matcher text = PAIR.matcher(node.words(name).orElse(""));
            if (text.matches()) {
                return Point.of(Optional.of(Field.of(name, text.group(1))), Optional.of(Field.of(name, text.group(2))));
            }
        }
        return Optional.empty();
    }

    /** Whether x and y stand in for longitude and latitude. */
    boolean areGuessed() {
        return guessed;
    }

    /** Along the great circle. */
    OptionalDouble kilometres(String from, String to) {
        Point a = points.get(from);
        Point b = points.get(to);
        if (a == null || b == null) {
            return OptionalDouble.empty();
        }
        double north = Math.toRadians(a.north);
        double otherNorth = Math.toRadians(b.north);
        double cosine = Math.sin(north) * Math.sin(otherNorth)
                + Math.cos(north) * Math.cos(otherNorth) * Math.cos(Math.toRadians(a.east) - Math.toRadians(b.east));
        return OptionalDouble.of(EARTH_RADIUS_KM * Math.acos(Math.max(-1, Math.min(1, cosine))));
    }

    /** In degrees. */
    private static final class Point {
        private final double east;
        private final double north;

        private Point(double east, double north) {
            this.east = east;
            this.north = north;
        }

        static Optional<Point> of(Optional<Field> east, Optional<Field> north) {
            return east.flatMap(x -> north.map(y -> new Point(x.signedNumber(), y.signedNumber())));
        }
    }
}
