"""Runs a Mininet script as if on a machine of its own, where Open vSwitch runs and ONOS listens on port 6653.

Arguments: the port on which ONOS really listens, and the script's command. Like network.py, it runs as the first
process of new process and mount namespaces. All that the script prints goes to standard output, and Open vSwitch's log to
standard error.
"""

import os
import socket
import subprocess
import sys

import namespaces
from relay import Relay
from switches import FOLDER, run, start_daemons


def main() -> int:
    controller, *command = sys.argv[1:]
    os.environ["PATH"] += ":/usr/sbin:/sbin"
    os.makedirs(FOLDER, exist_ok=True)
    run("mount", "-t", "tmpfs", "-o", "mode=700", "lab", FOLDER)
    # Mininet keeps its history in the home folder. Temporary files go with the namespace too.
    os.environ.update(HOME=FOLDER, TMPDIR=FOLDER)
    relay = Relay(FOLDER, [int(controller)])
    namespaces.leave_host()
    run("mount", "-t", "sysfs", "lab", "/sys")
    run("ip", "link", "set", "lo", "up")
    relay.accept(socket.create_server(("127.0.0.1", 6653)))
    start_daemons()
    return subprocess.call(command, stderr=subprocess.STDOUT)


if __name__ == "__main__":
    sys.exit(main())
