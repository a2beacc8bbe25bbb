package org.chainloom.lab.harness;

import java.util.concurrent.Callable;

/** Spares tests the checked exceptions of the lab's sockets and processes. */
final class Io {
    private Io() {}

    static <T> T call(Callable<T> task) {
        try {
            return task.call();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    static void run(Task task) {
        call(() -> {
            task.run();
            return null;
        });
    }

    interface Task {
        void run() throws Exception;
    }
}
