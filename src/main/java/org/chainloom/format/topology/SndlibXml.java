package org.chainloom.format.topology;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.chainloom.text.Field;
import org.chainloom.text.InputException;
import org.chainloom.text.Json;
import org.chainloom.text.Words;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads a network in SNDlib's XML format. */
final class SndlibXml {

    private SndlibXml() {}

    static Topology read(String text) {
        Element root = parse(text);
        Sndlib network = new Sndlib(optional(root, "meta/unit"));
        for (Element nodes : all(root, "networkStructure/nodes")) {
            String type = nodes.getAttribute("coordinatesType").strip();
            for (Element node : all(nodes, "node")) {
                boolean placed = !all(node, "coordinates").isEmpty();
                boolean pixels = placed && type.equalsIgnoreCase("pixel");
                network.notePixels(pixels ? 1 : 0);
                network.addNode(
                        id(node),
                        placed && !pixels
                                ? List.of(required(node, "coordinates/x"), required(node, "coordinates/y"))
                                : List.of(),
                        type.equalsIgnoreCase("geographical"));
            }
        }
        for (Element link : all(root, "networkStructure/links/link")) {
            network.addLink(
                    required(link, "source"),
                    required(link, "target"),
                    optional(link, "preInstalledModule/capacity"),
                    values(link, "additionalModules/addModule/capacity"));
        }
        for (Element demand : all(root, "demands/demand")) {
            network.addDemand(
                    id(demand),
                    required(demand, "source"),
                    required(demand, "target"),
                    optional(demand, "routingUnit"),
                    required(demand, "demandValue"));
            optional(demand, "maxPathLength").ifPresent(limit -> network.noteHopLimit());
            if (!all(demand, "admissiblePaths/admissiblePath").isEmpty()) {
                network.noteAdmissiblePaths();
            }
        }
        return network.finish();
    }

    private static Element parse(String text) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setNamespaceAware(true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute(
                    "http://www.oracle.com/xml/jaxp/properties/maxElementDepth", String.valueOf(Json.MAX_DEPTH));
            DocumentBuilder builder = factory.newDocumentBuilder();
            // Without a handler, the parser also prints its errors.
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(text))).getDocumentElement();
        } catch (SAXException | IOException e) {
            throw TopologyReader.invalid("XML", e);
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The elements at a path of names, such as {@code links/link}. */
    private static List<Element> all(Element parent, String path) {
        int slash = path.indexOf('/');
        String name = slash < 0 ? path : path.substring(0, slash);
        List<Element> found = new ArrayList<>();
        for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element && name.equalsIgnoreCase(child.getLocalName())) {
                found.addAll(slash < 0 ? List.of((Element) child) : all((Element) child, path.substring(slash + 1)));
            }
        }
        return found;
    }

    private static List<Field> values(Element parent, String path) {
        return all(parent, path).stream()
                .map(element -> Field.of(name(parent, path), element.getTextContent()))
                .collect(Collectors.toList());
    }

    private static Optional<Field> optional(Element parent, String path) {
        List<Field> values = values(parent, path);
        if (values.size() > 1) {
            throw values.get(1).error("this element is given twice", "keep one");
        }
        return values.stream().findFirst();
    }

    private static Field required(Element parent, String path) {
        return optional(parent, path)
                .orElseThrow(() -> new InputException(name(parent, path) + " is missing", "add it"));
    }

    private static String name(Element parent, String path) {
        return (path + " of " + parent.getLocalName() + " " + Words.excerpt(parent.getAttribute("id"))).strip();
    }

    private static Field id(Element element) {
        return Field.of("id of a " + element.getLocalName(), element.getAttribute("id"));
    }
}
