package org.chainloom.planner;

import com.google.errorprone.annotations.FormatMethod;
import java.util.List;
import java.util.Locale;

/** A drawing on a white ground, with what the planner's plots share. Text is not escaped, so none may be a user's. */
final class Svg {
    static final String DASHED = "stroke='black' stroke-dasharray='6 4'";

    /** Okabe and Ito's, which stay apart for colour-blind readers. */
    private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7");

    private final StringBuilder text = new StringBuilder();

    Svg(int width, int height) {
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='13'>",
                width, height);
        add("<rect width='%d' height='%d' fill='white'/>", width, height);
    }

    static String colour(int index) {
        return COLOURS.get(index % COLOURS.size());
    }

    static String stroke(String colour) {
        return "stroke='" + colour + "' stroke-width='2'";
    }

    /** The next of 1, 2, 5, 10, 20 and so on. */
    static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    }

    /** A line of the grid, with its label to the left. */
    void row(int left, int right, double y, String name) {
        add("<path d='M%d %.1f H%d' stroke='#ddd'/>", left, y, right);
        label(left - 8, y + 4, "end", name);
    }

    /** A line of the grid, with its label below. */
    void column(double x, int top, int bottom, String name) {
        add("<path d='M%.1f %d V%d' stroke='#ddd'/>", x, top, bottom);
        label(x, bottom + 20, "middle", name);
    }

    void legend(int x, int y, String stroke, String name) {
        add("<path d='M%d %d h22' %s/>", x, y, stroke);
        label(x + 28, y + 4, "start", name);
    }

    void label(double x, double y, String anchor, String name) {
        add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, name);
    }

    @FormatMethod
    void add(String format, Object... values) {
        text.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    /** The whole file. */
    String document() {
        return text + "</svg>\n";
    }
}
