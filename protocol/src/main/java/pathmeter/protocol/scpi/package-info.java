/** SCPI queries and replies. */
@NullMarked
package pathmeter.protocol.scpi;

import org.jspecify.annotations.NullMarked;
