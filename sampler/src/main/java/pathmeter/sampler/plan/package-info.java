/** When to test: the schedules of I.355 A.2 and A.3, and the state of carrying one out. */
@NullMarked
package pathmeter.sampler.plan;

import org.jspecify.annotations.NullMarked;
