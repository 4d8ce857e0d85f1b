/** The append-only, hash-chained record of a run, and how observations are coded in it. */
@NullMarked
package pathmeter.tools.journal;

import org.jspecify.annotations.NullMarked;
