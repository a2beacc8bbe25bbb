"""Traffic for the lab's tests. Run it on a host: bin/lab exec h1 python3 lab/ovs/traffic.py --help

UDP packets are numbered, and the lab's functions sign them. Each that arrives is printed as a line:
"packet NUMBER SOURCE_ADDRESS PORT FUNCTION,FUNCTION". A line on standard input stops the sending, and its end stops
the program.
"""

import argparse
import hashlib
import os
import select
import socket
import sys
import time
from typing import Any

import packets
from functions import raw_socket, received

_SO_RCVBUFFORCE = 33


def _family(address: str) -> socket.AddressFamily:
    return socket.AF_INET6 if ":" in address else socket.AF_INET


def _plain(address: str) -> str:
    return address.replace("::ffff:", "")


def _udp(family: socket.AddressFamily, port: int) -> socket.socket:
    udp = socket.socket(family, socket.SOCK_DGRAM)
    udp.setsockopt(socket.SOL_SOCKET, _SO_RCVBUFFORCE, 8 << 20)
    udp.bind(("", port))
    return udp


def _report(udp: socket.socket) -> tuple[bytes, Any]:
    payload, sender = udp.recvfrom(0xFFFF)
    number, way = packets.number_and_way(payload)
    print("packet", number, _plain(sender[0]), udp.getsockname()[1], way, flush=True)
    return payload, sender


def receive(options: argparse.Namespace) -> None:
    sockets = {udp.fileno(): udp for udp in (_udp(socket.AF_INET6, port) for port in options.ports)}
    print("ready", flush=True)
    while sys.stdin.fileno() not in (ready := select.select([sys.stdin.fileno(), *sockets], [], [])[0]):
        for udp in (sockets[descriptor] for descriptor in ready):
            payload, sender = _report(udp)
            if options.echo:
                udp.sendto(
                    packets.numbered(packets.number_and_way(payload)[0], len(payload) if payload[-1] == 0 else 0),
                    sender,
                )


def capture(options: argparse.Namespace) -> None:
    raw = raw_socket("eth0", listening=True)
    print("ready", flush=True)
    while sys.stdin.fileno() not in select.select([sys.stdin.fileno(), raw.fileno()], [], [])[0]:
        frame, tag = received(raw)
        if packets.MARK in frame:
            number, way = packets.number_and_way(frame[frame.index(packets.MARK) :])
            print("packet", number, (tag + frame[12:14]).hex(), 0, way, flush=True)


def send(options: argparse.Namespace) -> None:
    raw = raw_socket("eth0", listening=False) if options.header else None
    udp = _udp(_family(options.address), options.source_port)
    udp.setsockopt(socket.IPPROTO_IP, socket.IP_TOS, options.dscp << 2)
    if udp.family == socket.AF_INET6:
        udp.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_TCLASS, options.dscp << 2)
    sent, due = 0, time.monotonic()
    while True:
        wait = None if sent == options.count else max(0.0, due - time.monotonic())
        ready = select.select([sys.stdin.fileno(), udp.fileno()], [], [], wait)[0]
        if sys.stdin.fileno() in ready:
            if not sys.stdin.readline():
                return
            options.count = sent
            print("stopped", flush=True)
        elif ready:
            _report(udp)
        else:
            if raw:
                raw.send(options.header + packets.numbered(sent))
            else:
                udp.sendto(
                    packets.numbered(sent, options.bytes), (options.address, options.ports[sent % len(options.ports)])
                )
            sent += 1
            due = max(due + 1 / options.rate, time.monotonic() - 0.05)
            print("sent", sent, flush=True)


def serve(options: argparse.Namespace) -> None:
    server = socket.create_server(("", options.port), family=socket.AF_INET6, dualstack_ipv6=True)
    print("ready", flush=True)
    while sys.stdin.fileno() not in select.select([sys.stdin.fileno(), server.fileno()], [], [])[0]:
        client, peer = server.accept()
        with client, client.makefile("rb") as stream:
            client.sendall(f"{hashlib.sha256(stream.read()).hexdigest()} {_plain(peer[0])}".encode())


def upload(options: argparse.Namespace) -> None:
    data = os.urandom(options.bytes)
    with socket.create_connection((options.address, options.port), options.timeout) as connection:
        connection.sendall(data)
        connection.shutdown(socket.SHUT_WR)
        digest, seen_as = connection.makefile().read().split()
    if digest != hashlib.sha256(data).hexdigest():
        sys.exit("The data was changed on its way")
    print(seen_as)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    commands = parser.add_subparsers(required=True)

    command = commands.add_parser("receive", help="print the UDP packets that arrive")
    command.add_argument("ports", type=int, nargs="+")
    command.add_argument("--echo", action="store_true", help="answer each, with its number and no signatures")
    command.set_defaults(action=receive)

    command = commands.add_parser("capture", help="print the numbered frames that arrive, with tags as their source")
    command.set_defaults(action=capture)

    command = commands.add_parser("send", help="send UDP packets to the ports in turn, and print the answers")
    command.add_argument("address")
    command.add_argument("ports", type=int, nargs="+")
    command.add_argument("--count", type=int)
    command.add_argument("--rate", type=float, default=200, help="packets per second")
    command.add_argument("--bytes", type=int, default=0, help="pad the payload to this size")
    command.add_argument("--dscp", type=int, default=0)
    command.add_argument("--source-port", type=int, default=0)
    command.add_argument("--header", type=bytes.fromhex, help="send frames that start with these bytes instead")
    command.set_defaults(action=send)

    command = commands.add_parser("serve", help="answer each TCP upload with its digest and its sender's address")
    command.add_argument("port", type=int)
    command.set_defaults(action=serve)

    command = commands.add_parser("upload", help="send random data by TCP; print the address that the server saw")
    command.add_argument("address")
    command.add_argument("port", type=int)
    command.add_argument("--bytes", type=int, default=1_000_000)
    command.add_argument("--timeout", type=float, default=30)
    command.set_defaults(action=upload)

    options = parser.parse_args()
    options.action(options)


if __name__ == "__main__":
    main()
