"""A stateful STAMP reflector on scapy's codec. It holds each request for 30 ms, and says so."""

import socket
import time

from scapy.contrib.stamp import (
    STAMPSessionReflectorTestUnauthenticated as Reply,
    STAMPSessionSenderTestUnauthenticated as Request,
)

SECONDS_FROM_1900: int = 2_208_988_800


def serve(port: int) -> None:
    server = socket.socket(socket.AF_INET6, socket.SOCK_DGRAM)
    server.bind(("::", port))
    print("ready", flush=True)
    counts: dict[tuple[str, int], int] = {}
    while True:
        data, sender = server.recvfrom(9000)
        received = time.time()
        request = Request(data[:44])
        count = counts[sender[:2]] = counts.get(sender[:2], -1) + 1
        time.sleep(0.03)
        reply = bytes(
            Reply(
                seq=count,
                ts_rx=received + SECONDS_FROM_1900,
                ts=time.time() + SECONDS_FROM_1900,
                seq_sender=request.seq,
                err_estimate_sender=request.err_estimate,
            )
        )
        # scapy would convert the sender's timestamp twice, so it is copied as octets.
        server.sendto(reply[:28] + data[4:12] + reply[36:], sender)


serve(862)
