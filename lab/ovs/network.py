"""The lab's real network: Mininet and Open vSwitch, taking the orders of bin/lab.

Arguments: a marker by which bin/lab knows this process, the topology's file, the port for orders, and the port of each
controller. It runs as the first process of new process and mount namespaces, and makes a network namespace itself.
"""

import json
import os
import socket
import subprocess
import sys
import threading
from contextlib import suppress
from typing import Any

import namespaces
from functions import Forwarder
from relay import Relay
from stations import Station, neighbours, set_kernel
from switches import FOLDER, Switches, run

# A host that arrives says so a few times, as a virtual machine does after its migration.
_ARRIVAL_SECONDS = (0, 0.2, 1, 3)
_MAX_ORDER_BYTES = 1000
_FIRST_SPARE_PORT = 10_000


class Network:
    def __init__(self, topology: dict[str, Any], relay: Relay) -> None:
        self._switches = Switches(len(topology["switches"]), relay)
        for link in topology.get("links", []):
            self._switches.join(link["a"], link["b"])
        hosts = [Station(host, self._switches) for host in topology["hosts"]]
        functions = [Station(function, self._switches) for function in topology.get("functions", [])]
        self._stations = {station.name: station for station in hosts + functions}
        forwarder = Forwarder()
        known = neighbours(topology["hosts"] + topology.get("functions", []))
        self._functions = [station.start_function(forwarder, known) for station in functions]
        self._switches.start()
        self._announcements: list[threading.Timer] = []
        threading.Thread(target=forwarder.run, daemon=True).start()

    def _arrive(self, station: Station) -> None:
        for seconds in _ARRIVAL_SECONDS:
            self._announcements.append(threading.Timer(seconds, station.announce))
            self._announcements[-1].start()

    def obey(self, order: str, *words: str) -> object:
        if order == "kind":
            return "ovs"
        if order in ("pid", "send"):
            # Traffic is about to start, and should meet the rules as they are now.
            self._switches.empty_caches()
        if order == "pid":
            return self._stations[words[0]].pid
        if order == "tables":
            return self._switches.tables()
        if order == "counts":
            return {function.name: function.packets for function in self._functions}
        if order == "send":
            return self._stations[words[0]].send(self._stations[words[1]], int(words[2]), int(words[3]))
        if order in ("announce", "greet"):
            # Real networks are small enough for every greeting to be a broadcast.
            self._stations[words[0]].announce()
        elif order == "cable":
            self._switches.set_cable(words[0], words[1] == "up")
        elif order == "switch":
            self._switches.change(words[0], words[1])
        elif order in ("station", "move"):
            self._change_station(self._stations[words[0]], words[1])
        elif order == "mend":
            self._mend()
        else:
            raise ValueError(f"Unknown order: {order}")
        return True

    def _mend(self) -> None:
        while self._announcements:
            self._announcements.pop().cancel()
        self._switches.mend()
        moved = [station for station in self._stations.values() if station.arms[0] != station.home]
        # By way of spare ports, since one may have taken another's.
        for number, station in enumerate(moved, start=_FIRST_SPARE_PORT):
            self._move(station, f"s1/{number}")
        for station in moved:
            self._move(station, station.home)
        for station in self._stations.values():
            returns = station in moved or not station.present
            station.set_present(True)
            station.set_hung(False)
            station.set_stateful(False)
            if returns:
                station.announce()

    def _move(self, station: Station, port: str) -> None:
        self._switches.move(station.arms[0], port)
        station.arms = [port]

    def _change_station(self, station: Station, event: str) -> None:
        if event in ("up", "down"):
            station.set_hung(False)
            for arm in station.arms:
                self._switches.set_cable(arm, event == "up")
        elif event == "hang":
            station.set_hung(True)
        elif event == "stateful":
            station.set_stateful(True)
        elif event in ("vanish", "return"):
            station.set_present(event == "return")
        else:
            self._move(station, event)
        if event not in ("down", "hang", "stateful", "vanish"):
            self._arrive(station)


def serve(network: Network, client: socket.socket) -> None:
    words = client.makefile().readline(_MAX_ORDER_BYTES).split()
    try:
        answer = {"result": network.obey(*words)}
    except (LookupError, TypeError, ValueError, OSError, subprocess.CalledProcessError) as failure:
        answer = {"error": str(failure)}
    client.sendall(json.dumps(answer).encode())


def main() -> None:
    _, topology, port, *controllers = sys.argv[1:]
    os.environ["PATH"] += ":/usr/sbin:/sbin"
    orders = socket.create_server(("127.0.0.1", int(port)))
    os.makedirs(FOLDER, exist_ok=True)
    run("mount", "-t", "tmpfs", "-o", "mode=700", "lab", FOLDER)
    relay = Relay(FOLDER, [int(controller) for controller in controllers])
    namespaces.leave_host()
    run("mount", "-t", "sysfs", "lab", "/sys")
    set_kernel("ipv6/conf/default/disable_ipv6", 1)
    with open(topology, encoding="utf-8") as file:
        network = Network(json.load(file), relay)
    while True:
        with orders.accept()[0] as client, suppress(OSError, UnicodeError):
            serve(network, client)


if __name__ == "__main__":
    main()
