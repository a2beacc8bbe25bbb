package org.chainloom.codec;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainService;
import org.chainloom.api.Limits;
import org.chainloom.api.Match;
import org.chainloom.api.MatchCheck;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.chainloom.text.InputException;
import org.chainloom.text.Words;

/** Writes a {@link Chain}, and reads one that a user wrote. {@link StoredChainJson} reads one that was stored. */
public final class ChainJson {
    /** The most of one request or file of chains. */
    public static final int MAX_MEBIBYTES = 16;

    public static final int MAX_BYTES = MAX_MEBIBYTES << 20;

    static final List<String> KEYS = List.of(
            "name",
            "from",
            "to",
            "through",
            "bandwidth",
            "nodes",
            "edges",
            "match",
            "symmetric",
            "profit",
            "priority",
            "maxLatency",
            "avoid",
            "apart",
            "police",
            "protect",
            "onFailure",
            "appId");
    private static final String[] CHAIN_KEYS = KEYS.toArray(String[]::new);
    private static final String[] STATUS_KEYS =
            Stream.concat(KEYS.stream(), StatusJson.KEYS.stream()).toArray(String[]::new);

    private ChainJson() {}

    /** Whether a document is a list of chains, bare or under {@code chains}, and not one chain. */
    public static boolean isBatch(Field document) {
        return document.isList() || document.has("chains");
    }

    /**
     * One chain or a batch. A chain that is given twice, the same, counts once.
     *
     * @throws MalformedChainException for a fault in a chain of a batch, if that chain has a name
     */
    public static List<Chain> readAll(Field document) {
        if (!isBatch(document)) {
            return List.of(readChecked(document));
        }
        Field list = document.isList() ? document : document.fields("chains").required("chains");
        Map<String, Chain> chains = new LinkedHashMap<>();
        for (Field item : list.items(Limits.BATCH)) {
            try {
                Chain chain = readChecked(item);
                if (!chains.computeIfAbsent(chain.name(), name -> chain).equals(chain)) {
                    throw item.error("an earlier, different chain of the batch has this name", "rename one");
                }
            } catch (InputException fault) {
                if (!item.has("name")) {
                    throw fault;
                }
                Field name = item.someFields("name").required("name");
                throw new MalformedChainException(Words.excerpt(name.verbatim()), fault);
            }
        }
        return List.copyOf(chains.values());
    }

    /** The service checks matches too, but can no longer tell where in the document a fault is. */
    private static Chain readChecked(Field object) {
        Chain chain = read(object);
        MatchCheck.faults(chain, function -> true).stream().findFirst().ifPresent(fault -> {
            throw Faults.at(object, fault);
        });
        return chain;
    }

    /** One chain. Its status, as {@link StatusJson} writes it, is read as the chain too. */
    public static Chain read(Field object) {
        Fields fields = fields(object);
        return read(object, fields, fields.required("name").text());
    }

    /** The chain of a name that is known already, and which it therefore need not repeat. */
    public static Chain read(Field object, String name) {
        Fields fields = fields(object);
        fields.optional("name").filter(given -> !given.text().equals(name)).ifPresent(given -> {
            throw given.invalid("is another chain's name", "give \"" + Words.excerpt(name) + "\", or leave it out");
        });
        return read(object, fields, name);
    }

    /** Only a status may have {@code latency} and the like: in a chain they are slips that must not pass. */
    private static Fields fields(Field object) {
        return object.fields(object.has("state") ? STATUS_KEYS : CHAIN_KEYS);
    }

    private static Chain read(Field object, Fields fields, String name) {
        return Faults.within(object, () -> {
            Chain.Builder chain = Chain.builder(name);
            List<String> ids = GraphJson.read(fields, chain);
            MatchJson.readIn(fields).ifPresent(chain::match);
            fields.optional("profit").map(Field::number).ifPresent(chain::profit);
            fields.optional("priority").ifPresent(rank -> chain.priority(rank.integer(0, Limits.PRIORITY)));
            fields.optional("maxLatency").map(Field::latency).ifPresent(chain::maxLatency);
            fields.optional("onFailure").ifPresent(policy -> chain.onFailure(policy.keyword(Chain.OnFailure.class)));
            fields.optional("appId").map(Field::text).ifPresent(chain::appId);
            return chain.symmetric(fields.flag("symmetric"))
                    .police(fields.flag("police"))
                    .protect(fields.flag("protect"))
                    .avoid(Lists.transform(fields.items("avoid"), id -> Addresses.inFull(id.text())))
                    .apart(groups(fields.items("apart"), ids))
                    .build();
        });
    }

    /** One list of node ids, or a list of such lists. */
    private static List<List<String>> groups(List<Field> items, List<String> ids) {
        if (items.isEmpty()) {
            return List.of();
        }
        Stream<List<Field>> groups =
                items.stream().anyMatch(Field::isList) ? items.stream().map(Field::items) : Stream.of(items);
        return groups.map(group -> Lists.transform(group, id -> GraphJson.nodeId(id, ids)))
                .collect(Collectors.toList());
    }

    /** In the short form where that says it all, and without the fields that have their default. */
    public static ObjectNode write(Chain chain) {
        ObjectNode json = Trees.object().put("name", chain.name());
        GraphJson.write(chain, json);
        if (!chain.match().equals(Match.ANY)) {
            json.set("match", MatchJson.write(chain.match()));
        }
        if (chain.symmetric()) {
            json.put("symmetric", true);
        }
        json.set("profit", Trees.number(chain.profit()));
        if (chain.priority() != Chain.DEFAULT_PRIORITY) {
            json.put("priority", chain.priority());
        }
        chain.maxLatency().ifPresent(limit -> json.set("maxLatency", Trees.number(limit)));
        if (!chain.avoid().isEmpty()) {
            json.set("avoid", Trees.texts(chain.avoid()));
        }
        if (!chain.apart().isEmpty()) {
            json.set("apart", Trees.list(chain.apart(), Trees::texts));
        }
        if (chain.protect()) {
            json.put("protect", true);
        }
        if (chain.police()) {
            json.put("police", true);
        }
        if (chain.onFailure() != Chain.OnFailure.DROP) {
            json.put("onFailure", Words.keyword(chain.onFailure()));
        }
        if (!chain.appId().equals(ChainService.APP_NAME)) {
            json.put("appId", chain.appId());
        }
        return json;
    }
}
