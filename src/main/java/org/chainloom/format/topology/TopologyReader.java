package org.chainloom.format.topology;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chainloom.model.Substrate;
import org.chainloom.text.Encodings;
import org.chainloom.text.InputException;
import org.chainloom.text.Words;
import org.jgrapht.alg.util.Triple;
import org.jgrapht.nio.EventDrivenImporter;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.gml.GmlEventDrivenImporter;
import org.jgrapht.nio.graphml.GraphMLEventDrivenImporter;
import org.xml.sax.SAXParseException;

/** Reads a GraphML or GML file, told apart by its contents, as a substrate that hosts no functions. */
public final class TopologyReader {
    private static final int MAX_MEBIBYTES = 32;
    private static final Pattern DECLARED_ENCODING =
            Pattern.compile("<\\?xml[^>]{0,100}encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");
    private static final Pattern ATTRIBUTE_TYPE = Pattern.compile("attr\\.type=[\"']\\w+[\"']");
    private static final Pattern GML_GRAPH = Pattern.compile("\\bgraph\\s*\\[");
    private static final Pattern DIRECTED = Pattern.compile("edgedefault\\s*=\\s*.directed|\\bdirected\\s+1\\b");

    private TopologyReader() {}

    /** Refuses bytes that are neither format, or are damaged, with an {@link InputException}. */
    public static Substrate read(byte[] bytes) {
        if (bytes.length > MAX_MEBIBYTES << 20) {
            throw new InputException(
                    "the topology is larger than the limit of " + MAX_MEBIBYTES + " MiB", "use a smaller one");
        }
        String text = decode(bytes).stripLeading();
        Topology topology = new Topology(DIRECTED.matcher(text).find());
        if (text.startsWith("<")) {
            readGraphMl(text, topology);
        } else if (GML_GRAPH.matcher(text).find()) {
            GmlText gml = new GmlText(text);
            parse(new GmlEventDrivenImporter(), "GML", gml.parsable(), topology);
            gml.checkEdgeCount(topology.edgeCount());
        } else {
            throw new InputException("this is neither GraphML nor GML", "give a .graphml or .gml file");
        }
        return topology.substrate();
    }

    /** Labels are not used, so a file that declares no code page is read in GML's own. */
    private static String decode(byte[] bytes) {
        String text = Encodings.decode(bytes, ISO_8859_1);
        Matcher declared = DECLARED_ENCODING.matcher(text);
        boolean codePage = Encodings.isLegacy(bytes)
                && declared.lookingAt()
                && !declared.group(1).regionMatches(true, 0, "UTF", 0, "UTF".length())
                && Charset.isSupported(declared.group(1));
        return codePage ? new String(bytes, Charset.forName(declared.group(1))) : text;
    }

    private static void readGraphMl(String text, Topology topology) {
        // The importer would resolve external entities. It gets this very text, and only a DOCTYPE can declare one.
        if (text.contains("<!DOCTYPE")) {
            throw new InputException("a DOCTYPE is not allowed, as it can draw in other files", "remove it");
        }
        GraphMLEventDrivenImporter importer = new GraphMLEventDrivenImporter();
        importer.setSchemaValidation(false);
        // Some files of the Zoo name a type that GraphML lacks. Values are read from their text anyway.
        parse(importer, "GraphML", ATTRIBUTE_TYPE.matcher(text).replaceAll("attr.type='string'"), topology);
    }

    private static <V> void parse(
            EventDrivenImporter<V, Triple<V, V, Double>> importer, String format, String text, Topology topology) {
        importer.addVertexConsumer(node -> topology.addNode(node.toString()));
        importer.addVertexAttributeConsumer(
                (key, value) -> topology.describeNode(key.getFirst().toString(), key.getSecond(), value.getValue()));
        importer.addEdgeConsumer(edge ->
                topology.addEdge(edge.getFirst().toString(), edge.getSecond().toString()));
        importer.addEdgeAttributeConsumer((key, value) -> topology.describeLastEdge(key.getSecond(), value.getValue()));
        try {
            importer.importInput(new StringReader(text));
        } catch (ImportException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            if (cause instanceof InputException) {
                throw (InputException) cause;
            }
            String line = cause instanceof SAXParseException
                    ? "line " + ((SAXParseException) cause).getLineNumber() + ": "
                    : "";
            throw new InputException(
                    "this is not valid " + format + " (" + line + Words.printable(String.valueOf(cause.getMessage()))
                            + ")",
                    "correct it or export it again");
        }
    }
}
