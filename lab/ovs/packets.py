"""Reading and rewriting Ethernet frames."""

import socket
import struct
from typing import Optional

# A numbered packet's payload: this mark, four bytes of number, then "name," for every function that it has passed.
# Zeros may follow, which the names then overwrite.
MARK = b"LOOM"

ICMP, TCP, UDP = 1, 6, 17
_FRAGMENT, _ICMP6 = 44, 58
IPV4, IPV6, ARP = b"\x08\x00", b"\x86\xdd", b"\x08\x06"
_LLDP, _BDDP = b"\x88\xcc", b"\x89\x42"
_VLANS = (b"\x81\x00", b"\x88\xa8")
_ARP_REQUEST, _ARP_REPLY = bytes.fromhex("0806 0001 0800 06 04 0001"), bytes.fromhex("0806 0001 0800 06 04 0002")
_IP = 14
_CHECKSUM_AT = {ICMP: 2, TCP: 16, UDP: 6}

End = tuple[bytes, int]


def numbered(number: int, size: int = 0) -> bytes:
    return (MARK + struct.pack("!I", number)).ljust(size, b"\0")


def number_and_way(payload: bytes) -> tuple[int, str]:
    return int.from_bytes(payload[4:8], "big"), payload[8:].decode().rstrip(",\0")


def checksum(data: bytes) -> bytes:
    # 2^16 is 1 modulo 0xffff, so the remainder of the whole is the ones' complement sum of its words.
    return (0xFFFF - int.from_bytes(data + b"\0" * (len(data) % 2), "big") % 0xFFFF).to_bytes(2, "big")


def mac_bytes(text: str) -> bytes:
    return bytes.fromhex(text.replace(":", ""))


def arp_announcement(mac: bytes, ip: str) -> bytes:
    address = socket.inet_aton(ip)
    return b"\xff" * 6 + mac + _ARP_REQUEST + mac + address + bytes(6) + address


def arp_reply(frame: bytes, mac: bytes, address: bytes) -> Optional[bytes]:
    """Returns the answer to a frame, if it is another station's question for this address."""
    if frame[12:22] != _ARP_REQUEST or frame[38:42] != address or frame[6:12] == mac:
        return None
    return frame[6:12] + mac + _ARP_REPLY + mac + address + frame[22:32]


def neighbour_announcement(mac: bytes, ip: str) -> bytes:
    """Returns a solicitation for the sender's own address: unlike an advertisement, ONOS need not flood it."""
    address = socket.inet_pton(socket.AF_INET6, ip)
    group = socket.inet_pton(socket.AF_INET6, "ff02::1:ff00:0")[:13] + address[13:]
    message = bytearray(b"\x87" + bytes(7) + address)
    message[2:4] = checksum(address + group + bytes.fromhex("0018 003a") + message)
    return b"\x33\x33" + group[12:] + mac + IPV6 + bytes.fromhex("60000000 0018 3a ff") + address + group + message


def untag(frame: bytes) -> tuple[bytes, bytes]:
    """Returns a frame without its VLAN tags, and the tags."""
    end = 12
    while frame[end : end + 2] in _VLANS:
        end += 4
    return frame[:12] + frame[end:], frame[12:end]


def is_discovery(frame: bytes) -> bool:
    """Tells whether a frame is ARP, LLDP, BDDP, or IPv6's discovery of neighbours and listeners."""
    if frame[12:14] == IPV6:
        return frame.startswith(b"\x33\x33") or (frame[20:21] == bytes([_ICMP6]) and frame[54:55] in b"\x87\x88")
    return frame[12:14] in (ARP, _LLDP, _BDDP)


class Packet:
    """An IPv4 or IPv6 packet in its frame. Change it, then call `seal` to set its lengths and checksums."""

    def __init__(self, frame: bytes) -> None:
        self.frame = bytearray(frame)
        self.v4 = frame[12:14] == IPV4
        self.protocol = frame[_IP + (9 if self.v4 else 6)]
        self._source = slice(_IP + 12, _IP + 16) if self.v4 else slice(_IP + 8, _IP + 24)
        self._destination = slice(_IP + 16, _IP + 20) if self.v4 else slice(_IP + 24, _IP + 40)
        self._transport = _IP + (4 * (frame[_IP] & 0xF) if self.v4 else 40)
        self.fragment = self.v4 and bool(self._word(_IP + 6) & 0x3FFF)
        self.offset = 8 * (self._word(_IP + 6) & 0x1FFF) if self.v4 else 0
        self.last = not (self.v4 and self._word(_IP + 6) & 0x2000)
        self._id = frame[_IP + 4 : _IP + 6]
        del self.frame[_IP + self._word(_IP + 2) if self.v4 else self._transport + self._word(_IP + 4) :]
        if not self.v4 and self.protocol == _FRAGMENT and len(self.frame) >= self._transport + 8:
            position = self._word(self._transport + 2)
            self.fragment, self.offset, self.last = True, position & ~7, not position & 1
            self._id = frame[self._transport + 4 : self._transport + 8]
            self.protocol = frame[self._transport]
            self._transport += 8

    @staticmethod
    def of(frame: bytes) -> Optional["Packet"]:
        return Packet(frame) if len(frame) >= {IPV4: 35, IPV6: 62}.get(frame[12:14], 1 << 16) else None

    def _word(self, at: int) -> int:
        return int.from_bytes(self.frame[at : at + 2], "big")

    def _set_word(self, at: int, value: int) -> None:
        self.frame[at : at + 2] = value.to_bytes(2, "big")

    def _end(self, source: bool) -> tuple[slice, int]:
        # An echo's identifier does for ping what ports do for TCP and UDP.
        port_at = 4 if self.protocol == ICMP else 0 if source else 2
        return self._source if source else self._destination, self._transport + port_at

    def end(self, source: bool) -> tuple[bytes, int]:
        """Returns the address and port of the sender, or of the receiver."""
        address, port = self._end(source)
        return bytes(self.frame[address]), self._word(port)

    def datagram(self) -> bytes:
        """Returns what the fragments of one datagram have in common."""
        return bytes(self.frame[self._source] + self.frame[self._destination] + self._id)

    def size(self) -> int:
        """Returns the number of bytes behind the headers of IP."""
        return len(self.frame) - self._transport

    def opens(self) -> bool:
        """Tells whether a connection can begin with it: it is UDP, or TCP with SYN and without ACK."""
        return self.protocol == UDP or self._word(self._transport + 12) & 0x12 == 0x02

    def set_end(self, source: bool, value: tuple[bytes, int]) -> None:
        address, port = self._end(source)
        self.frame[address] = value[0]
        self._set_word(port, value[1])

    def stamp(self, name: str) -> bool:
        """Adds a function's name to a numbered packet, and tells whether this is one."""
        payload = self._transport + 8
        if not (self.protocol == UDP and self.offset == 0 and self.frame.startswith(MARK, payload)):
            return False
        signature = name.encode() + b","
        room = self.frame.find(bytes(len(signature)), payload + len(numbered(0)))
        if room < 0:
            self.frame += b"" if self.fragment else signature
            return not self.fragment
        self.frame[room : room + len(signature)] = signature
        if self.fragment:
            # The checksum covers the other fragments too, so it can only be adjusted.
            added = bytes((room - payload) % 2) + signature
            self._set_word(
                payload - 2, (self._word(payload - 2) + int.from_bytes(checksum(added), "big")) % 0xFFFF or 0xFFFF
            )
        return True

    def age(self) -> bool:
        """Takes one from the hop limit, and tells whether the packet may go on."""
        at = _IP + (8 if self.v4 else 7)
        self.frame[at] = max(0, self.frame[at] - 1)
        return self.frame[at] > 0

    def seal(self) -> bytes:
        length = len(self.frame) - self._transport
        if self.v4:
            self._set_word(_IP + 2, len(self.frame) - _IP)
            self._set_word(_IP + 10, 0)
            self.frame[_IP + 10 : _IP + 12] = checksum(bytes(self.frame[_IP : self._transport]))
        else:
            self._set_word(_IP + 4, len(self.frame) - _IP - 40)
        if self.protocol in _CHECKSUM_AT and not self.fragment:
            if self.protocol == UDP:
                self._set_word(self._transport + 4, length)
            at = self._transport + _CHECKSUM_AT[self.protocol]
            self._set_word(at, 0)
            pseudo = self.end(True)[0] + self.end(False)[0] + struct.pack("!HH", self.protocol, length)
            self.frame[at : at + 2] = checksum(
                (b"" if self.protocol == ICMP else pseudo) + self.frame[self._transport :]
            )
        return bytes(self.frame)
