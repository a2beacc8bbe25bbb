"""Carries OpenFlow between the switches, in their namespace, and the controllers on the machine's loopback.

Lying between the two, it is also where a switch is made to fail.
"""

import asyncio
import socket
import struct
import threading
from contextlib import suppress
from functools import partial

_ERROR, _FLOW_MOD, _GROUP_MOD, _STATISTICS, _BARRIER, _METER_MOD = 1, 14, 15, 18, 20, 29
_COMMAND_AT, _FIRST_DELETE = 25, 3
_METER_COMMAND_AT, _METER_DELETE = 9, 2
_TABLE_FULL, _OUT_OF_METERS = struct.pack("!HH", 5, 1), struct.pack("!HH", 12, 10)


async def _message(reader: asyncio.StreamReader) -> bytes:
    header = await reader.readexactly(8)
    return header + await reader.readexactly(int.from_bytes(header[2:4], "big") - 8)


def _refusal(order: bytes, error: bytes) -> bytes:
    body = order[4:8] + error + order[:64]
    return struct.pack("!BBH", order[0], _ERROR, 4 + len(body)) + body


class Relay:
    """Make it before leaving the machine's network: its thread stays there."""

    def __init__(self, folder: str, controllers: list[int]) -> None:
        self.unreachable: set[str] = set()
        self.faults: dict[str, str] = {}
        self._folder = folder
        self._controllers = controllers
        self._open: dict[asyncio.StreamWriter, str] = {}
        self._loop = asyncio.new_event_loop()
        threading.Thread(target=self._loop.run_forever, daemon=True).start()

    def listen(self, switch: str) -> list[str]:
        """Returns the addresses at which a switch finds the controllers."""
        paths = [f"{self._folder}/{switch}.to-{port}" for port in self._controllers]
        for path, port in zip(paths, self._controllers):
            server = asyncio.start_unix_server(partial(self._serve, switch, port), path)
            asyncio.run_coroutine_threadsafe(server, self._loop).result()
        return ["unix:" + path for path in paths]

    def accept(self, listener: socket.socket) -> None:
        """Passes whichever switches connect to a socket on to the first controller."""
        server = asyncio.start_server(partial(self._serve, "", self._controllers[0]), sock=listener)
        asyncio.run_coroutine_threadsafe(server, self._loop).result()

    def disconnect(self, switch: str) -> None:
        for writer, owner in self._open.copy().items():
            if owner == switch:
                self._loop.call_soon_threadsafe(writer.close)

    async def _serve(self, switch: str, port: int, source: asyncio.StreamReader, back: asyncio.StreamWriter) -> None:
        self._open[back] = switch
        with suppress(OSError):
            if switch not in self.unreachable:
                orders, forth = await asyncio.open_connection("127.0.0.1", port)
                await asyncio.gather(self._to_controller(source, forth), self._to_switch(switch, orders, back, forth))
        del self._open[back]
        back.close()

    @staticmethod
    async def _to_controller(source: asyncio.StreamReader, controller: asyncio.StreamWriter) -> None:
        with suppress(OSError, EOFError):
            while True:
                controller.write(await _message(source))
        controller.close()

    async def _to_switch(
        self, name: str, orders: asyncio.StreamReader, switch: asyncio.StreamWriter, controller: asyncio.StreamWriter
    ) -> None:
        with suppress(OSError, EOFError):
            while True:
                order = await _message(orders)
                fault = self.faults.get(name)
                if fault == "refuse" and order[1] == _FLOW_MOD and order[_COMMAND_AT] < _FIRST_DELETE:
                    controller.write(_refusal(order, _TABLE_FULL))
                elif fault == "meterless" and order[1] == _METER_MOD and order[_METER_COMMAND_AT] != _METER_DELETE:
                    controller.write(_refusal(order, _OUT_OF_METERS))
                elif fault != "silent" or order[1] not in (_FLOW_MOD, _GROUP_MOD, _METER_MOD, _BARRIER, _STATISTICS):
                    switch.write(order)
        switch.close()
