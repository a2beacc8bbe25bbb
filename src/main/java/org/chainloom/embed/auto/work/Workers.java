package org.chainloom.embed.auto.work;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/** The calling thread and some more, which live only as long as one job. */
public final class Workers {
    public static final Workers ONE = new Workers(1);

    private final int size;

    public Workers(int size) {
        this.size = size;
    }

    public int size() {
        return size;
    }

    /** Runs a job for each worker's number, 0 on the calling thread; waits for all, and throws the first failure. */
    public void each(IntConsumer job) {
        AtomicReference<Throwable> failure = new AtomicReference<>();
        List<Thread> threads = new ArrayList<>();
        try {
            for (int worker = 1; worker < size; worker++) {
                int number = worker;
                Thread thread = new Thread(() -> job.accept(number), "chainloom-embed-" + number);
                thread.setDaemon(true);
                thread.setUncaughtExceptionHandler((failed, cause) -> failure.compareAndSet(null, cause));
                thread.start();
                threads.add(thread);
            }
            job.accept(0);
        } finally {
            threads.forEach(Uninterruptibles::joinUninterruptibly);
        }
        if (failure.get() != null) {
            Throwables.throwIfUnchecked(failure.get());
            throw new IllegalStateException(failure.get());
        }
    }
}
