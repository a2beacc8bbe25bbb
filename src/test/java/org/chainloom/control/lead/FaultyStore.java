package org.chainloom.control.lead;

import com.google.common.reflect.Reflection;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.chainloom.control.store.MemoryTables;
import org.chainloom.control.store.ReplicatedTable;

/** Decides what becomes of each write of a record: it may be lost or late, and its answer may be late or wrong. */
final class FaultyStore implements Simulation.RecordWrites {
    private static final long LATEST_MILLIS = 3000;

    /** One write in so many meets with a fault; none if 0. */
    int odds;

    private final Clock clock;
    private final Dice dice;
    private int underWay;

    FaultyStore(Clock clock, Dice dice) {
        this.clock = clock;
        this.dice = dice;
    }

    /** A table whose writes, if it is that of the records, go by whatever is then given. */
    static ReplicatedTable table(MemoryTables tables, String name, Supplier<Simulation.RecordWrites> writes) {
        ReplicatedTable table = tables.apply(name);
        return !name.equals(MemoryTables.RECORDS)
                ? table
                : Reflection.newProxy(ReplicatedTable.class, (proxy, method, given) -> {
                    if (!method.getName().equals("swap")) {
                        return method.invoke(table, given);
                    }
                    return writes.get()
                            .make(
                                    (String) given[0],
                                    () -> table.swap((String) given[0], text(given[1]), text(given[2])));
                });
    }

    private static Optional<String> text(Object optional) {
        return ((Optional<?>) optional).map(String.class::cast);
    }

    boolean isIdle() {
        return underWay == 0;
    }

    @Override
    public CompletableFuture<Boolean> make(String name, Supplier<CompletableFuture<Boolean>> write) {
        CompletableFuture<Boolean> answer = new CompletableFuture<>();
        Runnable fail = () -> answer.completeExceptionally(new IllegalStateException("timed out"));
        switch (odds > 0 && dice.oneIn(odds) ? dice.random.nextInt(12) : -1) {
            case -1:
                land(0, write, answer::complete);
                break;
            case 0:
                dice.fault("a write is lost", name);
                later(dice.millis(LATEST_MILLIS), fail);
                break;
            case 1:
                dice.fault("a write is reported as failed, and lands before or after", name);
                land(dice.millis(LATEST_MILLIS), write, done -> {});
                later(dice.millis(LATEST_MILLIS), fail);
                break;
            case 2:
            case 3:
            case 4:
                dice.fault("a write is answered late", name);
                land(0, write, done -> later(dice.millis(LATEST_MILLIS), () -> answer.complete(done)));
                break;
            default:
                dice.fault("a write is late", name);
                land(dice.millis(LATEST_MILLIS), write, answer::complete);
        }
        return answer;
    }

    private void land(long delay, Supplier<CompletableFuture<Boolean>> write, Consumer<Boolean> answer) {
        underWay++;
        clock.after(
                delay,
                () -> write.get().thenAccept(done -> {
                    underWay--;
                    answer.accept(done);
                }));
    }

    private void later(long delay, Runnable task) {
        underWay++;
        clock.after(delay, () -> {
            underWay--;
            task.run();
        });
    }
}
