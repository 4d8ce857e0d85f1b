package pathmeter.device.driver;

import java.util.List;
import java.util.Map;

/**
 * What a driver has learned about its link.
 *
 * @param answering whether anything that can be measured has answered
 * @param facts by JSON field name, in the order to show them: text, numbers, flags, lists and maps
 * @param advice likely causes and next steps for whatever is wrong, as sentences
 */
public record Findings(boolean answering, Map<String, Object> facts, List<String> advice) {}
