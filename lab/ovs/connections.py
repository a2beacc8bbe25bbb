"""Many connections between two hosts, one from each source port that is given. Run it on a host, as traffic.py."""

import argparse
import socket
import time

import packets

_PATIENCE = 30


def _open(options: argparse.Namespace, kind: socket.SocketKind, source_port: int) -> socket.socket:
    end = socket.socket(socket.AF_INET6 if ":" in options.address else socket.AF_INET, kind)
    end.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    end.settimeout(_PATIENCE)
    end.bind(("", source_port))
    return end


def udp(options: argparse.Namespace) -> None:
    for number, source_port in enumerate(options.sources):
        with _open(options, socket.SOCK_DGRAM, source_port) as end:
            end.sendto(packets.numbered(number, options.bytes), (options.address, options.port))
            print("answer", packets.number_and_way(end.recv(0xFFFF))[1])


def tcp(options: argparse.Namespace) -> None:
    deadline = time.monotonic() + _PATIENCE
    waiting = list(options.sources)
    while waiting:
        with _open(options, socket.SOCK_STREAM, waiting[0]) as end:
            try:
                end.connect((options.address, options.port))
            except ConnectionRefusedError:
                # The other side has not yet started.
                if time.monotonic() > deadline:
                    raise
                time.sleep(0.1)
                continue
            with end.makefile() as greeting:
                print("answer", greeting.read())
        waiting.pop(0)


def accept(options: argparse.Namespace) -> None:
    with socket.create_server(("", options.port), family=socket.AF_INET6, dualstack_ipv6=True) as server:
        server.settimeout(_PATIENCE)
        for _ in range(options.count):
            client, peer = server.accept()
            with client:
                client.sendall(str(peer[1]).encode())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(required=True)
    for action, text in (
        (udp, "send a numbered packet from each port, and print the functions that its answer passed"),
        (tcp, "connect from each port, and print what the server says"),
    ):
        command = commands.add_parser(action.__name__, help=text)
        command.add_argument("address")
        command.add_argument("port", type=int)
        command.add_argument("sources", type=int, nargs="+")
        command.add_argument("--bytes", type=int, default=0, help="pad a UDP payload to this size")
        command.set_defaults(action=action)

    command = commands.add_parser("accept", help="tell so many TCP clients their port")
    command.add_argument("port", type=int)
    command.add_argument("count", type=int)
    command.set_defaults(action=accept)

    options = parser.parse_args()
    options.action(options)


if __name__ == "__main__":
    main()
