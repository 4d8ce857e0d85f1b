/** Sampling plans as they are stored, carried out and journaled. */
@NullMarked
package pathmeter.tools.campaign;

import org.jspecify.annotations.NullMarked;
