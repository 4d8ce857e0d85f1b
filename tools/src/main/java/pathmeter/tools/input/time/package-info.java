/** Times as people, programs and spreadsheets write them. */
@NullMarked
package pathmeter.tools.input.time;

import org.jspecify.annotations.NullMarked;
