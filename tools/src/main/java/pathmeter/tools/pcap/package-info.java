/** Records a link's frames in a capture file while it is measured. */
@NullMarked
package pathmeter.tools.pcap;

import org.jspecify.annotations.NullMarked;
