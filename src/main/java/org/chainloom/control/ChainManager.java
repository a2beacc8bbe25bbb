package org.chainloom.control;

import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.api.ChainBackupService;
import org.chainloom.api.ChainCheckService;
import org.chainloom.api.ChainEvent;
import org.chainloom.api.ChainInsightService;
import org.chainloom.api.ChainListener;
import org.chainloom.api.ChainService;
import org.chainloom.control.backup.Backups;
import org.chainloom.control.backup.FunctionsCopy;
import org.chainloom.control.backup.SafetyCopy;
import org.chainloom.control.check.SetupCheck;
import org.chainloom.control.lead.Controller;
import org.chainloom.control.onos.Election;
import org.chainloom.control.onos.LeaderLease;
import org.chainloom.control.onos.Metrics;
import org.chainloom.control.onos.NetworkWatch;
import org.chainloom.control.onos.OnosBandwidth;
import org.chainloom.control.onos.OnosDeclarations;
import org.chainloom.control.onos.OnosPeers;
import org.chainloom.control.onos.OnosProbes;
import org.chainloom.control.onos.OnosSetup;
import org.chainloom.control.onos.OnosSwitches;
import org.chainloom.control.onos.Optimizations;
import org.chainloom.control.onos.SolverCheck;
import org.chainloom.control.onos.StoreWatch;
import org.chainloom.control.onos.TagGuard;
import org.chainloom.control.onos.Threads;
import org.chainloom.control.plan.Conditions;
import org.chainloom.control.plan.Properties;
import org.chainloom.control.plan.Settings;
import org.chainloom.control.plan.Solver;
import org.chainloom.control.probe.ProbeReports;
import org.chainloom.control.serve.Chains;
import org.chainloom.control.serve.DryRun;
import org.chainloom.control.serve.Insights;
import org.chainloom.control.serve.Statuses;
import org.chainloom.control.serve.SubstrateViews;
import org.chainloom.control.store.ChainStore;
import org.chainloom.control.store.OnosTable;
import org.chainloom.control.store.ProbeVerdicts;
import org.chainloom.embed.methods.Embedders;
import org.chainloom.network.FunctionsConfig;
import org.chainloom.network.Network;
import org.chainloom.network.NetworkReader;
import org.chainloom.network.RuleLimitsConfig;
import org.chainloom.steer.RuleCompiler;
import org.onlab.metrics.MetricsService;
import org.onlab.osgi.DefaultServiceDirectory;
import org.onosproject.app.ApplicationService;
import org.onosproject.app.ApplicationState;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.cfg.ConfigProperty;
import org.onosproject.cluster.ClusterService;
import org.onosproject.cluster.LeadershipService;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.event.EventDeliveryService;
import org.onosproject.event.ListenerRegistry;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.config.ConfigFactory;
import org.onosproject.net.config.NetworkConfigRegistry;
import org.onosproject.net.config.NetworkConfigService;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.group.GroupService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.meter.MeterService;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.resource.ResourceService;
import org.onosproject.store.atomix.impl.AtomixManager;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.service.StorageService;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Wires Chainloom into ONOS. Deactivating it leaves rules, meters and reservations as they are. */
@Component(
        immediate = true,
        service = {})
public final class ChainManager {
    private static final Logger LOG = LoggerFactory.getLogger(ChainManager.class);

    @Reference
    private CoreService core;

    @Reference
    private ApplicationService applications;

    @Reference
    private ComponentConfigService properties;

    @Reference
    private NetworkConfigRegistry configRegistry;

    @Reference
    private NetworkConfigService config;

    @Reference
    private DeviceService devices;

    @Reference
    private LinkService links;

    @Reference
    private HostService hosts;

    @Reference
    private MastershipService mastership;

    @Reference
    private FlowRuleService flows;

    @Reference
    private GroupService groups;

    @Reference
    private MeterService meters;

    @Reference
    private PacketService packets;

    @Reference
    private ResourceService resources;

    @Reference
    private StorageService storage;

    @Reference
    private AtomixManager atomix;

    @Reference
    private ClusterService cluster;

    @Reference
    private LeadershipService leadership;

    @Reference
    private ClusterCommunicationService messages;

    @Reference
    private EventDeliveryService events;

    @Reference
    private MetricsService metrics;

    private final Teardown teardown = new Teardown();
    private final Properties settings = new Properties();
    private Runnable onSettings = () -> {};

    @Activate
    void activate(BundleContext context) {
        try {
            start(context);
        } catch (RuntimeException e) {
            teardown.run();
            throw e;
        }
    }

    @Modified
    void modified() {
        readSettings();
        onSettings.run();
    }

    private synchronized Settings readSettings() {
        Set<ConfigProperty> registered = properties.getProperties(getClass().getName());
        if (registered != null) {
            Map<String, String> given = new HashMap<>();
            registered.forEach(property -> given.put(property.name(), property.value()));
            settings.update(given);
        }
        return settings.get();
    }

    @Deactivate
    void deactivate() {
        teardown.run();
    }

    private void start(BundleContext context) {
        ApplicationId app = core.registerApplication(ChainService.APP_NAME);
        properties.registerProperties(getClass());
        teardown.add(() -> properties.unregisterProperties(getClass(), false));
        modified();
        BooleanSupplier active = () -> applications.getState(app) == ApplicationState.ACTIVE;
        List.of(FunctionsConfig.factory(), RuleLimitsConfig.factory()).forEach(factory -> register(factory, active));

        SolverCheck solver = new SolverCheck();
        teardown.add(solver::close);
        ExecutorService storeThread = Threads.pool("store", 1);
        teardown.add(storeThread::shutdownNow);
        LongSupplier clock = () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
        OnosPeers peers = new OnosPeers(cluster, messages);
        teardown.add(peers::close);
        SafetyCopy copy =
                new SafetyCopy(Path.of(context.getProperty("karaf.data"), "chainloom", "safety-copy"), peers, clock);
        ChainStore store = new ChainStore(
                name -> new OnosTable(storage, name),
                storeThread,
                cluster.getLocalNode().id().id(),
                copy,
                clock);
        teardown.add(store::close);
        store.open();
        peers.answer(question -> copy.answer(question, store.changes().wanted()));
        Backups backups = new Backups(store, watch(store, new OnosDeclarations(app, config, active)));

        NetworkReader reader = new NetworkReader(app, devices, links, hosts, config);
        ProbeVerdicts verdicts = openVerdicts(storeThread);
        ProbeReports reports = new ProbeReports(verdicts::get);
        NetworkWatch network = new NetworkWatch(reader, active, reports);
        LeaderLease lease = new LeaderLease(leadership, cluster.getLocalNode().id());
        OnosBandwidth bandwidth = new OnosBandwidth(resources, atomix.getAtomix(), lease, this::mayRecover);
        teardown.add(bandwidth::close);
        Metrics figures = new Metrics(metrics, store, verdicts);
        teardown.add(figures::close);
        // ONOS tells of a change up to a second late: a chain that is sent right after it must not miss it.
        Supplier<Settings> latest = Suppliers.memoizeWithExpiration(this::readSettings, 1, TimeUnit.MILLISECONDS);
        Supplier<Conditions> conditions = () -> new Conditions(network.snapshot(), latest.get(), store.drained());
        Solver plans = new Solver(Embedders::of);
        RuleCompiler compiler = new RuleCompiler(app);
        OnosSwitches switches = new OnosSwitches(app, flows, groups, meters, devices, mastership);
        teardown.add(switches::close);
        Supplier<DryRun> dryRuns = () -> new DryRun(store, conditions.get(), bandwidth, plans, compiler);

        guard(app, reader, store, active);

        Election election = new Election(
                leadership,
                lease,
                store,
                term -> new Controller(term, store, conditions, bandwidth, plans, compiler, switches, figures));
        onSettings = () -> election.tell(Controller::poke);
        teardown.add(network.listen(devices, links, hosts, config, mastership, election::tell));
        teardown.add(election::close);
        election.run();
        probe(election, lease, network, verdicts, figures);

        Optimizations optimizations = new Optimizations(dryRuns, election, messages);
        teardown.add(optimizations::close);

        Chains chains = new Chains(
                store,
                network::snapshot,
                new Statuses(store, storeThread, events::post),
                listeners(),
                optimizations::run);
        Insights insights = new Insights(
                store,
                network::snapshot,
                dryRuns,
                new SubstrateViews(store, conditions, bandwidth, () -> warnings(solver), reports),
                compiler,
                switches);
        teardown.add(context.registerService(ChainInsightService.class, insights, null)::unregister);
        offerCheck(context, network::snapshot, store, copy, bandwidth);
        teardown.add(context.registerService(ChainBackupService.class, backups, null)::unregister);
        teardown.add(context.registerService(ChainService.class, chains, null)::unregister);
    }

    private ListenerRegistry<ChainEvent, ChainListener> listeners() {
        ListenerRegistry<ChainEvent, ChainListener> listeners = new ListenerRegistry<>();
        events.addSink(ChainEvent.class, listeners);
        teardown.add(() -> events.removeSink(ChainEvent.class));
        return listeners;
    }

    private ProbeVerdicts openVerdicts(Executor storeThread) {
        ProbeVerdicts verdicts = new ProbeVerdicts(name -> new OnosTable(storage, name), storeThread);
        teardown.add(verdicts::close);
        verdicts.open();
        return verdicts;
    }

    private void probe(
            Election election, LeaderLease lease, NetworkWatch network, ProbeVerdicts verdicts, Metrics figures) {
        verdicts.onChange(() -> {
            network.noticeVerdict();
            election.tell(Controller::poke);
        });
        network.noticeVerdict();
        OnosProbes probes = new OnosProbes(packets, messages, election, lease, network::reported, verdicts, figures);
        teardown.add(probes::close);
        probes.start();
    }

    private void offerCheck(
            BundleContext context,
            Supplier<Network> network,
            ChainStore store,
            SafetyCopy copy,
            OnosBandwidth bandwidth) {
        SetupCheck check = new SetupCheck(
                new OnosSetup(new DefaultServiceDirectory()),
                network,
                () -> readSettings().scheme().basePriority(),
                store,
                copy::fault,
                bandwidth::lockHolders);
        check.extraneousRules().forEach(finding -> LOG.warn("{}", finding.message()));
        teardown.add(context.registerService(ChainCheckService.class, check, null)::unregister);
    }

    private void register(ConfigFactory<ApplicationId, ?> factory, BooleanSupplier active) {
        configRegistry.registerConfigFactory(factory);
        teardown.add(() -> {
            // This hides the config from the whole cluster, so a node that stops on its own must not do it.
            if (!active.getAsBoolean()) {
                configRegistry.unregisterConfigFactory(factory);
            }
        });
    }

    private void guard(ApplicationId app, NetworkReader reader, ChainStore store, BooleanSupplier active) {
        TagGuard guard = new TagGuard(
                reader::leadsToSwitch,
                hosts,
                () -> Optional.of(settings.get().scheme())
                        .filter(any -> !store.records().isEmpty()));
        packets.addProcessor(guard, TagGuard.PRIORITY);
        teardown.add(() -> packets.removeProcessor(guard));
        teardown.add(() -> {
            // Only the fences of functions are left by now, and an application that is uninstalled has no other chance.
            if (!active.getAsBoolean() && store.isEmpty()) {
                flows.removeFlowRulesById(app);
            }
        });
    }

    /** Keeps the store complete, and the functions in it. */
    private FunctionsCopy watch(ChainStore store, OnosDeclarations declarations) {
        FunctionsCopy functions = new FunctionsCopy(store.changes(), declarations, StoreWatch.isFirstStart());
        teardown.add(declarations.listen(functions::edited));
        StoreWatch watch = new StoreWatch(store.changes(), functions);
        teardown.add(watch::close);
        watch.start();
        return functions;
    }

    /** A value that cannot be read counts as false. */
    private boolean mayRecover() {
        return Optional.ofNullable(properties.getProperty(getClass().getName(), "recoverTransactions"))
                .map(ConfigProperty::value)
                .map(value -> Boolean.parseBoolean(value.strip()))
                .orElse(true);
    }

    private List<String> warnings(SolverCheck solver) {
        return Stream.concat(settings.warnings().stream(), solver.warning().stream())
                .collect(Collectors.toList());
    }
}
