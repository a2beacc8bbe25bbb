"""Open vSwitch, with its own daemons and the userspace datapath, and the cables between its bridges."""

import os
import re
import subprocess
import sys
import time
from typing import Any

from mininet.link import Link
from mininet.node import OVSSwitch

from relay import Relay

# Hidden by an empty file system that only the lab sees, and short enough for the names of sockets.
FOLDER = "/var/lib/openvswitch"

_CONTROL = f"{FOLDER}/switch.ctl"
ROOM_FOR_TAGS = "1600"
_VERSIONS = {"1.3": "OpenFlow13", "1.4": "OpenFlow13,OpenFlow14"}
_RULE = re.compile(r"cookie=(\w+), duration=(\d+).*?n_packets=(\d+).*?priority=(\d+),?(.*)")


def run(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def interface(port: str) -> str:
    """Returns the interface behind a port such as s2/3."""
    return port.replace("/", "-eth")


def switch_of(port: str) -> str:
    return port.split("/")[0]


def _protocols() -> str:
    """Returns the OpenFlow versions to offer. ONOS cannot read Open vSwitch's 1.5, so that one is left out."""
    newest = os.environ.get("CHAINLOOM_LAB_OPENFLOW") or "1.4"
    if newest not in _VERSIONS:
        sys.exit(f"CHAINLOOM_LAB_OPENFLOW is {newest}: give {' or '.join(_VERSIONS)}, or unset it")
    return _VERSIONS[newest]


def start_daemons() -> None:
    os.environ.update(OVS_RUNDIR=FOLDER, OVS_DBDIR=FOLDER, OVS_LOGDIR=FOLDER, OVS_SYSCONFDIR=FOLDER)
    run("ovsdb-tool", "create", f"{FOLDER}/conf.db")
    quiet = "--verbose=console:err"
    subprocess.Popen(["ovsdb-server", f"--remote=punix:{FOLDER}/db.sock", quiet])
    while not os.path.exists(f"{FOLDER}/db.sock"):
        time.sleep(0.02)
    run("ovs-vsctl", "--retry", "--no-wait", "init")
    subprocess.Popen(["ovs-vswitchd", "--disable-system", f"--unixctl={_CONTROL}", quiet])


class Switches:
    """Ports are written like s2/3. A port is up unless it is cut or its switch is down."""

    def __init__(self, count: int, relay: Relay) -> None:
        start_daemons()
        self._relay = relay
        self._ports: set[str] = set()
        self._cut: set[str] = set()
        self._down: set[str] = set()
        self._bridges = {
            f"s{n}": OVSSwitch(f"s{n}", dpid=f"{n:016x}", inNamespace=False, datapath="user", protocols=_protocols())
            for n in range(1, count + 1)
        }

    def plug(self, port: str, other: Any, **other_end: Any) -> None:
        """Lays a cable from a port to a Mininet node."""
        Link(self._bridges[switch_of(port)], other, port1=int(port.split("/")[1]), **other_end)
        run("ip", "link", "set", interface(port), "mtu", ROOM_FOR_TAGS)
        self._ports.add(port)

    def join(self, a: str, b: str) -> None:
        self.plug(a, self._bridges[switch_of(b)], port2=int(b.split("/")[1]))
        run("ip", "link", "set", interface(b), "mtu", ROOM_FOR_TAGS)
        self._ports.add(b)

    def start(self) -> None:
        for name, bridge in self._bridges.items():
            bridge.start([])
            orders, ids = [], []
            for number, target in enumerate(self._relay.listen(name)):
                ids.append(f"@c{number}")
                orders += ["--", f"--id={ids[-1]}", "create", "controller", f'target="{target}"']
                orders += ["max_backoff=1000", "inactivity_probe=0"]
            run("ovs-vsctl", *orders, "--", "set", "bridge", name, "controller=" + ",".join(ids))

    def set_cable(self, port: str, up: bool) -> None:
        (self._cut.discard if up else self._cut.add)(port)
        self._refresh(port)

    def _refresh(self, port: str) -> None:
        down = port in self._cut or switch_of(port) in self._down
        run("ip", "link", "set", interface(port), "down" if down else "up")

    def mend(self) -> None:
        for name in list(self._relay.unreachable):
            self.change(name, "up")
        for port in list(self._cut):
            self.set_cable(port, up=True)
        for name in list(self._relay.faults):
            self._set_fault(name, "heal")
        self._relay.faults.clear()

    def _set_fault(self, name: str, fault: str) -> None:
        if fault == "full":
            limit = ["create", "flow_table", f"flow_limit={len(self._table(name))}", "overflow_policy=refuse"]
            run("ovs-vsctl", "--", "--id=@table", *limit, "--", "set", "bridge", name, "flow_tables=0=@table")
        elif self._relay.faults.get(name) == "full":
            run("ovs-vsctl", "clear", "bridge", name, "flow_tables")
        self._relay.faults[name] = fault

    def move(self, old: str, new: str) -> None:
        if new in self._ports - {old}:
            raise ValueError(f"Port {new} is in use: choose another")
        run("ovs-vsctl", "del-port", interface(old))
        run("ip", "link", "set", interface(old), "down")
        run("ip", "link", "set", interface(old), "name", interface(new))
        self._ports = self._ports - {old} | {new}
        self._cut.discard(old)
        self.set_cable(new, up=True)
        number = ["set", "interface", interface(new), "ofport_request=" + new.split("/")[1]]
        run("ovs-vsctl", "add-port", switch_of(new), interface(new), "--", *number)

    def change(self, name: str, event: str) -> None:
        if event in ("down", "disconnect", "restart"):
            self._relay.unreachable.add(name)
            self._relay.disconnect(name)
        if event not in ("down", "disconnect", "up"):
            self._set_fault(name, event)
        if event == "restart":
            run("ovs-ofctl", "-O", "OpenFlow13", "del-flows", name)
            run("ovs-ofctl", "-O", "OpenFlow13", "del-groups", name)
        if event in ("restart", "meterless"):
            run("ovs-ofctl", "-O", "OpenFlow13", "del-meters", name)
        if event == "down":
            self._down.add(name)
        if event in ("up", "restart"):
            self._down.discard(name)
            self._relay.unreachable.discard(name)
        for port in self._ports:
            if switch_of(port) == name:
                self._refresh(port)

    @staticmethod
    def empty_caches() -> None:
        """Open vSwitch confirms a rule some milliseconds before its cache of flows follows it."""
        run("ovs-appctl", f"--target={_CONTROL}", "revalidator/purge")

    def tables(self) -> dict[str, list[dict[str, object]]]:
        return {f"of:{bridge.dpid}": self._table(name) for name, bridge in self._bridges.items()}

    @staticmethod
    def _table(name: str) -> list[dict[str, object]]:
        # Sorted output names every rule's priority, the default one too.
        dump = run("ovs-ofctl", "-O", "OpenFlow13", "--no-names", "--rsort", "--stats", "dump-flows", name)
        return [
            {
                "id": str(int(cookie, 16)),
                "priority": int(priority),
                "rule": rule.strip(),
                "packets": int(packets),
                "seconds": int(seconds),
            }
            for cookie, seconds, packets, priority, rule in _RULE.findall(dump)
        ]
