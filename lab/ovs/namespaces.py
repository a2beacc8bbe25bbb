"""Network namespaces. Linux keeps one per thread, and a socket stays in the one where it was made."""

import ctypes
import os
from contextlib import contextmanager
from typing import Iterator

_NETWORK = 0x40000000
_LIBC = ctypes.CDLL(None, use_errno=True)


def _check(result: int) -> None:
    if result != 0:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))


def leave_host() -> None:
    """Moves this thread, and what it starts from now on, to an empty network."""
    _check(_LIBC.unshare(_NETWORK))


@contextmanager
def of_process(pid: int) -> Iterator[None]:
    """Lets this thread visit the network of another process."""
    with open("/proc/thread-self/ns/net", "rb") as own, open(f"/proc/{pid}/ns/net", "rb") as other:
        _check(_LIBC.setns(other.fileno(), _NETWORK))
        try:
            yield
        finally:
            _check(_LIBC.setns(own.fileno(), _NETWORK))
