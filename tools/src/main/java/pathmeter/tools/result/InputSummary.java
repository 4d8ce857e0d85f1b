package pathmeter.tools.result;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What was read from one input file.
 *
 * @param kind the kind of file as one word for programs, such as {@code ping}
 * @param title the same as a phrase for people
 * @param fields what the file held, as named values for programs
 * @param contents the same as phrases for people
 * @param notes what a reader must know to trust the figures
 */
public record InputSummary(
    String name,
    String kind,
    String title,
    Map<String, ?> fields,
    List<String> contents,
    List<String> notes) {

  /** All of it for people, beginning with the name. */
  public List<String> texts() {
    return Stream.of(List.of(name + ": " + title), contents, notes).flatMap(List::stream).toList();
  }

  /** The same without the contents. */
  public List<String> briefTexts() {
    return Stream.concat(Stream.of(name + ": " + title), notes.stream()).toList();
  }
}
