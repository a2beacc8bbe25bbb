package org.chainloom.control.lead;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import org.chainloom.api.HistoryEntry;
import org.chainloom.control.install.Loop;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs each change of a chain once it is stored. A burst shares messages, since ONOS takes 0.2 ms over each. */
final class ChangeLog {
    private static final Logger LOG = LoggerFactory.getLogger(Committer.class);

    /** Enough to make the cost of a message small, and few enough to read what a search of the log finds. */
    private static final int PER_MESSAGE = 20;

    private final Observer observer;
    private final Runnable flush;
    private final ListMultimap<String, HistoryEntry> unstored = ArrayListMultimap.create();
    private final List<String> lines = new ArrayList<>();

    ChangeLog(Loop loop, Observer observer) {
        this.observer = observer;
        this.flush = loop.coalesced(this::flush);
    }

    void decided(String chain, HistoryEntry entry) {
        unstored.put(chain, entry);
    }

    void stored(String chain, boolean gone) {
        for (HistoryEntry entry : unstored.removeAll(chain)) {
            observer.changed(chain, entry);
            add(chain, entry);
        }
        if (gone) {
            add(chain, "gone");
        }
    }

    private void add(String chain, Object news) {
        lines.add("Chain \"" + chain + "\" is " + news);
        flush.run();
    }

    private void flush() {
        // Karaf would write a line break as a backslash and an n.
        Lists.partition(lines, PER_MESSAGE).forEach(some -> LOG.info("{}", String.join(". ", some)));
        lines.clear();
    }
}
