package org.chainloom.control.intent;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainService;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.ChainUnavailableException;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.net.intent.Key;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The chains as intents. Each is kept once made, because ONOS draws a number for every new one. */
final class Catalogue {
    private static final Logger LOG = LoggerFactory.getLogger(Catalogue.class);

    private final ChainService chains;
    private final CoreService core;
    private final Map<String, ServiceChainIntent> byName = new ConcurrentHashMap<>();
    private volatile boolean closed;

    Catalogue(ChainService chains, CoreService core) {
        this.chains = chains;
        this.core = core;
    }

    List<ChainStatus> statuses() {
        return ask(chains::chains, List.of());
    }

    /** The status of the chain that has this key, under its own application. */
    Optional<ChainStatus> status(Key key) {
        Optional<ChainStatus> named = status(key.toString(), key);
        if (named.isPresent() || !ServiceChainIntent.isId(key.toString())) {
            return named;
        }
        return statuses().stream()
                .filter(status ->
                        ServiceChainIntent.idOf(status.name()).toString().equals(key.toString()))
                .findAny()
                .filter(status -> intent(status).answersTo(key));
    }

    private Optional<ChainStatus> status(String name, Key key) {
        return ask(() -> chains.chain(name), Optional.<ChainStatus>empty())
                .filter(status -> intent(status).answersTo(key));
    }

    /** Trouble with chains must not keep ONOS from serving its other intents. */
    private <T> T ask(Supplier<T> question, T otherwise) {
        try {
            return closed ? otherwise : question.get();
        } catch (ChainUnavailableException e) {
            LOG.warn("Chains are left out of the intents for now: {}", e.getMessage());
            return otherwise;
        }
    }

    ServiceChainIntent intent(ChainStatus status) {
        Chain chain = status.chain();
        return byName.compute(
                chain.name(),
                (name, known) -> known != null && known.chain().equals(chain)
                        ? known
                        : new ServiceChainIntent(app(chain), chain));
    }

    /** A chain that names an application unknown to ONOS is still listed: as Chainloom's. */
    private ApplicationId app(Chain chain) {
        ApplicationId app = core.getAppId(chain.appId());
        return app != null ? app : core.registerApplication(ChainService.APP_NAME);
    }

    void forget(String name) {
        byName.remove(name);
    }

    /** From now on there are no chains, for whoever still holds the service. */
    void close() {
        closed = true;
        byName.clear();
    }
}
