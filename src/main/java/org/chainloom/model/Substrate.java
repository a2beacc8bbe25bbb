package org.chainloom.model;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * The network that requests are embedded in, indexed for algorithms.
 *
 * <p>An <em>arc</em> is one direction of a link. A <em>resource</em> is anything with a capacity: resources {@code 0}
 * to {@code arcCount() - 1} are the arcs, and the rest are the function offers, one per node and type.
 */
public final class Substrate {
    private final ImmutableList<SubstrateNode> nodes;
    private final ImmutableList<SubstrateLink> links;
    private final Map<String, Integer> nodeIndex = new HashMap<>();
    private final Map<String, Integer> firstArc = new HashMap<>();
    private final Map<String, List<Integer>> offersByType = new HashMap<>();
    private final List<Map<String, Integer>> offersByNode = new ArrayList<>();
    private final List<String> offerTypes = new ArrayList<>();
    private final SubstrateLink[] arcLink;
    private final int[] tail;
    private final int[] head;
    private final int[] offerHost;
    private final double[] capacity;
    private final double[] cost;

    public Substrate(List<SubstrateNode> nodes, List<SubstrateLink> links) {
        this.nodes = ImmutableList.copyOf(nodes);
        this.links = ImmutableList.copyOf(links);
        int offers = 0;
        for (SubstrateNode node : nodes) {
            if (nodeIndex.putIfAbsent(node.id(), nodeIndex.size()) != null) {
                throw new IllegalArgumentException("two nodes have the id " + node.id() + "; rename one");
            }
            offers += node.functions().size();
        }
        int arcs = 0;
        for (SubstrateLink link : links) {
            arcs += link.directed() ? 1 : 2;
        }
        arcLink = new SubstrateLink[arcs];
        tail = new int[arcs];
        head = new int[arcs];
        offerHost = new int[offers];
        capacity = new double[arcs + offers];
        cost = new double[arcs + offers];
        indexArcs();
        indexOffers();
    }

    private void indexArcs() {
        int arc = 0;
        for (SubstrateLink link : links) {
            if (firstArc.putIfAbsent(link.id(), arc) != null) {
                throw new IllegalArgumentException("two links have the id " + link.id() + "; rename one");
            }
            addArc(arc++, link, link.from(), link.to());
            if (!link.directed()) {
                addArc(arc++, link, link.to(), link.from());
            }
        }
    }

    private void addArc(int arc, SubstrateLink link, String from, String to) {
        arcLink[arc] = link;
        tail[arc] = index(from);
        head[arc] = index(to);
        capacity[arc] = link.capacity();
        cost[arc] = link.cost();
    }

    private void indexOffers() {
        int resource = arcCount();
        for (int node = 0; node < nodes.size(); node++) {
            Map<String, Integer> here = new HashMap<>();
            for (Map.Entry<String, Offer> offer : nodes.get(node).functions().entrySet()) {
                offerHost[resource - arcCount()] = node;
                offerTypes.add(offer.getKey());
                capacity[resource] = offer.getValue().capacity();
                cost[resource] = offer.getValue().cost();
                here.put(offer.getKey(), resource);
                offersByType
                        .computeIfAbsent(offer.getKey(), type -> new ArrayList<>())
                        .add(resource);
                resource++;
            }
            offersByNode.add(here);
        }
    }

    public ImmutableList<SubstrateNode> nodes() {
        return nodes;
    }

    public ImmutableList<SubstrateLink> links() {
        return links;
    }

    public int nodeCount() {
        return nodes.size();
    }

    public int arcCount() {
        return tail.length;
    }

    public int resourceCount() {
        return capacity.length;
    }

    public SubstrateNode node(int node) {
        return nodes.get(node);
    }

    /** The index of the node with this id, which must exist. */
    public int index(String id) {
        Integer index = nodeIndex.get(id);
        if (index == null) {
            throw new IllegalArgumentException("no substrate node has the id " + id + "; add it or correct the id");
        }
        return index;
    }

    /** The index of the node with this id, if there is one. */
    OptionalInt find(String id) {
        Integer index = nodeIndex.get(id);
        return index == null ? OptionalInt.empty() : OptionalInt.of(index);
    }

    /** The node that an arc leaves. */
    public int tail(int arc) {
        return tail[arc];
    }

    /** The node that an arc enters. */
    public int head(int arc) {
        return head[arc];
    }

    public SubstrateLink link(int arc) {
        return arcLink[arc];
    }

    /** The arc by which a link leaves a node, if the link exists and can be walked from there. */
    public OptionalInt arc(String linkId, int from) {
        Integer first = firstArc.get(linkId);
        if (first == null) {
            return OptionalInt.empty();
        }
        if (tail[first] == from) {
            return OptionalInt.of(first);
        }
        return !arcLink[first].directed() && head[first] == from ? OptionalInt.of(first + 1) : OptionalInt.empty();
    }

    /** The resource of a node's offer of a function type, if it makes one. */
    public OptionalInt offer(int node, String type) {
        Integer resource = offersByNode.get(node).get(type);
        return resource == null ? OptionalInt.empty() : OptionalInt.of(resource);
    }

    /** The resources of all offers of a function type, in node order. */
    public List<Integer> offers(String type) {
        return Collections.unmodifiableList(offersByType.getOrDefault(type, List.of()));
    }

    public boolean isArc(int resource) {
        return resource < arcCount();
    }

    /** The node that makes an offer. */
    public int host(int offer) {
        return offerHost[offer - arcCount()];
    }

    /** The function type of an offer. */
    public String type(int offer) {
        return offerTypes.get(offer - arcCount());
    }

    public double capacity(int resource) {
        return capacity[resource];
    }

    /** Per unit of load. */
    public double cost(int resource) {
        return cost[resource];
    }

    /** Whether two nodes are, or are plugged into, the same device. */
    public boolean shareDevice(int a, int b) {
        return a == b || !Collections.disjoint(node(a).devices(), node(b).devices());
    }

    /** A resource in an operator's words. */
    public String describe(int resource) {
        if (!isArc(resource)) {
            return "function " + type(resource) + " on " + node(host(resource)).id();
        }
        SubstrateLink link = arcLink[resource];
        if (link.directed()) {
            return "link " + link.id();
        }
        return "link " + link.id() + " from " + node(tail[resource]).id() + " to "
                + node(head[resource]).id();
    }
}
