package org.chainloom.embed.auto.crew;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/** The calling thread and some more, which live only as long as one job. */
public final class Crew {
    public static final Crew ALONE = new Crew(1);

    private final int size;

    public Crew(int size) {
        this.size = size;
    }

    public int size() {
        return size;
    }

    /** Runs a job for each member's number, 0 on the calling thread; waits for all, and throws the first failure. */
    public void each(IntConsumer job) {
        AtomicReference<Throwable> failure = new AtomicReference<>();
        List<Thread> threads = new ArrayList<>();
        try {
            for (int member = 1; member < size; member++) {
                int number = member;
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
