/** Options by name, from the command line, a job file or a stored run. */
@NullMarked
package pathmeter.tools.job;

import org.jspecify.annotations.NullMarked;
