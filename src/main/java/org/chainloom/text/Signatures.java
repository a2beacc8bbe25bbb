package org.chainloom.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the {@link FileKind kind} of a file by its contents. */
final class Signatures {

    /** How much of a file is looked at. */
    private static final int HEAD = 1 << 16;

    private static final int TAR_MAGIC = 257;

    /** Gzip, bzip2, xz and Zstandard. */
    private static final Pattern COMPRESSED = Pattern.compile("\\x1f\\x8b|BZh\\d1AY|\\xfd7zXZ|\\(\\xb5/\\xfd");

    /** A comment is no JSON, but is more likely meant for that than for YAML. */
    private static final Pattern JSON = Pattern.compile("[\\s\\h]*+(?:[\\[{]|/[/*])");

    private static final Pattern ROOT =
            Pattern.compile("(?s)(?:\\s++|<\\?.*?\\?>|<!--.*?-->|<![^>]*+>)*+<(?:[\\w.-]++:)?([\\w.-]++)");
    private static final Pattern GML = Pattern.compile("(?m)^[^#\\r\\n]*?\\bgraph[\\s\\h]*+\\[");
    private static final Pattern SNDLIB = Pattern.compile("(?mi)^\\h*+(?:\\?SNDlib\\b|NODES\\h*+\\()");
    private static final Pattern DOT = Pattern.compile("(?m)^\\h*+(?:strict\\h++)?(?:di)?graph\\b[^\\r\\n\\[:{]*+\\{");

    private Signatures() {}

    static boolean startsAsJson(String text) {
        return JSON.matcher(text).lookingAt();
    }

    static Optional<FileKind> of(byte[] bytes) {
        String raw = new String(bytes, 0, Math.min(HEAD, bytes.length), ISO_8859_1);
        if (raw.startsWith("PK\3\4") || raw.startsWith("PK\5\6")) {
            return Optional.of(FileKind.ZIP);
        } else if (raw.startsWith("ustar", TAR_MAGIC) && raw.indexOf(0) >= 0) {
            return Optional.of(FileKind.TAR);
        } else if (COMPRESSED.matcher(raw).lookingAt()) {
            return Optional.of(FileKind.COMPRESSED);
        } else if (raw.startsWith("%PDF-")) {
            return Optional.of(FileKind.PDF);
        }
        String text = Encodings.decode(bytes, ISO_8859_1).stripLeading();
        return ofText(text.substring(0, Math.min(HEAD, text.length())));
    }

    private static Optional<FileKind> ofText(String head) {
        if (head.startsWith("<") && !head.startsWith("<<")) {
            Matcher root = ROOT.matcher(head);
            String name = root.lookingAt() ? root.group(1).toLowerCase(Locale.ROOT) : "";
            if (name.equals("graphml") || head.contains("<graphml")) {
                return Optional.of(FileKind.GRAPHML);
            } else if (name.equals("network") && (head.contains("sndlib") || head.contains("networkStructure"))) {
                return Optional.of(FileKind.SNDLIB_XML);
            }
            return Optional.of(name.equals("html") ? FileKind.HTML : FileKind.XML);
        } else if (startsAsJson(head) && !head.startsWith("/")) {
            return Optional.empty();
        } else if (SNDLIB.matcher(head).find()) {
            return Optional.of(FileKind.SNDLIB_TEXT);
        } else if (DOT.matcher(head).find()) {
            return Optional.of(FileKind.DOT);
        }
        return GML.matcher(head).find() ? Optional.of(FileKind.GML) : Optional.empty();
    }

    static Optional<FileKind> of(Field document) {
        Field first = first(document);
        if (document.has("chainloomBackup")) {
            return Optional.of(FileKind.BACKUP);
        } else if (document.has("embeddings")) {
            return Optional.of(FileKind.PLAN);
        } else if (hasAny(document, "substrate", "requests")) {
            return Optional.of(FileKind.PROBLEM);
        } else if (hasAny(first, "chains", "through")
                || (first.has("name") && hasAny(first, "from", "to", "bandwidth"))) {
            return Optional.of(FileKind.CHAINS);
        } else if (hasAny(first, "tosca_definitions_version", "topology_template")) {
            return Optional.of(FileKind.TOSCA);
        } else if (first.has("heat_template_version")) {
            return Optional.of(FileKind.HEAT);
        } else if (hasAny(first, "port_chain", "port_chains", "port_pair_groups", "flow_classifier")) {
            return Optional.of(FileKind.PORT_CHAIN);
        } else if (first.has("apiVersion") && first.has("kind")) {
            return Optional.of(FileKind.KUBERNETES);
        } else if (first.has("nodes") && hasAny(first, "links", "edges")) {
            return ofGraph(first);
        } else if (document.has("links") && !document.has("nodes")) {
            return Optional.of(FileKind.ONOS_LINKS).filter(kind -> hasList(document, "links", "src"));
        }
        return hasList(document, "functions", "capacity") || (first.has("capacity") && hasAny(first, "in", "host"))
                ? Optional.of(FileKind.FUNCTIONS)
                : Optional.empty();
    }

    /** A chain in the graph form has nodes and edges too, but a name, and edges with {@code from}. */
    private static Optional<FileKind> ofGraph(Field graph) {
        if (graph.has("name") && graph.has("edges") && !hasAny(graph, "directed", "multigraph")) {
            return Optional.of(FileKind.CHAINS);
        }
        return hasList(graph, "links", "source") || hasList(graph, "edges", "source")
                ? Optional.of(FileKind.NODE_LINK)
                : Optional.empty();
    }

    private static Field first(Field value) {
        return value.isList() && !value.children().isEmpty() ? value.children().get(0) : value;
    }

    private static boolean hasAny(Field object, String... keys) {
        return Arrays.stream(keys).anyMatch(object::has);
    }

    /** Whether an object has a list that is empty, or whose first item has a key. */
    private static boolean hasList(Field object, String list, String key) {
        return object.children().stream()
                .anyMatch(child -> child.name().equalsIgnoreCase(list)
                        && child.isList()
                        && (child.children().isEmpty() || first(child).has(key)));
    }
}
