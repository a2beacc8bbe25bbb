"""End hosts and functions: each is a Mininet host with one arm or two."""

import socket
from contextlib import suppress
from typing import Any, Optional

from mininet.node import Host

import namespaces
import packets
from functions import Bridge, Forwarder, Nat, Router, Sink, Wire, raw_socket
from switches import ROOM_FOR_TAGS, Switches, run
from tracking import Tracker

_QUIET_SECONDS = 2
_IGNORE_ALL = 8


def set_kernel(setting: str, value: int) -> None:
    """Changes a setting of this thread's network; those of IPv6 may be absent."""
    with suppress(FileNotFoundError), open(f"/proc/sys/net/{setting}", "w", encoding="ascii") as file:
        file.write(str(value))


def neighbours(descriptions: list[dict[str, Any]]) -> dict[bytes, bytes]:
    """Returns the MAC address of every IP address in the lab."""
    return {
        socket.inet_pton(family, station[key]): packets.mac_bytes(station["mac"])
        for station in descriptions
        for key, family in (("ipv4", socket.AF_INET), ("ipv6", socket.AF_INET6))
        if key in station
    }


class Station:
    def __init__(self, description: dict[str, Any], switches: Switches) -> None:
        self.name: str = description.get("id") or description["name"]
        self.arms: list[str] = [description[arm] for arm in ("at", "in", "out") if arm in description]
        self.home = self.arms[0]
        self.present = True
        self.function: Optional[Sink] = None
        self._description = description
        self._is_host = "at" in description
        self._node = Host(self.name)
        self.pid: int = self._node.pid
        with namespaces.of_process(self.pid):
            # A function's kernel stays mute, and a host's says no more than it must.
            set_kernel("ipv6/conf/default/disable_ipv6", 0 if self._is_host else 1)
            set_kernel("ipv6/conf/default/addr_gen_mode", 1)
            set_kernel("ipv6/conf/default/router_solicitations", 0)
        for number, arm in enumerate(self.arms):
            switches.plug(arm, self._node, intfName2=f"eth{number}")
        with namespaces.of_process(self.pid):
            self._sockets = [raw_socket(f"eth{number}", not self._is_host) for number in range(len(self.arms))]
            if self._is_host:
                self._configure()
            else:
                for number in range(len(self.arms)):
                    run("ip", "link", "set", f"eth{number}", "mtu", ROOM_FOR_TAGS)

    def _configure(self) -> None:
        run("ip", "link", "set", "lo", "up")
        run("ip", "link", "set", "eth0", "address", self._description["mac"])
        run("ip", "address", "add", self._description["ipv4"] + "/8", "dev", "eth0")
        run("ip", "address", "add", self._description["ipv6"] + "/64", "dev", "eth0", "nodad")
        # The userspace datapath does not fill in checksums that the kernel has left to the card.
        run("ethtool", "--offload", "eth0", "tx", "off")
        for family in ("ipv4", "ipv6"):
            # ONOS answers for neighbours, and traffic should go on while ONOS is away.
            set_kernel(f"{family}/neigh/eth0/base_reachable_time_ms", 86_400_000)

    def start_function(self, forwarder: Forwarder, known: dict[bytes, bytes]) -> Sink:
        kind = self._description.get("kind", "inline")
        mac = packets.mac_bytes(self._description.get("mac", ""))
        if kind in ("nat", "routed"):
            router = Nat if kind == "nat" else Router
            self.function = router(self.name, mac, known, socket.inet_aton(self._description["ipv4"]))
        elif kind == "sink":
            self.function = Sink(self.name)
        else:
            self.function = Bridge(self.name) if self._description.get("bridge") else Wire(self.name)
        forwarder.attach(self.function, self._sockets)
        return self.function

    def set_present(self, present: bool) -> None:
        """A station that is not present neither announces itself nor answers ARP."""
        self.present = present
        if isinstance(self.function, Router):
            self.function.answers = present
        if self._is_host:
            with namespaces.of_process(self.pid):
                set_kernel("ipv4/conf/eth0/arp_ignore", 0 if present else _IGNORE_ALL)

    def set_hung(self, hung: bool) -> None:
        if self.function:
            self.function.hung = hung

    def set_stateful(self, stateful: bool) -> None:
        if self.function:
            self.function.tracker = Tracker() if stateful else None

    def announce(self) -> None:
        if self.present and "mac" in self._description:
            mac = packets.mac_bytes(self._description["mac"])
            with suppress(OSError):
                self._sockets[-1].send(packets.arp_announcement(mac, self._description["ipv4"]))
                if "ipv6" in self._description:
                    self._sockets[-1].send(packets.neighbour_announcement(mac, self._description["ipv6"]))

    def send(self, to: "Station", port: int, count: int) -> list[str]:
        """Sends numbered packets and returns, for each that arrived, the functions that it passed."""
        with namespaces.of_process(self.pid):
            sender = socket.socket(type=socket.SOCK_DGRAM)
        with namespaces.of_process(to.pid):
            receiver = socket.socket(type=socket.SOCK_DGRAM)
        ways = []
        with sender, receiver, suppress(socket.timeout):
            receiver.bind(("", port))
            receiver.settimeout(_QUIET_SECONDS)
            # One at a time, so that no queue overflows; after a loss, the rest count as lost.
            for number in range(count):
                sender.sendto(packets.numbered(number), (to._description["ipv4"], port))
                ways.append(packets.number_and_way(receiver.recv(2048))[1])
        return ways
