"""The network functions. Each forwards real frames, counts them, and signs the numbered ones."""

import selectors
import socket
import struct
from contextlib import suppress
from typing import Optional

from packets import ICMP, TCP, UDP, End, Packet, arp_reply, is_discovery, untag
from tracking import Tracker

_EVERY_PROTOCOL = 3
_SOL_PACKET, _PACKET_AUXDATA, _SO_RCVBUFFORCE = 263, 8, 33
_HAS_VLAN = 0x10
_BUFFER_BYTES = 8 << 20
_GATEWAY = bytes.fromhex("0200000000fe")
_NO_ROUTE = bytes([192, 0, 2])
_LINK_LOCAL = bytes.fromhex("0180c20000")


def raw_socket(interface: str, listening: bool) -> socket.socket:
    raw = socket.socket(socket.AF_PACKET, socket.SOCK_RAW)
    raw.setsockopt(_SOL_PACKET, _PACKET_AUXDATA, 1)
    raw.setsockopt(socket.SOL_SOCKET, _SO_RCVBUFFORCE, _BUFFER_BYTES)
    raw.bind((interface, _EVERY_PROTOCOL if listening else 0))
    return raw


def received(raw: socket.socket) -> tuple[bytes, bytes]:
    """Returns the next frame, empty if it was on its way out, and the outer VLAN tag that the kernel has taken off."""
    frame, extras, _, sender = raw.recvmsg(0xFFFF, 64, socket.MSG_DONTWAIT)
    status, tag, tag_type = struct.unpack("I12xHH", extras[0][2])
    return (
        b"" if sender[2] == socket.PACKET_OUTGOING else frame,
        struct.pack("!HH", tag_type, tag) if status & _HAS_VLAN else b"",
    )


class Sink:
    """Counts and discards."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.packets = 0
        self.hung = False
        self.tracker: Optional[Tracker] = None

    def handle(self, frame: bytes) -> Optional[bytes]:
        """Returns the frame to send on, if any."""
        self.packets += 1
        return None

    def passes(self, discovery: bytes) -> bool:
        """Tells whether a frame of link or neighbour discovery goes through. Those are not counted."""
        return False

    def answer(self, discovery: bytes) -> Optional[bytes]:
        return None


class Wire(Sink):
    """A bump in the wire: every frame goes through."""

    def passes(self, discovery: bytes) -> bool:
        return True

    def handle(self, frame: bytes) -> Optional[bytes]:
        self.packets += 1
        packet = Packet.of(frame)
        return packet.seal() if packet and packet.stamp(self.name) else frame


class Bridge(Wire):
    """Like a Linux bridge, it keeps back only frames for the addresses that end at a cable, such as LLDP's."""

    def passes(self, discovery: bytes) -> bool:
        return not discovery.startswith(_LINK_LOCAL)


class Router(Sink):
    """Takes frames for its own MAC address, and sends them from there to that of their destination or gateway."""

    def __init__(self, name: str, mac: bytes, neighbours: dict[bytes, bytes], address: bytes) -> None:
        super().__init__(name)
        self.answers = True
        self._mac = mac
        self._neighbours = neighbours
        self._address = address

    def answer(self, discovery: bytes) -> Optional[bytes]:
        return arp_reply(discovery, self._mac, self._address) if self.answers else None

    def handle(self, frame: bytes) -> Optional[bytes]:
        packet = Packet.of(frame)
        if packet is None or not frame.startswith(self._mac):
            return None
        self.packets += 1
        if not (packet.age() and self.translate(packet)) or packet.end(source=False)[0][:-1] == _NO_ROUTE:
            return None
        packet.frame[:12] = self._neighbours.get(packet.end(source=False)[0], _GATEWAY) + self._mac
        packet.stamp(self.name)
        return packet.seal()

    def translate(self, packet: Packet) -> bool:
        """Changes what else there is to change, and tells whether the packet may go on."""
        return True


class Nat(Router):
    """Hides IPv4 senders behind its own address and ports, and lets in only the answers."""

    _PORTS = range(20000, 60000)

    def __init__(self, name: str, mac: bytes, neighbours: dict[bytes, bytes], address: bytes) -> None:
        super().__init__(name, mac, neighbours, address)
        self._outside: dict[tuple[int, End], int] = {}
        self._inside: dict[tuple[int, int], End] = {}

    def translate(self, packet: Packet) -> bool:
        if not packet.v4 or packet.fragment or packet.protocol not in (ICMP, TCP, UDP):
            return False
        address, port = packet.end(source=False)
        if address == self._address:
            hidden = self._inside.get((packet.protocol, port))
            if hidden:
                packet.set_end(False, hidden)
            return hidden is not None
        sender = packet.end(source=True)
        port = self._outside.setdefault((packet.protocol, sender), self._PORTS[len(self._outside) % len(self._PORTS)])
        self._inside[packet.protocol, port] = sender
        packet.set_end(True, (self._address, port))
        return True


class Forwarder:
    """Serves the arms of all functions from one thread."""

    def __init__(self) -> None:
        self._arms = selectors.DefaultSelector()

    def attach(self, function: Sink, arms: list[socket.socket]) -> None:
        for arm, other in zip(arms, reversed(arms)):
            self._arms.register(arm, selectors.EVENT_READ, (function, arm, other, arm is arms[0], arm is arms[-1]))

    def run(self) -> None:
        while True:
            for key, _ in self._arms.select():
                # Either arm may be down.
                with suppress(OSError):
                    self._forward(*key.data)

    @staticmethod
    def _forward(function: Sink, arm: socket.socket, other: socket.socket, first: bool, last: bool) -> None:
        frame, outer = received(arm)
        if not frame or function.hung:
            return
        frame, inner = untag(frame)

        def send(through: socket.socket, result: Optional[bytes]) -> None:
            if result:
                through.send(result[:12] + outer + inner + result[12:])

        if not is_discovery(frame):
            tracker = function.tracker
            for released in tracker.release(frame, outbound=first) if tracker else [frame]:
                send(other, function.handle(released))
        elif function.passes(frame):
            send(other, frame)
        elif last:
            send(arm, function.answer(frame))
