package org.chainloom.control.install;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.chainloom.steer.MeterEntry;
import org.chainloom.steer.Policer;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/** Gets the meters that placements lack onto the switches, and offers them until a placement has them. */
final class MeterOrders {
    private static final long RETRY_MILLIS = 10_000;

    /** Starts the name under which a chain's orders are held. No chain's name has a control character. */
    private static final String OWNER = "\n";

    /** One meter that has been asked for. */
    private static final class Order {
        private final long kbps;
        private Optional<MeterEntry> entry = Optional.empty();
        private boolean ready;
        private long retryAt = Long.MAX_VALUE;

        Order(long kbps) {
            this.kbps = kbps;
        }
    }

    private final Switches switches;
    private final Loop loop;
    private final Executor reader;
    private final Function<DeviceId, SwitchTable> tables;
    private final Installer.Listener listener;
    private final Map<String, Map<ConnectPoint, Order>> byChain = new LinkedHashMap<>();

    MeterOrders(
            Switches switches,
            Loop loop,
            Executor reader,
            Function<DeviceId, SwitchTable> tables,
            Installer.Listener listener) {
        this.switches = switches;
        this.loop = loop;
        this.reader = reader;
        this.tables = tables;
        this.listener = listener;
    }

    /** Sets the rates, in kbit/s, that a chain lacks meters for. A meter that its placement has taken stays. */
    void set(String chain, Map<ConnectPoint, Long> rates) {
        Map<ConnectPoint, Order> before = byChain.getOrDefault(chain, Map.of());
        Map<ConnectPoint, Order> after = new LinkedHashMap<>();
        before.forEach((port, order) -> {
            if (Objects.equals(rates.get(port), order.kbps)) {
                after.put(port, order);
            } else {
                release(chain, order);
            }
        });
        rates.forEach((port, kbps) -> after.computeIfAbsent(port, first -> place(chain, port, new Order(kbps))));
        byChain.compute(chain, (same, old) -> after.isEmpty() ? null : after);
    }

    /** An audit has not found the meters that some owner has on a switch. */
    void lost(String owner, DeviceId device) {
        if (owner.startsWith(OWNER)) {
            String chain = owner.substring(OWNER.length());
            byChain.getOrDefault(chain, Map.of()).forEach((port, order) -> {
                if (port.deviceId().equals(device)) {
                    fail(chain, order);
                }
            });
        }
    }

    void tick() {
        byChain.forEach((chain, orders) -> orders.forEach((port, order) -> {
            if (loop.now() >= order.retryAt) {
                place(chain, port, order);
            } else if (order.ready || order.retryAt != Long.MAX_VALUE) {
                offer(chain, port, order);
            }
        }));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Success and failure both go to the loop.
    private Order place(String chain, ConnectPoint port, Order order) {
        order.retryAt = Long.MAX_VALUE;
        CompletableFuture.supplyAsync(() -> switches.newMeter(port.deviceId(), order.kbps), reader)
                .whenComplete((number, failure) -> loop.execute(() -> {
                    if (failure == null && number.isPresent()) {
                        add(chain, port, order, new MeterEntry(port.deviceId(), number.getAsLong()));
                    } else {
                        fail(chain, order);
                    }
                }));
        return order;
    }

    private void add(String chain, ConnectPoint port, Order order, MeterEntry entry) {
        order.entry = Optional.of(entry);
        Confirmation confirmation = new Confirmation(
                fault -> {
                    if (fault.isPresent()) {
                        fail(chain, order);
                    } else if (order.entry.isPresent()) {
                        order.ready = true;
                        offer(chain, port, order);
                    }
                },
                true);
        tables.apply(entry.device()).add(OWNER + chain, entry, confirmation);
        confirmation.close();
        if (!order.equals(byChain.getOrDefault(chain, Map.of()).get(port))) {
            release(chain, order);
        }
    }

    private void offer(String chain, ConnectPoint port, Order order) {
        listener.metered(chain, port, order.entry.map(entry -> new Policer(entry.number(), order.kbps)));
    }

    private void fail(String chain, Order order) {
        release(chain, order);
        order.retryAt = loop.now() + RETRY_MILLIS;
    }

    private void release(String chain, Order order) {
        Optional<MeterEntry> entry = order.entry;
        order.entry = Optional.empty();
        order.ready = false;
        entry.ifPresent(held -> tables.apply(held.device()).remove(OWNER + chain, held, Confirmation.unheard()));
    }
}
