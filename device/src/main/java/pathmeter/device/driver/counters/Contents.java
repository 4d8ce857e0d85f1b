package pathmeter.device.driver.counters;

import java.util.List;
import java.util.Map;

/**
 * What pasted output holds, besides its observations.
 *
 * @param facts one for each port, circuit, record or alarm; the field {@code kind} says which
 * @param notes sentences, which also say why no availability follows where none does
 */
public record Contents(List<Map<String, Object>> facts, List<String> notes) {}
