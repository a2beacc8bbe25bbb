#!/usr/bin/python3
"""The network of docs/tutorial.md: three switches, two hosts and a firewall. Run it as root, beside ONOS."""

from pathlib import Path
from subprocess import DEVNULL
from tempfile import TemporaryDirectory

from mininet.cli import CLI
from mininet.net import Mininet
from mininet.node import Node, RemoteController


def build() -> Mininet:
    net = Mininet()
    net.addController("onos", RemoteController, ip="127.0.0.1", port=6653)
    # A secure switch keeps its rules without ONOS. The userspace datapath needs no kernel module.
    s11, s12, s13 = (
        net.addSwitch(f"s{n}", dpid=str(n), protocols="OpenFlow13", failMode="secure", datapath="user")
        for n in (11, 12, 13)
    )
    net.addLink(s11, net.addHost("h1", ip="192.0.2.1/24"), port1=1)
    net.addLink(s13, net.addHost("h2", ip="192.0.2.2/24"), port1=1)
    firewall = net.addHost("fw", ip=None)
    net.addLink(s12, firewall, port1=1)
    net.addLink(s12, firewall, port1=2)
    # Between switches, a port has the number of the switch that it leads to, and room for Chainloom's tag.
    for a, b in ((s11, s12), (s12, s13), (s11, s13)):
        link = net.addLink(a, b, port1=int(b.dpid), port2=int(a.dpid))
        for end in (link.intf1, link.intf2):
            end.ifconfig("mtu", "1504")
    for link in net.links:
        for end in (link.intf1, link.intf2):
            end.cmd(f"sysctl net.ipv6.conf.{end}.disable_ipv6=1")
            # The userspace datapath does not finish the checksums that a host leaves to its card.
            end.cmd(f"ethtool -K {end} tx off")
    return net


def start_firewall(host: Node) -> None:
    """Bridges the host's two ports, with no rule yet. The bridge learns no addresses: a flood would mislead it."""
    host.cmd("sysctl net.ipv6.conf.default.disable_ipv6=1")
    host.cmd("ip link add br0 up type bridge ageing_time 0 mcast_snooping 0")
    for interface in host.intfNames():
        host.cmd(f"ip link set {interface} master br0")
    host.cmd("nft add table bridge firewall")
    host.cmd("nft add chain bridge firewall forward '{ type filter hook forward priority 0; }'")


def main() -> None:
    net = build()
    with TemporaryDirectory() as site:
        Path(site, "index.html").write_text("Hello from h2\n", encoding="ascii")
        servers = [
            net["h2"].popen(["/usr/bin/python3", "-m", "http.server", port], cwd=site, stdout=DEVNULL, stderr=DEVNULL)
            for port in ("80", "8080")
        ]
        try:
            start_firewall(net["fw"])
            net.start()
            CLI(net)
        finally:
            for server in servers:
                server.terminate()
            net.stop()


if __name__ == "__main__":
    main()
