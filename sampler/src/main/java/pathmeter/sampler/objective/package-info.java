/** Objectives, and the verdict on a measurement against them. */
@NullMarked
package pathmeter.sampler.objective;

import org.jspecify.annotations.NullMarked;
