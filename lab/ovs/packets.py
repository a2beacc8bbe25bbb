"""Reading and rewriting Ethernet frames."""

import socket
import struct
from typing import Optional

# A numbered packet's payload: this mark, four bytes of number, then "name," for every function that it has passed.
MARK = b"LOOM"

ICMP, TCP, UDP = 1, 6, 17
IPV4, IPV6, ARP = b"\x08\x00", b"\x86\xdd", b"\x08\x06"
_IP = 14
_CHECKSUM_AT = {ICMP: 2, TCP: 16, UDP: 6}


def numbered(number: int) -> bytes:
    return MARK + struct.pack("!I", number)


def number_and_way(payload: bytes) -> tuple[int, str]:
    return int.from_bytes(payload[4:8], "big"), payload[8:].decode().rstrip(",")


def checksum(data: bytes) -> bytes:
    # 2^16 is 1 modulo 0xffff, so the remainder of the whole is the ones' complement sum of its words.
    return (0xFFFF - int.from_bytes(data + b"\0" * (len(data) % 2), "big") % 0xFFFF).to_bytes(2, "big")


def mac_bytes(text: str) -> bytes:
    return bytes.fromhex(text.replace(":", ""))


def arp_announcement(mac: bytes, ip: str) -> bytes:
    address = socket.inet_aton(ip)
    return b"\xff" * 6 + mac + ARP + bytes.fromhex("0001 0800 06 04 0001") + mac + address + bytes(6) + address


def neighbour_advertisement(mac: bytes, ip: str) -> bytes:
    address = socket.inet_pton(socket.AF_INET6, ip)
    ends = address + socket.inet_pton(socket.AF_INET6, "ff02::1")
    message = bytearray(b"\x88" + bytes(7) + address)
    message[2:4] = checksum(ends + bytes.fromhex("0018 003a") + message)
    return mac_bytes("33:33:00:00:00:01") + mac + IPV6 + bytes.fromhex("60000000 0018 3a ff") + ends + message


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
        del self.frame[_IP + self._word(_IP + 2) if self.v4 else self._transport + self._word(_IP + 4) :]

    @staticmethod
    def of(frame: bytes) -> Optional["Packet"]:
        return Packet(frame) if len(frame) >= {IPV4: 42, IPV6: 62}.get(frame[12:14], 1 << 16) else None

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

    def set_end(self, source: bool, value: tuple[bytes, int]) -> None:
        address, port = self._end(source)
        self.frame[address] = value[0]
        self._set_word(port, value[1])

    def stamp(self, name: str) -> bool:
        """Adds a function's name to a numbered packet, and tells whether this is one."""
        marked = self.protocol == UDP and not self.fragment and self.frame.startswith(MARK, self._transport + 8)
        if marked:
            self.frame += name.encode() + b","
        return marked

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
            self._set_word(_IP + 4, length)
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
