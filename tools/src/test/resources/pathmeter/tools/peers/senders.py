"""Senders that share no code with pathmeter. Usage: senders.py stamp|twamp HOST PORT, or eth INTERFACE.

Each prints what it was answered, and writes the exchange to exchange.pcap.
"""

import socket
import struct
import sys
import time

from scapy.contrib.stamp import STAMPSessionReflectorTestUnauthenticated as Reply
from scapy.contrib.stamp import STAMPSessionSenderTestUnauthenticated as Request
from scapy.layers.inet import IP, TCP, UDP
from scapy.layers.l2 import Ether
from scapy.packet import Packet
from scapy.utils import wrpcap

PATIENCE = 20
SECONDS_FROM_1900 = 2_208_988_800
OUT = IP(src="192.0.2.1", dst="192.0.2.2")
BACK = IP(src="192.0.2.2", dst="192.0.2.1")
seen: list[Packet] = []


def probe(host: str, port: int, request: bytes) -> None:
    udp.sendto(request, (host, port))
    data, ancillary, _, _ = udp.recvmsg(2000, 100)
    reply = Reply(data.ljust(44, b"\0")[:44])
    timely = abs(float(reply.ts) - SECONDS_FROM_1900 - time.time()) < PATIENCE
    print(
        f"octets {len(data)} count {reply.seq} number {reply.seq_sender} ssid {reply.ssid}",
        f"ttl {reply.ttl_sender} dscp {ancillary[0][2][0] >> 2}",
        f"timely {timely and reply.ts_rx < reply.ts}",
    )
    seen.append(BACK / UDP(sport=port, dport=5001) / data)


def stamp(host: str, port: int) -> None:
    for number in (0, 5):
        probe(host, port, bytes(Request(seq=number, ssid=77)))
    probe(host, port, bytes(Request(seq=6))[:14])


def twamp(host: str, port: int) -> None:
    control = socket.create_connection((host, port), PATIENCE)
    control.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    stream = control.makefile("rb")
    said = [1, 1]

    def note(data: bytes, back: bool) -> bytes:
        ports = {"sport": 862, "dport": 5000} if back else {"sport": 5000, "dport": 862}
        header = TCP(**ports, flags="PA", seq=said[back], ack=said[not back])
        seen.append((BACK if back else OUT) / header / data)
        said[back] += len(data)
        return data

    set_up = struct.pack("!I160x", 1)
    version = 6 if ":" in host else 4
    request = struct.pack("!BB10xHH48xIQQB27x", 5, version, 5001, 0, 30, 0, 2 << 32, 10)
    start = struct.pack("!B31x", 2)
    note(stream.read(64), True)
    joined = set_up + request + start
    for piece in (joined[:3], joined[3:200], joined[200:]):
        control.sendall(piece)
        time.sleep(0.05)
    answers = []
    for message, octets in ((set_up, 48), (request, 48), (start, 32)):
        note(message, False)
        answers.append(note(stream.read(octets), True))
    probe(host, int.from_bytes(answers[1][2:4], "big"), bytes(Request(seq=5)))


def eth(interface: str) -> None:
    """Of these LBMs, only the last two have both level 5 and VLAN 100."""
    link = socket.socket(socket.AF_PACKET, socket.SOCK_RAW, socket.htons(3))
    link.bind((interface, 3))
    link.settimeout(PATIENCE)
    link.setsockopt(263, 8, 1)  # PACKET_AUXDATA, since the kernel cuts the tag off.

    def send(to: bytes, tag: str, level: int, number: int) -> None:
        message = f"{tag}8902{level << 5:02x}030004{number:08x}0300047061746800"
        link.send((to + link.getsockname()[4] + bytes.fromhex(message)).ljust(60, b"\0"))

    def receive() -> bytes:
        while True:
            frame, ancillary, _, _ = link.recvmsg(2000, 100)
            if frame[12:14] == b"\x89\x02" and frame[15] == 2:
                tag = struct.unpack_from("H", ancillary[0][2], 16)[0]
                seen.append(Ether(frame[:12] + struct.pack("!HH", 0x8100, tag) + frame[12:]))
                return frame[6:12]

    discovery = bytes.fromhex("0180c2000035")
    for number, (tag, level) in enumerate((("", 5), ("81000065", 5), ("81000064", 4))):
        send(discovery, tag, level, number)
    send(discovery, "81000064", 5, 3)
    send(receive(), "8100a064", 5, 4)
    receive()


if sys.argv[1] == "eth":
    eth(sys.argv[2])
else:
    if ":" in sys.argv[2]:
        udp = socket.socket(socket.AF_INET6, socket.SOCK_DGRAM)
        udp.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_UNICAST_HOPS, 61)
        udp.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_TCLASS, 46 << 2)
        udp.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_RECVTCLASS, 1)
    else:
        udp = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        udp.setsockopt(socket.IPPROTO_IP, socket.IP_TTL, 61)
        udp.setsockopt(socket.IPPROTO_IP, socket.IP_TOS, 46 << 2)
        udp.setsockopt(socket.IPPROTO_IP, socket.IP_RECVTOS, 1)
    udp.settimeout(PATIENCE)
    {"stamp": stamp, "twamp": twamp}[sys.argv[1]](sys.argv[2], int(sys.argv[3]))
wrpcap("exchange.pcap", seen)
