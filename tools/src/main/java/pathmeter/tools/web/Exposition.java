package pathmeter.tools.web;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.tools.text.Printable;

/** Prometheus's text format 0.0.4. Samples are added in any order, and come out by metric. */
final class Exposition {
  private final Map<Metric, StringBuilder> samples = new LinkedHashMap<>();

  /** Adds a sample, unless its value is unknown. Labels are given as name, value, name, value. */
  void add(Metric metric, @Nullable Number value, String... labels) {
    add(metric, "", value, labels);
  }

  /** Adds a part of a summary, such as {@code _sum}. */
  void add(Metric metric, String suffix, @Nullable Number value, String... labels) {
    if (value == null) {
      return;
    }
    StringBuilder text = samples.computeIfAbsent(metric, unused -> new StringBuilder());
    text.append(metric.fullName()).append(suffix);
    for (int i = 0; i < labels.length; i += 2) {
      text.append(i == 0 ? '{' : ',').append(labels[i]).append("=\"");
      text.append(Printable.line(labels[i + 1]).replace("\\", "\\\\").replace("\"", "\\\""));
      text.append(i + 2 == labels.length ? "\"}" : "\"");
    }
    text.append(' ').append(value instanceof BigDecimal exact ? exact.toPlainString() : value);
    text.append('\n');
  }

  void writeTo(Writer out) throws IOException {
    for (Map.Entry<Metric, StringBuilder> family : samples.entrySet()) {
      Metric metric = family.getKey();
      out.write("# HELP " + metric.fullName() + " " + metric.help() + "\n");
      out.write("# TYPE " + metric.fullName() + " " + metric.type() + "\n");
      out.append(family.getValue());
    }
  }
}
