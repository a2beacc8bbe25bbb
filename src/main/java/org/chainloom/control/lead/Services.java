package org.chainloom.control.lead;

import java.util.function.Supplier;
import org.chainloom.control.install.Switches;
import org.chainloom.control.plan.Settings;
import org.chainloom.control.plan.Solver;
import org.chainloom.control.store.ChainStore;
import org.chainloom.network.Network;
import org.chainloom.steer.RuleCompiler;

/** Everything outside that planning and installing rely on. Each part may be used from any thread. */
public final class Services {
    private final ChainStore store;
    private final Supplier<Network> network;
    private final Supplier<Settings> settings;
    private final Solver solver;
    private final RuleCompiler compiler;
    private final Switches switches;
    private final Meters meters;
    private final Bandwidth bandwidth;
    private final Observer observer;

    public Services(
            ChainStore store,
            Supplier<Network> network,
            Supplier<Settings> settings,
            Solver solver,
            RuleCompiler compiler,
            Switches switches,
            Meters meters,
            Bandwidth bandwidth,
            Observer observer) {
        this.store = store;
        this.network = network;
        this.settings = settings;
        this.solver = solver;
        this.compiler = compiler;
        this.switches = switches;
        this.meters = meters;
        this.bandwidth = bandwidth;
        this.observer = observer;
    }

    public ChainStore store() {
        return store;
    }

    /** The network now, without other applications' reservations. The same object until something changes. */
    public Network network() {
        return network.get();
    }

    /** The same object until a property is set. */
    public Settings settings() {
        return settings.get();
    }

    public Solver solver() {
        return solver;
    }

    public RuleCompiler compiler() {
        return compiler;
    }

    public Switches switches() {
        return switches;
    }

    public Meters meters() {
        return meters;
    }

    public Bandwidth bandwidth() {
        return bandwidth;
    }

    public Observer observer() {
        return observer;
    }
}
