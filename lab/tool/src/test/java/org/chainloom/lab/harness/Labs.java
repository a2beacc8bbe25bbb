package org.chainloom.lab.harness;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chainloom.lab.harness.InLab.Kind;
import org.chainloom.lab.host.Home;

/** Keeps one lab up at a time, beside any that the user has; or, when attached, uses the user's. */
final class Labs implements AutoCloseable {
    private static final Map<Kind, String> OPTIONS =
            Map.of(Kind.OVS, "--ovs", Kind.SIM, "--sim", Kind.CLUSTER, "--nodes=3");

    /** The options of {@code bin/lab test} that are meant for {@code up}. It hands them over in the environment. */
    private static final List<String> STOCK_OPTIONS = List.of("onos", "java", "arp");

    private final boolean attached = Boolean.getBoolean("lab.attach");
    private final TestLab lab = attached ? new TestLab(Home.fromEnvironment()) : TestLab.spare();
    private final Set<Kind> failedToBoot = EnumSet.noneOf(Kind.class);
    private Kind running;

    TestLab lab() {
        return lab;
    }

    /** Tells why tests of this kind cannot run. */
    Optional<String> obstacle(Kind kind) {
        if (kind == Kind.OVS && !(attached ? lab.isReal() : TestLab.hasRealSwitches())) {
            return Optional.of("it needs real switches (bin/lab up --ovs, as root)");
        }
        if (attached && kind == Kind.CLUSTER && lab.controller().size() == 1) {
            return Optional.of("it needs a cluster (bin/lab up --nodes 3)");
        }
        return Optional.empty();
    }

    void provide(Kind kind) {
        if (attached || (kind == running && lab.isUp())) {
            return;
        }
        if (!failedToBoot.add(kind)) {
            throw new IllegalStateException("The " + kind + " lab has failed to boot");
        }
        List<String> options = new ArrayList<>(List.of(OPTIONS.get(kind), "--topology=full"));
        for (String option : STOCK_OPTIONS) {
            Optional.ofNullable(System.getenv("CHAINLOOM_LAB_TEST_" + option.toUpperCase(Locale.ROOT)))
                    .ifPresent(value -> options.add("--" + option + "=" + value));
        }
        lab.up(options);
        running = kind;
        failedToBoot.remove(kind);
    }

    /** A lab that the last test has left beyond repair fails one test, and is then replaced. */
    void reset(Kind kind) {
        provide(kind);
        try {
            new Reset(lab).run();
        } catch (RuntimeException | AssertionError e) {
            System.out.println(lab.postMortem(LocalDateTime.now().minus(Eventually.PATIENCE.multipliedBy(2))));
            close();
            throw new IllegalStateException("Cannot reset the lab after the last test", e);
        }
    }

    @Override
    public void close() {
        if (!attached) {
            lab.close();
        }
    }
}
