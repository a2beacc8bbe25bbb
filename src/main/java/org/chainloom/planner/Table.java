package org.chainloom.planner;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chainloom.text.Words;

/** Rows of text in aligned columns, under a header. */
final class Table {
    private final List<String[]> rows = new ArrayList<>();

    Table(String... header) {
        add(header);
    }

    void add(String... cells) {
        String[] row = new String[cells.length];
        for (int column = 0; column < row.length; column++) {
            row[column] = Words.printable(cells[column]);
        }
        rows.add(row);
    }

    /** Prints a blank line and then the table, cut off after {@code maxRows}; or nothing if there are no rows. */
    void print(PrintWriter out, int maxRows) {
        int count = rows.size() - 1;
        if (count == 0) {
            return;
        }
        out.println();
        List<String[]> shown = rows.subList(0, 1 + Math.min(count, maxRows));
        int[] widths = new int[rows.get(0).length];
        for (String[] row : shown) {
            Arrays.setAll(widths, column -> Math.max(widths[column], row[column].length()));
        }
        for (String[] row : shown) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.length; column++) {
                line.append(row[column]).append(" ".repeat(widths[column] - row[column].length() + 2));
            }
            out.println(line.toString().stripTrailing());
        }
        if (count > maxRows) {
            out.println("... and " + (count - maxRows) + " more; --all lists them");
        }
    }
}
