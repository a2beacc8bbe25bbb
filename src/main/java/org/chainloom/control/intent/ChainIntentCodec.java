package org.chainloom.control.intent;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Iterators;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainService;
import org.chainloom.api.ChainStatus;
import org.chainloom.codec.ChainJson;
import org.chainloom.codec.MatchJson;
import org.chainloom.codec.StatusJson;
import org.chainloom.codec.Trees;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.chainloom.text.Json;
import org.onlab.util.ItemNotFoundException;
import org.onosproject.codec.CodecContext;
import org.onosproject.codec.JsonCodec;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.IntentState;

/** The JSON of a {@link ServiceChainIntent}: a chain's fields beside an intent's. Other types are left to ONOS. */
final class ChainIntentCodec extends JsonCodec<Intent> {
    private static final String TYPE = "ServiceChainIntent";
    /** In lower case, the keys that are the intent's and not the chain's. */
    private static final Set<String> ENVELOPE = Set.of("type", "id", "key", "resources", "selector", "chainstate");

    private final Supplier<JsonCodec<Intent>> onos;
    private final ChainService chains;
    private final CoreService core;

    ChainIntentCodec(Supplier<JsonCodec<Intent>> onos, ChainService chains, CoreService core) {
        this.onos = onos;
        this.chains = chains;
        this.core = core;
    }

    @Override
    public Intent decode(ObjectNode json, CodecContext context) {
        if (!isChain(json)) {
            return onos.get().decode(json, context);
        }
        Fields fields = Json.of(json).someFields("appId", "key", "name", "selector", "match");
        Field appId = fields.required("appId");
        ApplicationId app = core.getAppId(appId.text());
        if (app == null) {
            throw new ItemNotFoundException(appId.invalid(
                            "is not an application that ONOS knows",
                            "give one that is, such as " + ChainService.APP_NAME)
                    .getMessage());
        }
        ObjectNode chain = Trees.object();
        json.fields().forEachRemaining(field -> {
            if (!ENVELOPE.contains(field.getKey().toLowerCase(Locale.ROOT))) {
                chain.set(field.getKey(), field.getValue());
            }
        });
        MatchJson.refuseNull(fields, "selector");
        fields.optional("selector").ifPresent(selector -> {
            if (fields.has("match")) {
                throw selector.error("both selector and match are given", "keep one");
            }
            chain.set("match", MatchJson.write(SelectorJson.read(selector)));
        });
        Field name =
                fields.optional("name").filter(given -> !fields.has("key")).orElseGet(() -> fields.required("key"));
        return new ServiceChainIntent(app, ChainJson.read(Json.of(chain), name.text()));
    }

    private static boolean isChain(ObjectNode json) {
        return Iterators.any(
                json.fields(),
                field -> field.getKey().equalsIgnoreCase("type")
                        && field.getValue().asText().equalsIgnoreCase(TYPE));
    }

    @Override
    public ObjectNode encode(Intent intent, CodecContext context) {
        ObjectNode json = onos.get().encode(intent, context);
        if (intent instanceof ServiceChainIntent) {
            Chain chain = ((ServiceChainIntent) intent).chain();
            Optional<ChainStatus> status = chains.chain(chain.name());
            json.setAll(status.map(StatusJson::write).orElseGet(() -> ChainJson.write(chain)));
            status.ifPresent(held -> json.put("chainState", held.state().name()));
            IntentState state =
                    status.map(held -> ServiceChainIntent.stateOf(held.state())).orElse(IntentState.WITHDRAWN);
            json.put("state", state.name()).put("appId", intent.appId().name());
        }
        return json;
    }
}
