package org.chainloom.lab.sim;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.LineBasedFrameDecoder;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.topology.Port;
import org.chainloom.lab.topology.Topology;

/** The simulated network's process: builds the network and takes the orders of {@code bin/lab}. */
public final class Simulator {
    /** A host that arrives says so a few times, as a virtual machine does after its migration. */
    private static final List<Integer> ARRIVAL_MILLIS = List.of(0, 200, 1000, 3000);

    private static final int MAX_ORDER_BYTES = 1000;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final EventLoop loop;
    private final Fabric fabric;
    private final List<Future<?>> announcements = new ArrayList<>();

    private Simulator(EventLoop loop, Fabric fabric) {
        this.loop = loop;
        this.fabric = fabric;
    }

    /** Takes the topology's file, the port for orders, and the port of each controller. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        EventLoop loop = new NioEventLoopGroup(1).next();
        Fabric fabric = new Fabric(Topology.load(Path.of(arguments[0])));
        for (SimulatedSwitch sw : fabric.switches()) {
            Stream.of(arguments).skip(2).forEach(port -> Connection.keepOpen(loop, sw, Integer.parseInt(port)));
        }
        new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .childHandler(new Simulator(loop, fabric).orders())
                .bind(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[1]))
                .sync()
                .channel()
                .closeFuture()
                .sync();
    }

    private ChannelHandler orders() {
        return new ChannelInitializer<Channel>() {
            @Override
            protected void initChannel(Channel channel) {
                channel.pipeline().addLast(new LineBasedFrameDecoder(MAX_ORDER_BYTES));
                channel.pipeline().addLast(new SimpleChannelInboundHandler<ByteBuf>() {
                    @Override
                    @SuppressWarnings("FutureReturnValueIgnored") // A failure is answered like a result.
                    protected void channelRead0(ChannelHandlerContext context, ByteBuf line) {
                        answer(Splitter.on(' ').splitToList(line.toString(StandardCharsets.UTF_8)))
                                .thenAccept(answer -> context.writeAndFlush(Unpooled.copiedBuffer(
                                                JSON.valueToTree(answer).toString(), StandardCharsets.UTF_8))
                                        .addListener(ChannelFutureListener.CLOSE));
                    }
                });
            }
        };
    }

    private CompletableFuture<Map<String, Object>> answer(List<String> words) {
        try {
            CompletableFuture<?> result = "send".equals(words.get(0))
                    ? new Sending(loop, fabric, words.get(1), words.get(2), Integer.parseInt(words.get(3)))
                            .start(Integer.parseInt(words.get(4)))
                    : CompletableFuture.completedFuture(obey(words));
            return result.thenApply(value -> Map.of("result", value));
        } catch (RuntimeException e) {
            return CompletableFuture.completedFuture(
                    Map.of("error", e instanceof LabException ? e.getMessage() : e.toString()));
        }
    }

    private void arrive(String name) {
        for (int millis : ARRIVAL_MILLIS) {
            announcements.add(loop.schedule(fabric.station(name)::announce, millis, TimeUnit.MILLISECONDS));
        }
    }

    private Object obey(List<String> words) {
        switch (words.get(0)) {
            case "kind":
                return "sim";
            case "tables":
                return fabric.switches().stream()
                        .collect(Collectors.toMap(
                                sw -> Port.deviceId(sw.dpid()), sw -> sw.table().dump(), (a, b) -> a, TreeMap::new));
            case "counts":
                return fabric.counts();
            case "announce":
                fabric.station(words.get(1)).announce();
                return true;
            case "greet":
                fabric.station(words.get(1)).greet(fabric.station(words.get(2)));
                return true;
            case "cable":
                fabric.setCable(Port.parse(words.get(1)), "up".equals(words.get(2)));
                return true;
            case "switch":
                fabric.changeSwitch(Port.parseSwitch(words.get(1)), words.get(2));
                return true;
            case "station":
                fabric.changeStation(words.get(1), words.get(2));
                if (Set.of("up", "return").contains(words.get(2))) {
                    arrive(words.get(1));
                }
                return true;
            case "mend":
                announcements.forEach(announcement -> announcement.cancel(false));
                announcements.clear();
                fabric.mend();
                return true;
            case "move":
                fabric.move(words.get(1), Port.parse(words.get(2)));
                arrive(words.get(1));
                return true;
            default:
                throw new LabException("Unknown order: " + words.get(0));
        }
    }
}
