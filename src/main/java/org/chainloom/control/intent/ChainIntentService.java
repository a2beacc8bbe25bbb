package org.chainloom.control.intent;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.stream.Stream;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainConflictException;
import org.chainloom.api.ChainEvent;
import org.chainloom.api.ChainListener;
import org.chainloom.api.ChainService;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.ChainUnavailableException;
import org.onlab.osgi.ServiceNotFoundException;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.IntentData;
import org.onosproject.net.intent.IntentEvent;
import org.onosproject.net.intent.IntentListener;
import org.onosproject.net.intent.IntentService;
import org.onosproject.net.intent.IntentState;
import org.onosproject.net.intent.Key;
import org.onosproject.store.service.WallClockTimestamp;

/** ONOS's intent service, with the chains among its intents. */
final class ChainIntentService implements IntentService, AutoCloseable {
    private final IntentService onos;
    private final ChainService chains;
    private final Catalogue catalogue;
    private final Set<IntentListener> listeners = new CopyOnWriteArraySet<>();
    private final ChainListener relay = this::relay;

    ChainIntentService(IntentService onos, ChainService chains, CoreService core) {
        this.onos = onos;
        this.chains = chains;
        catalogue = new Catalogue(chains, core);
        chains.addListener(relay);
    }

    /** As with any intent, submitting a key again replaces what it stood for. ONOS answers a conflict with 409. */
    @Override
    public void submit(Intent intent) {
        if (!(intent instanceof ServiceChainIntent)) {
            if (chainAt(intent.key()).isPresent()) {
                throw conflict(intent, "a service chain");
            }
            onos.submit(intent);
            return;
        }
        Chain chain = ((ServiceChainIntent) intent).chain();
        if (onos.getIntent(intent.key()) != null) {
            throw conflict(intent, "an intent of another type");
        }
        change(() -> {
            Optional<String> owner =
                    chains.chain(chain.name()).map(held -> held.chain().appId());
            if (owner.isEmpty()) {
                chains.submit(List.of(chain));
            } else if (owner.get().equals(chain.appId())) {
                chains.put(chain);
            } else {
                throw conflict(intent, "a chain of " + owner.get());
            }
        });
    }

    private static IllegalStateException conflict(Intent intent, String holder) {
        return new IllegalStateException(
                "key \"" + intent.key() + "\": " + holder + " has this key; remove that, or choose another key");
    }

    /** In the exceptions for which ONOS's REST API has a status. */
    private static void change(Runnable change) {
        try {
            change.run();
        } catch (ChainConflictException e) {
            throw new IllegalStateException(e.getMessage(), e);
        } catch (ChainUnavailableException e) {
            throw new ServiceNotFoundException(e.getMessage(), e);
        }
    }

    @Override
    public void withdraw(Intent intent) {
        if (intent instanceof ServiceChainIntent) {
            change(() -> chains.withdraw(((ServiceChainIntent) intent).chain().name()));
        } else {
            onos.withdraw(intent);
        }
    }

    /** A withdrawn chain leaves nothing to purge. One that has failed is purged, as ONOS does with its own. */
    @Override
    public void purge(Intent intent) {
        if (!(intent instanceof ServiceChainIntent)) {
            onos.purge(intent);
        } else if (getIntentState(intent.key()) == IntentState.FAILED) {
            withdraw(intent);
        }
    }

    @Override
    public void addPending(IntentData request) {
        if (!(request.intent() instanceof ServiceChainIntent)) {
            onos.addPending(request);
        } else if (request.request() == IntentState.INSTALL_REQ) {
            submit(request.intent());
        } else if (request.request() == IntentState.WITHDRAW_REQ) {
            withdraw(request.intent());
        } else {
            purge(request.intent());
        }
    }

    /** ONOS's own intent comes first, should an application have given it a chain's key. */
    private Optional<ChainStatus> chainAt(Key key) {
        return onos.getIntent(key) == null ? catalogue.status(key) : Optional.empty();
    }

    @Override
    public Intent getIntent(Key key) {
        return chainAt(key).<Intent>map(catalogue::intent).orElseGet(() -> onos.getIntent(key));
    }

    @Override
    public IntentState getIntentState(Key key) {
        return chainAt(key)
                .map(status -> ServiceChainIntent.stateOf(status.state()))
                .orElseGet(() -> onos.getIntentState(key));
    }

    @Override
    public Iterable<Intent> getIntents() {
        return ImmutableList.<Intent>builder()
                .addAll(onos.getIntents())
                .addAll(Lists.transform(catalogue.statuses(), catalogue::intent))
                .build();
    }

    /** Part of the interface in ONOS 2.7, but not in 2.5. */
    @SuppressWarnings({"MissingOverride", "UnusedMethod", "EffectivelyPrivate"})
    public Iterable<Intent> getIntentsByAppId(ApplicationId app) {
        return ImmutableList.copyOf(
                Iterables.filter(getIntents(), intent -> intent.appId().equals(app)));
    }

    @Override
    public Iterable<IntentData> getIntentData() {
        ImmutableList.Builder<IntentData> all =
                ImmutableList.<IntentData>builder().addAll(onos.getIntentData());
        for (ChainStatus status : catalogue.statuses()) {
            IntentData request = IntentData.copy(IntentData.submit(catalogue.intent(status)), new WallClockTimestamp());
            all.add(IntentData.nextState(request, ServiceChainIntent.stateOf(status.state())));
        }
        return all.build();
    }

    @Override
    public Iterable<Intent> getPending() {
        ImmutableList.Builder<Intent> pending = ImmutableList.<Intent>builder().addAll(onos.getPending());
        catalogue.statuses().stream()
                .filter(status -> status.state() == ChainState.PENDING)
                .forEach(status -> pending.add(catalogue.intent(status)));
        return pending.build();
    }

    @Override
    public long getIntentCount() {
        return onos.getIntentCount() + catalogue.statuses().size();
    }

    /** None for a chain, whose rules are Chainloom's to install. */
    @Override
    public List<Intent> getInstallableIntents(Key key) {
        return onos.getInstallableIntents(key);
    }

    @Override
    public boolean isLocal(Key key) {
        return onos.isLocal(key);
    }

    @Override
    public void addListener(IntentListener listener) {
        listeners.add(listener);
        onos.addListener(listener);
    }

    @Override
    public void removeListener(IntentListener listener) {
        listeners.remove(listener);
        onos.removeListener(listener);
    }

    /** It costs nothing unless somebody listens, as ONOS's REST API and shell do while they wait for a withdrawal. */
    private void relay(ChainEvent event) {
        boolean removed = event.type() == ChainEvent.Type.REMOVED;
        if (!listeners.isEmpty()) {
            Intent intent = catalogue.intent(event.subject());
            Stream<IntentState> states = removed
                    ? Stream.of(IntentState.WITHDRAWN, IntentState.PURGE_REQ)
                    : Stream.of(ServiceChainIntent.stateOf(event.subject().state()));
            states.flatMap(state -> IntentEvent.getEvent(state, intent).stream())
                    .forEach(news -> listeners.stream()
                            .filter(listener -> listener.isRelevant(news))
                            .forEach(listener -> listener.event(news)));
        }
        if (removed) {
            catalogue.forget(event.subject().name());
        }
    }

    @Override
    public void close() {
        chains.removeListener(relay);
        catalogue.close();
    }
}
