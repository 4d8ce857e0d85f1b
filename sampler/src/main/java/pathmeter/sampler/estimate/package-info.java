/** Availability and the mean time between outages, estimated from minimal tests. */
@NullMarked
package pathmeter.sampler.estimate;

import org.jspecify.annotations.NullMarked;
