package org.chainloom.lab.bench;

import picocli.CommandLine.Command;

/** The parent of the benchmarks' commands. */
@Command(
        name = "bench",
        description = "Measure the app in the lab that is up.",
        synopsisSubcommandLabel = "BENCHMARK",
        subcommands = {
            HangBench.class,
            ProbingBench.class,
            ProtectBench.class,
            RepairBench.class,
            ScaleBench.class,
            UpgradeBench.class,
            IntentsBench.class
        })
public final class Bench {}
