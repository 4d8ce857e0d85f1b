/** Capture files, pcap and pcapng, as Wireshark reads and writes them. */
@NullMarked
package pathmeter.protocol.capture;

import org.jspecify.annotations.NullMarked;
