package org.chainloom.control.intent;

import java.util.Set;
import org.chainloom.api.ChainService;
import org.onosproject.codec.CodecService;
import org.onosproject.codec.JsonCodec;
import org.onosproject.core.CoreService;
import org.onosproject.net.intent.Intent;

/** ONOS's codecs, of which that for intents also knows chains. */
final class ChainCodecService implements CodecService {
    private final CodecService onos;
    private final JsonCodec<Intent> intents;

    ChainCodecService(CodecService onos, ChainService chains, CoreService core) {
        this.onos = onos;
        intents = new ChainIntentCodec(() -> onos.getCodec(Intent.class), chains, core);
    }

    @Override
    @SuppressWarnings("unchecked") // T is Intent in that branch.
    public <T> JsonCodec<T> getCodec(Class<T> type) {
        return type == Intent.class ? (JsonCodec<T>) intents : onos.getCodec(type);
    }

    @Override
    public Set<Class<?>> getCodecs() {
        return onos.getCodecs();
    }

    @Override
    public <T> void registerCodec(Class<T> type, JsonCodec<T> codec) {
        onos.registerCodec(type, codec);
    }

    @Override
    public void unregisterCodec(Class<?> type) {
        onos.unregisterCodec(type);
    }
}
