"""What a stateful function remembers."""

from packets import TCP, UDP, End, Packet


class Tracker:
    """Passes TCP and UDP only of connections that it has seen begin on its first arm, and only whole datagrams."""

    _MAX_INCOMPLETE = 1000

    def __init__(self) -> None:
        self._connections: set[tuple[int, End, End]] = set()
        self._fragments: dict[bytes, dict[int, Packet]] = {}

    def release(self, frame: bytes, outbound: bool) -> list[bytes]:
        """Returns the frames that may go on now that this one has come, on the first arm if it is outbound."""
        packet = Packet.of(frame)
        if packet is None:
            return [frame]
        parts = self._reassemble(packet) if packet.fragment else [packet]
        return [bytes(part.frame) for part in parts] if parts and self._admits(parts[0], outbound) else []

    def _reassemble(self, fragment: Packet) -> list[Packet]:
        if len(self._fragments) > self._MAX_INCOMPLETE:
            del self._fragments[next(iter(self._fragments))]
        held = self._fragments.setdefault(fragment.datagram(), {})
        held[fragment.offset] = fragment
        parts = [held[offset] for offset in sorted(held)]
        if not parts[-1].last or sum(part.size() for part in parts[:-1]) != parts[-1].offset:
            return []
        del self._fragments[fragment.datagram()]
        return parts

    def _admits(self, packet: Packet, outbound: bool) -> bool:
        if packet.protocol not in (TCP, UDP):
            return True
        connection = (packet.protocol, packet.end(source=outbound), packet.end(source=not outbound))
        if outbound and packet.opens():
            self._connections.add(connection)
        return connection in self._connections
