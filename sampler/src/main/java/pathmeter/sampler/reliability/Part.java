package pathmeter.sampler.reliability;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A type of unit that fails and is repaired as a whole.
 *
 * @param mttrHours empty for a part whose failure rate alone is wanted
 * @param devices its parts count, if the rate comes from one
 * @param infantMortalityFactor 1 if nothing is known of its early life
 * @param scheduledPerYear preventive maintenance actions on each unit (G.911 5.3)
 */
public record Part(
    String name,
    FailureRate rate,
    OptionalDouble mttrHours,
    List<Device> devices,
    double infantMortalityFactor,
    double scheduledPerYear) {}
