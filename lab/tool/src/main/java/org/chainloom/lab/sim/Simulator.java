package org.chainloom.lab.sim;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import com.google.common.util.concurrent.Futures;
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
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.topology.Port;
import org.chainloom.lab.topology.Topology;

/** The simulated network's process: builds the network and takes the orders of {@code bin/lab}. */
public final class Simulator {
    private static final int ANNOUNCE_SECONDS = 3;
    private static final int MAX_ORDER_BYTES = 1000;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Fabric fabric;

    private Simulator(Fabric fabric) {
        this.fabric = fabric;
    }

    /** Takes the topology's file, the port for orders, and the port of each controller. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        EventLoop loop = new NioEventLoopGroup(1).next();
        Fabric fabric = new Fabric(Topology.load(Path.of(arguments[0])));
        for (SimulatedSwitch sw : fabric.switches()) {
            Stream.of(arguments).skip(2).forEach(port -> Connection.keepOpen(loop, sw, Integer.parseInt(port)));
        }
        Future<?> announcing = loop.scheduleWithFixedDelay(fabric::announceAll, 0, ANNOUNCE_SECONDS, TimeUnit.SECONDS);
        new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .childHandler(new Simulator(fabric).orders())
                .bind(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[1]))
                .sync();
        Futures.getUnchecked(announcing);
    }

    private ChannelHandler orders() {
        return new ChannelInitializer<Channel>() {
            @Override
            protected void initChannel(Channel channel) {
                channel.pipeline().addLast(new LineBasedFrameDecoder(MAX_ORDER_BYTES));
                channel.pipeline().addLast(new SimpleChannelInboundHandler<ByteBuf>() {
                    @Override
                    protected void channelRead0(ChannelHandlerContext context, ByteBuf line) throws IOException {
                        byte[] answer = JSON.writeValueAsBytes(answer(line.toString(StandardCharsets.UTF_8)));
                        context.writeAndFlush(Unpooled.wrappedBuffer(answer)).addListener(ChannelFutureListener.CLOSE);
                    }
                });
            }
        };
    }

    private Map<String, Object> answer(String line) {
        try {
            return Map.of("result", obey(Splitter.on(' ').splitToList(line)));
        } catch (RuntimeException e) {
            return Map.of("error", e instanceof LabException ? e.getMessage() : e.toString());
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
            case "send":
                return fabric.send(
                        words.get(1), words.get(2), Integer.parseInt(words.get(3)), Integer.parseInt(words.get(4)));
            case "announce":
                fabric.announce(words.get(1));
                return true;
            case "cable":
                fabric.setCable(Port.parse(words.get(1)), "up".equals(words.get(2)));
                return true;
            case "switch":
                fabric.changeSwitch(Port.parseSwitch(words.get(1)), words.get(2));
                return true;
            case "station":
                fabric.changeStation(words.get(1), words.get(2));
                return true;
            case "mend":
                fabric.mend();
                return true;
            case "move":
                fabric.move(words.get(1), Port.parse(words.get(2)));
                return true;
            default:
                throw new LabException("Unknown order: " + words.get(0));
        }
    }
}
