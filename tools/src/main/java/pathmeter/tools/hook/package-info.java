/** Runs the user's program when an outage starts or ends. */
@NullMarked
package pathmeter.tools.hook;

import org.jspecify.annotations.NullMarked;
