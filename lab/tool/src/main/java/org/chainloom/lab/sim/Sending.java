package org.chainloom.lab.sim;

import io.netty.channel.EventLoop;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** UDP packets from one host to another, one at a time. Switches take no time, but a controller is waited for. */
@SuppressWarnings("FutureReturnValueIgnored") // The outcome is in the future that start returns.
final class Sending {
    private static final int LOOK_MILLIS = 5;
    private static final int LOOKS = 2000 / LOOK_MILLIS;

    private final EventLoop loop;
    private final Detours detours;
    private final SimulatedStation sender;
    private final SimulatedStation receiver;
    private final int port;
    private final List<String> ways = new ArrayList<>();
    private final CompletableFuture<List<String>> done = new CompletableFuture<>();
    private int left;

    Sending(EventLoop loop, Fabric fabric, String from, String to, int port) {
        this.loop = loop;
        this.detours = fabric.detours();
        this.sender = fabric.station(from);
        this.receiver = fabric.station(to);
        this.port = port;
    }

    /** Returns, for each packet that arrives, the functions that it passed. After a loss at a controller it stops. */
    CompletableFuture<List<String>> start(int count) {
        left = count;
        receiver.takeArrivals();
        goOn();
        return done;
    }

    private void goOn() {
        while (left > 0) {
            left--;
            long before = detours.count();
            sender.send(receiver, port);
            if (!ways.addAll(receiver.takeArrivals()) && detours.count() > before) {
                look(LOOKS);
                return;
            }
        }
        done.complete(ways);
    }

    private void look(int looksLeft) {
        if (ways.addAll(receiver.takeArrivals())) {
            goOn();
        } else if (looksLeft == 0) {
            done.complete(ways);
        } else {
            loop.schedule(() -> look(looksLeft - 1), LOOK_MILLIS, TimeUnit.MILLISECONDS);
        }
    }
}
