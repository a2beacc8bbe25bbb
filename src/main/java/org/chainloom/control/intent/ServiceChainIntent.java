package org.chainloom.control.intent;

import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainState;
import org.chainloom.codec.ChainJson;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.IntentId;
import org.onosproject.net.intent.IntentState;
import org.onosproject.net.intent.Key;

/** A chain as an intent, whose key is the chain's name. It is never given to ONOS's intent store. */
final class ServiceChainIntent extends Intent {
    /** In the top byte of an id. ONOS counts its own up from 0. */
    private static final long MARK = 0x5cL << 56;

    private final Chain chain;

    ServiceChainIntent(ApplicationId app, Chain chain) {
        super(app, Key.of(chain.name(), app), List.of(), Math.max(MIN_PRIORITY, chain.priority()), null);
        this.chain = chain;
    }

    Chain chain() {
        return chain;
    }

    /** Made from the name, so that it is the same on every node, after every change and after a restart. */
    @Override
    public IntentId id() {
        return idOf(chain.name());
    }

    static IntentId idOf(String name) {
        return IntentId.valueOf(MARK
                | (Hashing.farmHashFingerprint64()
                                .hashString(name, StandardCharsets.UTF_8)
                                .asLong()
                        >>> Byte.SIZE));
    }

    /** Whether a key, as text, could be the id of a chain. */
    static boolean isId(String key) {
        return key.matches("0x5c\\p{XDigit}{14}");
    }

    /** ONOS's shell turns a key that starts with {@code 0x} into a number, and its REST API links by id. */
    boolean answersTo(Key other) {
        String name = chain.name();
        return other.equals(key())
                || other.equals(Key.of(id().fingerprint(), appId()))
                || (name.matches("0x\\p{XDigit}{1,16}")
                        && other.equals(Key.of(Long.parseUnsignedLong(name.substring(2), 16), appId())));
    }

    static IntentState stateOf(ChainState state) {
        switch (state) {
            case PENDING:
                return IntentState.COMPILING;
            case INSTALLING:
                return IntentState.INSTALLING;
            case INSTALLED:
                return IntentState.INSTALLED;
            case WITHDRAWING:
                return IntentState.WITHDRAWING;
            case REJECTED:
            case FAILED:
                return IntentState.FAILED;
        }
        throw new AssertionError(state);
    }

    @Override
    public String toString() {
        return "ServiceChainIntent{id=" + id() + ", key=" + key() + ", appId=" + chain.appId() + ", chain="
                + ChainJson.write(chain) + "}";
    }
}
