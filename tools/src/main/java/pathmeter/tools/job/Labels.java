package pathmeter.tools.job;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.BitRate;

/**
 * What the user wants printed on a report. It is raw text, to be escaped by each format.
 *
 * @param lineRate as the user states it; it has no part in a verdict
 * @param pathRate with {@code cir}, what the options of the test itself say of the rate
 */
public record Labels(
    @Nullable String site,
    @Nullable String operator,
    @Nullable String customer,
    List<String> notes,
    @Nullable String circuitId,
    @Nullable String order,
    @Nullable String farSite,
    @Nullable BitRate lineRate,
    @Nullable BitRate pathRate,
    @Nullable BitRate cir,
    @Nullable Logo logo) {

  public Labels {
    notes = List.copyOf(notes);
  }
}
