/** Quantities as people type and read them. */
@NullMarked
package pathmeter.sampler.units;

import org.jspecify.annotations.NullMarked;
