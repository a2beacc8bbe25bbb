package org.chainloom.text;

import java.util.Optional;
import java.util.function.Function;

/** The files that Chainloom takes, and those that people give it in their place; each with what to do with it. */
public enum FileKind {
    CHAINS(
            "a file of chains",
            "chain-load and POST /chains take it, and chain-export then writes a problem for the planner"),
    FUNCTIONS("a list of functions", "PUT /functions takes it"),
    BACKUP("a backup", "chain-restore and POST /restore take it"),
    PROBLEM("a problem for the offline planner", "\"chainloom plan FILE\" takes it"),
    PLAN("a plan", "\"chainloom verify PROBLEM FILE\" checks it against its problem"),
    GRAPHML("a topology in GraphML"),
    GML("a topology in GML"),
    SNDLIB_XML("a network in SNDlib's XML"),
    SNDLIB_TEXT("a network in SNDlib's native format"),
    NODE_LINK("a topology in node-link JSON"),
    ONOS_LINKS("ONOS's list of links"),
    TOSCA(
            "a TOSCA template, as Tacker takes",
            "write each forwarding path as a chain, with its policy as match and the types of its VNFs as through"),
    HEAT(
            "a Heat template",
            "write each port chain as a chain, with its flow classifier as match and the types of its functions"
                    + " as through"),
    PORT_CHAIN(
            "a request to networking-sfc",
            "write the port chain as a chain, with its flow classifier as match and the types of its functions"
                    + " as through"),
    KUBERNETES("a Kubernetes manifest", "no command takes it"),
    DOT("a Graphviz graph", "no command takes it, so convert it to GraphML or GML"),
    HTML("a web page", "save the file itself, and not the page that shows it"),
    XML("XML of an unknown kind", "no command takes it, and of XML only GraphML and SNDlib's networks are read"),
    ZIP("a zip archive or an office document", "unpack it, or save its contents as JSON or YAML"),
    TAR("a tar archive", "unpack it, and give one of its files"),
    COMPRESSED("a compressed file", "unpack it first"),
    PDF("a PDF document", "no command takes it");

    private final String description;
    private final String remedy;

    FileKind(String topology) {
        this(topology, "\"chainloom generate --topology FILE\" makes a problem of it for the offline planner");
    }

    FileKind(String description, String remedy) {
        this.description = description;
        this.remedy = remedy;
    }

    /**
     * Reads a file that should be of this kind, in JSON or YAML. If that fails and the file is plainly of another kind,
     * the error says so, and quotes nothing.
     */
    public <T> T read(byte[] bytes, Function<Field, T> reader) {
        return read(parse(bytes), reader);
    }

    /** The second half of {@link #read(byte[], Function)}. */
    public <T> T read(Field document, Function<Field, T> reader) {
        try {
            return reader.apply(document);
        } catch (InputException fault) {
            throw Signatures.of(document)
                    .filter(found -> found != this)
                    .map(found -> found.inPlaceOf(description))
                    .orElse(fault);
        }
    }

    /** The first half of {@link #read(byte[], Function)}. */
    public Field parse(byte[] bytes) {
        try {
            return document(bytes);
        } catch (InputException fault) {
            throw of(bytes).map(found -> found.inPlaceOf(description)).orElse(fault);
        }
    }

    /** JSON or YAML of any kind. What starts as JSON does is held to JSON's rules. */
    public static Field document(byte[] bytes) {
        String text = Encodings.decode(bytes);
        return Signatures.startsAsJson(text) ? Json.read(text) : Yaml.read(text);
    }

    /** The kind of a file that is neither JSON nor YAML, if it shows. */
    public static Optional<FileKind> of(byte[] bytes) {
        return Signatures.of(bytes);
    }

    /** The kind of a document, if its keys show it. */
    public static Optional<FileKind> of(Field document) {
        return Signatures.of(document);
    }

    /** The error for a file of this kind where something else is wanted, such as "a topology". */
    public InputException inPlaceOf(String wanted) {
        return new InputException("this is " + description + ", not " + wanted, remedy);
    }
}
