/** Tables of seconds, probes, counter bins, outages and minimal tests. */
@NullMarked
package pathmeter.tools.input.table;

import org.jspecify.annotations.NullMarked;
