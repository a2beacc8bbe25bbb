package org.chainloom.lab.sim;

import com.google.common.collect.Iterators;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.projectfloodlight.openflow.exceptions.OFParseError;
import org.projectfloodlight.openflow.protocol.OFBadActionCode;
import org.projectfloodlight.openflow.protocol.OFBadMatchCode;
import org.projectfloodlight.openflow.protocol.OFCapabilities;
import org.projectfloodlight.openflow.protocol.OFControllerRole;
import org.projectfloodlight.openflow.protocol.OFEchoRequest;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowAdd;
import org.projectfloodlight.openflow.protocol.OFFlowDeleteStrict;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowModFailedCode;
import org.projectfloodlight.openflow.protocol.OFFlowModify;
import org.projectfloodlight.openflow.protocol.OFGroupMod;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFMeterMod;
import org.projectfloodlight.openflow.protocol.OFMeterModCommand;
import org.projectfloodlight.openflow.protocol.OFMeterModFailedCode;
import org.projectfloodlight.openflow.protocol.OFMeterStats;
import org.projectfloodlight.openflow.protocol.OFPacketOut;
import org.projectfloodlight.openflow.protocol.OFPortStatus;
import org.projectfloodlight.openflow.protocol.OFRoleRequest;
import org.projectfloodlight.openflow.protocol.OFStatsReplyFlags;
import org.projectfloodlight.openflow.protocol.OFStatsRequest;
import org.projectfloodlight.openflow.protocol.OFStatsType;
import org.projectfloodlight.openflow.protocol.OFType;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.errormsg.OFErrorMsgs;
import org.projectfloodlight.openflow.types.DatapathId;
import org.projectfloodlight.openflow.types.OFErrorCauseData;
import org.projectfloodlight.openflow.types.U64;

/** A switch's side of OpenFlow 1.3, towards one controller. */
@SuppressWarnings("FutureReturnValueIgnored") // A channel that fails closes, and is then opened again.
final class Connection extends SimpleChannelInboundHandler<ByteBuf> {
    static final OFFactory OF = OFFactories.getFactory(OFVersion.OF_13);

    private static final int MAX_MESSAGE_BYTES = 0xffff;
    private static final int ENTRIES_PER_REPLY = 200;
    private static final int QUOTED_BYTES = 64;
    private static final int MAX_METERS = 65_536;
    private static final Set<OFType> IGNORED_WHEN_SILENT =
            Set.of(OFType.FLOW_MOD, OFType.METER_MOD, OFType.GROUP_MOD, OFType.BARRIER_REQUEST, OFType.STATS_REQUEST);

    private final SimulatedSwitch sw;
    private final Channel channel;
    private OFControllerRole role = OFControllerRole.ROLE_EQUAL;

    private Connection(SimulatedSwitch sw, Channel channel) {
        this.sw = sw;
        this.channel = channel;
    }

    /** Connects a switch to a controller, and again a second after each refusal or loss. */
    static void keepOpen(EventLoop loop, SimulatedSwitch sw, int port) {
        Runnable retry = () -> loop.schedule(() -> keepOpen(loop, sw, port), 1, TimeUnit.SECONDS);
        if (!sw.isConnected()) {
            retry.run();
            return;
        }
        new Bootstrap()
                .group(loop)
                .channel(NioSocketChannel.class)
                .handler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        channel.pipeline().addLast(new LengthFieldBasedFrameDecoder(MAX_MESSAGE_BYTES, 2, 2, -4, 0));
                        channel.pipeline().addLast(new Connection(sw, channel));
                    }
                })
                .connect(InetAddress.getLoopbackAddress(), port)
                .channel()
                .closeFuture()
                .addListener(closed -> retry.run());
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        send(OF.buildHello().build());
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        sw.connections().remove(this);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        // A controller that was killed is no news.
        if (!(cause instanceof IOException)) {
            context.fireExceptionCaught(cause);
        }
    }

    void close() {
        channel.close();
    }

    /** Sends an unasked message; a slave hears of ports only. */
    void tell(OFMessage message) {
        if (role != OFControllerRole.ROLE_SLAVE || message instanceof OFPortStatus) {
            send(message);
        }
    }

    private void send(OFMessage message) {
        ByteBuf buffer = channel.alloc().buffer();
        message.writeTo(buffer);
        channel.writeAndFlush(buffer, channel.voidPromise());
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf buffer) throws OFParseError {
        OFMessage request = OFFactories.getGenericReader().readFrom(buffer);
        if (sw.isSilent() && IGNORED_WHEN_SILENT.contains(request.getType())) {
            return;
        }
        long xid = request.getXid();
        switch (request.getType()) {
            case ECHO_REQUEST:
                send(OF.buildEchoReply()
                        .setXid(xid)
                        .setData(((OFEchoRequest) request).getData())
                        .build());
                break;
            case FEATURES_REQUEST:
                sw.connections().add(this);
                send(OF.buildFeaturesReply()
                        .setXid(xid)
                        .setDatapathId(DatapathId.of(sw.dpid()))
                        .setCapabilities(Set.of(
                                OFCapabilities.FLOW_STATS, OFCapabilities.PORT_STATS, OFCapabilities.GROUP_STATS))
                        .build());
                break;
            case GET_CONFIG_REQUEST:
                send(OF.buildGetConfigReply()
                        .setXid(xid)
                        .setMissSendLen(MAX_MESSAGE_BYTES)
                        .build());
                break;
            case BARRIER_REQUEST:
                send(OF.barrierReply().createBuilder().setXid(xid).build());
                break;
            case ROLE_REQUEST:
                take(((OFRoleRequest) request).getRole());
                send(OF.buildRoleReply().setXid(xid).setRole(role).build());
                break;
            case STATS_REQUEST:
                report(((OFStatsRequest<?>) request).getStatsType(), xid);
                break;
            default:
                if (role != OFControllerRole.ROLE_SLAVE) {
                    obey(request);
                }
        }
    }

    private void take(OFControllerRole wanted) {
        if (wanted == OFControllerRole.ROLE_MASTER) {
            sw.connections().stream()
                    .filter(other -> other.role == OFControllerRole.ROLE_MASTER)
                    .forEach(other -> other.role = OFControllerRole.ROLE_SLAVE);
        }
        if (wanted != OFControllerRole.ROLE_NOCHANGE) {
            role = wanted;
        }
    }

    private void obey(OFMessage request) {
        if (request instanceof OFPacketOut) {
            sw.packetOut((OFPacketOut) request);
        } else if (request instanceof OFFlowDeleteStrict) {
            sw.table().remove((OFFlowMod) request).ifPresent(rule -> sw.tellControllers(rule.removal()));
        } else if (request instanceof OFFlowAdd || request instanceof OFFlowModify) {
            write((OFFlowMod) request);
        } else if (request instanceof OFMeterMod) {
            write((OFMeterMod) request);
        } else if (request instanceof OFGroupMod) {
            sw.groups()
                    .write((OFGroupMod) request)
                    .ifPresent(code -> send(OF.errorMsgs()
                            .buildGroupModFailedErrorMsg()
                            .setCode(code)
                            .setXid(request.getXid())
                            .setData(quote(request))
                            .build()));
        }
    }

    private void write(OFFlowMod mod) {
        OFErrorMsgs errors = OF.errorMsgs();
        if (sw.refuses(mod)) {
            send(errors.buildFlowModFailedErrorMsg()
                    .setCode(OFFlowModFailedCode.TABLE_FULL)
                    .setXid(mod.getXid())
                    .setData(quote(mod))
                    .build());
        } else if (!FlowTable.hasPrerequisites(mod.getMatch())) {
            send(errors.buildBadMatchErrorMsg()
                    .setCode(OFBadMatchCode.BAD_PREREQ)
                    .setXid(mod.getXid())
                    .setData(quote(mod))
                    .build());
        } else if (!SimulatedSwitch.meterIds(mod.getInstructions()).allMatch(sw.meters()::contains)) {
            refuse(mod, OFMeterModFailedCode.INVALID_METER);
        } else if (!sw.groups().hasAllOf(mod.getInstructions())) {
            send(errors.buildBadActionErrorMsg()
                    .setCode(OFBadActionCode.BAD_OUT_GROUP)
                    .setXid(mod.getXid())
                    .setData(quote(mod))
                    .build());
        } else if (mod instanceof OFFlowAdd) {
            sw.table().add(mod);
        } else {
            sw.table().modify(mod);
        }
    }

    private void write(OFMeterMod mod) {
        if (mod.getCommand() == OFMeterModCommand.DELETE) {
            sw.deleteMeter(mod.getMeterId());
        } else if (sw.isMeterless()) {
            refuse(mod, OFMeterModFailedCode.OUT_OF_METERS);
        } else if (!sw.meters().add(mod.getMeterId()) && mod.getCommand() == OFMeterModCommand.ADD) {
            refuse(mod, OFMeterModFailedCode.METER_EXISTS);
        }
    }

    private void refuse(OFMessage request, OFMeterModFailedCode code) {
        send(OF.errorMsgs()
                .buildMeterModFailedErrorMsg()
                .setCode(code)
                .setXid(request.getXid())
                .setData(quote(request))
                .build());
    }

    private static OFErrorCauseData quote(OFMessage request) {
        ByteBuf bytes = Unpooled.buffer();
        request.writeTo(bytes);
        byte[] quote = ByteBufUtil.getBytes(bytes, 0, Math.min(QUOTED_BYTES, bytes.readableBytes()));
        return OFErrorCauseData.of(quote, OFVersion.OF_13);
    }

    private void report(OFStatsType type, long xid) {
        switch (type) {
            case DESC:
                send(OF.buildDescStatsReply()
                        .setXid(xid)
                        .setMfrDesc("Chainloom")
                        .setHwDesc("Simulated switch")
                        .setSwDesc("1")
                        .setSerialNum("None")
                        .setDpDesc("s" + sw.dpid())
                        .build());
                break;
            case PORT_DESC:
                send(OF.buildPortDescStatsReply()
                        .setXid(xid)
                        .setEntries(sw.ports().descriptions())
                        .build());
                break;
            case PORT:
                send(OF.buildPortStatsReply()
                        .setXid(xid)
                        .setEntries(sw.ports().statistics())
                        .build());
                break;
            case METER_FEATURES:
                send(OF.buildMeterFeaturesStatsReply()
                        .setXid(xid)
                        .setFeatures(OF.buildMeterFeatures()
                                .setMaxMeter(MAX_METERS)
                                .setMaxBands((short) 1)
                                .build())
                        .build());
                break;
            case METER:
                send(OF.buildMeterStatsReply()
                        .setXid(xid)
                        .setEntries(sw.meters().stream().map(Connection::meter).collect(Collectors.toList()))
                        .build());
                break;
            case GROUP:
                report(
                        sw.groups().statistics(),
                        (part, flags) -> OF.buildGroupStatsReply()
                                .setXid(xid)
                                .setFlags(flags)
                                .setEntries(part)
                                .build());
                break;
            case GROUP_DESC:
                report(
                        sw.groups().descriptions(),
                        (part, flags) -> OF.buildGroupDescStatsReply()
                                .setXid(xid)
                                .setFlags(flags)
                                .setEntries(part)
                                .build());
                break;
            case FLOW:
                report(
                        sw.table().rules().map(FlowTable.Rule::statistics).collect(Collectors.toList()),
                        (part, flags) -> OF.buildFlowStatsReply()
                                .setXid(xid)
                                .setFlags(flags)
                                .setEntries(part)
                                .build());
                break;
            default:
                throw new UnsupportedOperationException("A simulated switch has no statistics of type " + type);
        }
    }

    private static OFMeterStats meter(long id) {
        return OF.buildMeterStats()
                .setMeterId(id)
                .setBandStats(List.of(OF.meterBandStats(U64.ZERO, U64.ZERO)))
                .build();
    }

    /** Sends entries in as many replies as they need. */
    private <E> void report(List<E> entries, BiFunction<List<E>, Set<OFStatsReplyFlags>, OFMessage> reply) {
        Iterator<List<E>> parts = Iterators.partition(entries.iterator(), ENTRIES_PER_REPLY);
        do {
            List<E> part = Iterators.getNext(parts, List.of());
            send(reply.apply(part, parts.hasNext() ? Set.of(OFStatsReplyFlags.REPLY_MORE) : Set.of()));
        } while (parts.hasNext());
    }
}
