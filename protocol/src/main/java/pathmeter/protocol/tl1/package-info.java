/** Transaction Language 1: commands that only read, and the answers to them. */
@NullMarked
package pathmeter.protocol.tl1;

import org.jspecify.annotations.NullMarked;
