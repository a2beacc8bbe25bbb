package org.chainloom.control.onos;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Chainloom's own threads, which keep its work off ONOS's. Work that comes after a shutdown is dropped. */
public final class Threads {
    private static final Logger LOG = LoggerFactory.getLogger(Threads.class);

    private Threads() {}

    public static ExecutorService pool(String name, int size) {
        return new ThreadPoolExecutor(
                size,
                size,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                factory(name),
                new ThreadPoolExecutor.DiscardPolicy());
    }

    static ThreadFactory factory(String name) {
        return new ThreadFactoryBuilder()
                .setNameFormat("chainloom-" + name + "-%d")
                .setDaemon(true)
                .setUncaughtExceptionHandler((thread, failure) -> LOG.error("{} failed", thread.getName(), failure))
                .build();
    }
}
