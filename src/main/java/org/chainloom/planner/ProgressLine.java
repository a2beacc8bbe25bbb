package org.chainloom.planner;

import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import org.chainloom.embed.Run;

/** One line on a terminal, redrawn while a method runs and wiped when it ends. Quick runs show none. */
final class ProgressLine extends TimerTask {
    private static final long INTERVAL_MILLIS = 500;
    private static final String WIPE = "\r\033[K";

    private final Console console;
    private final String method;
    private final Run run;
    private final ProgressLog progressLog;
    private final Timer timer = new Timer("progress", true);
    private boolean drawn;
    private boolean stopped;

    ProgressLine(Console console, String method, Run run, ProgressLog progressLog) {
        this.console = console;
        this.method = method;
        this.run = run;
        this.progressLog = progressLog;
    }

    void start() {
        if (console.isTerminal()) {
            timer.schedule(this, INTERVAL_MILLIS, INTERVAL_MILLIS);
        }
    }

    @Override
    public synchronized void run() {
        if (!stopped) {
            drawn = true;
            console.err()
                    .printf(
                            Locale.ROOT,
                            "%s%s: %.1f of %s s, value %s, bound %s",
                            WIPE,
                            method,
                            run.elapsedSeconds(),
                            Figures.amount(run.limitSeconds()),
                            Figures.amount(progressLog.latestValue()),
                            Figures.amount(progressLog.latestBound()));
        }
    }

    synchronized void stop() {
        stopped = true;
        timer.cancel();
        if (drawn) {
            console.err().append(WIPE).flush();
        }
    }
}
