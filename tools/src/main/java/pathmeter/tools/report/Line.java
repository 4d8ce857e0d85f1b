package pathmeter.tools.report;

/** One labelled line about a circuit, as raw text. An empty label continues the line before. */
public record Line(String label, String text) {}
