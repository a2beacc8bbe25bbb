package org.chainloom.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Text in aligned columns. The last one, which may hold long reasons, is not padded. */
public final class Table {
    private static final String GAP = "  ";
    /** Characters that take two cells of a terminal. */
    private static final Pattern WIDE = Pattern.compile(
            "[\\p{IsHan}\\p{IsHangul}\\p{IsHiragana}\\u3000-\\u30ff\\uff01-\\uff60\\x{1f300}-\\x{1faff}]");
    /** Characters that take none. */
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{Mn}\\p{Cf}]");

    private final List<List<String>> rows = new ArrayList<>();

    /** Adds a row; the first is usually the headings. */
    public Table row(Object... cells) {
        rows.add(Arrays.stream(cells)
                .map(cell -> Words.printable(cell.toString()))
                .collect(Collectors.toList()));
        return this;
    }

    public int size() {
        return rows.size();
    }

    public List<String> lines() {
        return lines(size());
    }

    /** The first rows, in columns as wide as these alone need. */
    public List<String> lines(int count) {
        List<List<String>> shown = rows.subList(0, count);
        int[] widths = new int[rows.get(0).size()];
        shown.forEach(row -> Arrays.setAll(widths, column -> Math.max(widths[column], width(row.get(column)))));
        List<String> lines = new ArrayList<>();
        for (List<String> row : shown) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = row.get(column);
                line.append(cell)
                        .append(" ".repeat(widths[column] - width(cell)))
                        .append(GAP);
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }

    private static int width(String cell) {
        long wide = WIDE.matcher(cell).results().count();
        long invisible = INVISIBLE.matcher(cell).results().count();
        return (int) (cell.codePointCount(0, cell.length()) + wide - invisible);
    }
}
