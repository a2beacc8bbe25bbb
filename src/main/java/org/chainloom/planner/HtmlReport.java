package org.chainloom.planner;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chainloom.model.Plan;

/** The app's web page as one file that needs no server: its styles and scripts inlined, and a plan in place of REST. */
final class HtmlReport {
    private static final Pattern STYLE = Pattern.compile("<link rel=\"stylesheet\" href=\"ui/([^\"]+)\" />");
    private static final Pattern SCRIPT = Pattern.compile("<script src=\"ui/([^\"]+)\"></script>");
    private static final String LIVE_START = "<!-- live -->";
    private static final String LIVE_END = "<!-- /live -->";
    private static final String NO_NETWORK = "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src"
            + " 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:\" />";

    private HtmlReport() {}

    static void write(Plan plan, OutputStream out) throws IOException {
        String page = resource("index.html").replace("<title>", NO_NETWORK + "<title>");
        String before = page.substring(0, page.indexOf(LIVE_START));
        before = inline(before, STYLE, text -> "<style>\n" + text + "</style>");
        before = inline(before, SCRIPT, HtmlReport::script);
        // With no '<' left in the data, no name can close its element or open a comment.
        String data = PlanView.of(plan).toString().replace("<", "\\u003c");
        String html = before
                + "<script id=\"plan\" type=\"application/json\">" + data + "</script>\n"
                + script(resource("offline.js"))
                + "\n<!-- D3 is included under this licence:\n\n" + resource("d3/LICENSE") + "-->"
                + page.substring(page.indexOf(LIVE_END) + LIVE_END.length());
        out.write(html.getBytes(UTF_8));
    }

    private static String inline(String page, Pattern reference, UnaryOperator<String> wrap) {
        return reference
                .matcher(page)
                .replaceAll(found -> Matcher.quoteReplacement(wrap.apply(resource(found.group(1)))));
    }

    private static String script(String text) {
        return "<script>\n" + text + "</script>";
    }

    private static String resource(String name) {
        try {
            return Resources.toString(Resources.getResource(HtmlReport.class, "/web/" + name), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException("the planner's jar is damaged at web/" + name + "; build it again", e);
        }
    }
}
