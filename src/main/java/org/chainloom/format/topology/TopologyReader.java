package org.chainloom.format.topology;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chainloom.format.ProblemReader;
import org.chainloom.text.Encodings;
import org.chainloom.text.Field;
import org.chainloom.text.FileKind;
import org.chainloom.text.InputException;
import org.chainloom.text.Words;
import org.jgrapht.alg.util.Triple;
import org.jgrapht.nio.EventDrivenImporter;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.gml.GmlEventDrivenImporter;
import org.jgrapht.nio.graphml.GraphMLEventDrivenImporter;
import org.xml.sax.SAXParseException;

/** Reads a topology in any of the formats, which are told apart by their contents. */
public final class TopologyReader {
    private static final int MAX_MEBIBYTES = 32;
    private static final char NO_BREAK_SPACE = 0xa0;
    private static final Pattern DECLARED_ENCODING =
            Pattern.compile("<\\?xml[^>]{0,100}encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");
    private static final Pattern ATTRIBUTE_TYPE = Pattern.compile("attr\\.type=[\"']\\w+[\"']");
    private static final Pattern UNNAMED_KEY =
            Pattern.compile("<key(?![^<>]*attr\\.name)(?=[^<>]*?\\sid=(\"[^\"<]*\"|'[^'<]*'))");
    private static final Pattern DIRECTED = Pattern.compile("edgedefault\\s*=\\s*.directed|\\bdirected\\s+1\\b");

    /** Text whose faults as JSON or YAML are worth telling. */
    private static final Pattern MEANT_AS_DOCUMENT = Pattern.compile("(?mi)^(?:\\h*+\\{|(?:substrate|nodes|links):)");

    private TopologyReader() {}

    /** Of a problem, this is its substrate. Other or damaged files are refused with an {@link InputException}. */
    public static Topology read(byte[] bytes) {
        Optional<FileKind> kind = FileKind.of(bytes);
        if (kind.isEmpty()) {
            return readDocument(bytes);
        }
        switch (kind.get()) {
            case GRAPHML:
                return readGraphMl(xml(bytes));
            case GML:
                return readGml(decode(bytes).replace(NO_BREAK_SPACE, ' ').stripLeading());
            case SNDLIB_XML:
                return SndlibXml.read(xml(bytes));
            case SNDLIB_TEXT:
                return SndlibText.read(decode(bytes));
            default:
                throw kind.get().inPlaceOf("a topology");
        }
    }

    private static Topology readDocument(byte[] bytes) {
        Field document;
        try {
            document = FileKind.document(bytes);
        } catch (InputException fault) {
            if (MEANT_AS_DOCUMENT.matcher(Encodings.decode(bytes, ISO_8859_1)).find()) {
                throw fault;
            }
            throw new InputException(
                    "this is neither GraphML nor GML, nor another format of topologies",
                    "give one of those, an SNDlib network, node-link JSON, ONOS's links or a problem");
        }
        FileKind kind = FileKind.of(document)
                .orElseThrow(() -> new InputException(
                        "this JSON or YAML holds no topology",
                        "give nodes, and links with source and target; ONOS's links; or a problem"));
        switch (kind) {
            case PROBLEM:
                return new Topology(ProblemReader.read(document).substrate(), List.of(), List.of(), List.of());
            case NODE_LINK:
                checkSize(bytes);
                return NodeLinkJson.read(document);
            case ONOS_LINKS:
                checkSize(bytes);
                return OnosLinksJson.read(document);
            default:
                throw kind.inPlaceOf("a topology");
        }
    }

    private static void checkSize(byte[] bytes) {
        if (bytes.length > MAX_MEBIBYTES << 20) {
            throw new InputException(
                    "the topology is larger than the limit of " + MAX_MEBIBYTES + " MiB", "use a smaller one");
        }
    }

    /** A file that is not Unicode and declares no code page is read in that of GML and SNDlib. */
    private static String decode(byte[] bytes) {
        checkSize(bytes);
        String text = Encodings.decode(bytes, ISO_8859_1);
        Matcher declared = DECLARED_ENCODING.matcher(text);
        boolean codePage = Encodings.isLegacy(bytes)
                && declared.lookingAt()
                && !declared.group(1).regionMatches(true, 0, "UTF", 0, "UTF".length())
                && Charset.isSupported(declared.group(1));
        return codePage ? new String(bytes, Charset.forName(declared.group(1))) : text;
    }

    private static String xml(byte[] bytes) {
        String text = decode(bytes).stripLeading();
        // The importer would resolve external entities. It gets this very text, and only a DOCTYPE can declare one.
        if (text.contains("<!DOCTYPE")) {
            throw new InputException("a DOCTYPE is not allowed, as it can draw in other files", "remove it");
        }
        return text;
    }

    private static Topology readGraphMl(String text) {
        GraphMLEventDrivenImporter importer = new GraphMLEventDrivenImporter();
        importer.setSchemaValidation(false);
        // Some files of the Zoo name a type that GraphML lacks. Values are read from their text anyway.
        String typed = ATTRIBUTE_TYPE.matcher(text).replaceAll("attr.type='string'");
        return parse(importer, "GraphML", UNNAMED_KEY.matcher(typed).replaceAll("<key attr.name=$1"))
                .finish();
    }

    private static Topology readGml(String text) {
        GmlText gml = new GmlText(text);
        TopologyDraft draft = parse(new GmlEventDrivenImporter(), "GML", gml.parsable());
        gml.checkEdgeCount(draft.edgeCount());
        return draft.finish();
    }

    private static <V> TopologyDraft parse(
            EventDrivenImporter<V, Triple<V, V, Double>> importer, String format, String text) {
        TopologyDraft topology = new TopologyDraft(DIRECTED.matcher(text).find());
        importer.addVertexConsumer(node -> topology.addNode(node.toString(), new Attributes()));
        importer.addVertexAttributeConsumer(
                (key, value) -> topology.describeNode(key.getFirst().toString(), key.getSecond(), value.getValue()));
        importer.addEdgeConsumer(edge ->
                topology.addEdge(edge.getFirst().toString(), edge.getSecond().toString(), new Attributes()));
        importer.addEdgeAttributeConsumer((key, value) -> topology.describeLastEdge(key.getSecond(), value.getValue()));
        try {
            importer.importInput(new StringReader(text));
            return topology;
        } catch (ImportException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw cause instanceof InputException ? (InputException) cause : invalid(format, cause);
        }
    }

    static InputException invalid(String format, Throwable cause) {
        String line =
                cause instanceof SAXParseException ? "line " + ((SAXParseException) cause).getLineNumber() + ": " : "";
        return new InputException(
                "this is not valid " + format + " (" + line + Words.printable(String.valueOf(cause.getMessage())) + ")",
                "correct it or export it again");
    }
}
