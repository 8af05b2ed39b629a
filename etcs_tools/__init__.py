"""The `etcs` command, and seven of its commands as functions."""

from etcs_tools.api import build, check, curves, encode, read, simulate, verify
from etcs_tools.calling import EtcsError

__version__ = "0.2.0"
__all__ = ["EtcsError", "build", "check", "curves", "encode", "read", "simulate", "verify"]
