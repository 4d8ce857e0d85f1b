package pathmeter.tools.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.text.FileProblems;

/**
 * A user's text file or standard input, however it was saved: gzipped or not, in UTF-8, UTF-16 or
 * Windows-1252, with or without a byte-order mark, with any line ends.
 *
 * <p>Read it either by {@link #readLine} or through {@link #bytes}, not both.
 */
public final class TextInput implements AutoCloseable {
  /** The cap for files that people type. */
  public static final int SMALL_FILE_BYTES = 1 << 20;

  private static final int LONGEST_LINE_BYTES = 1 << 20;
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private final String name;
  private final InputStream in;
  private final byte[] buffer = new byte[8192];
  private int position;
  private int limit;
  private byte[] line = new byte[256];
  private long lineNumber;
  private boolean afterCarriageReturn;

  private TextInput(String name, InputStream in) {
    this.name = name;
    this.in = in;
  }

  /** Opens the file, or {@code standardInput} if the path is {@code -}. */
  public static TextInput open(Path file, InputStream standardInput) {
    return file.toString().equals("-") ? of("standard input", standardInput) : open(file);
  }

  public static TextInput open(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder, not a file");
    }
    try {
      return of(file.toString(), Files.newInputStream(file));
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  /** Takes over a stream; {@code name} stands for it in errors. */
  public static TextInput of(String name, InputStream raw) {
    try {
      return new TextInput(name, Encodings.toAsciiCompatible(raw));
    } catch (IOException e) {
      new TextInput(name, raw).close();
      throw unreadable(name, e);
    }
  }

  /** The whole of a file of at most {@link #SMALL_FILE_BYTES}, with {@code \n} as its line end. */
  public static String readSmall(Path file) {
    try (TextInput input = open(file)) {
      return input.readAll(SMALL_FILE_BYTES);
    }
  }

  /** Turns a piece of {@link #bytes} into text: UTF-8 if it is valid as such, or Windows-1252. */
  public static String decode(byte[] bytes, int offset, int length) {
    String text = new String(bytes, offset, length, UTF_8);
    if (text.indexOf(0xfffd) < 0) {
      return text;
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, offset, length)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, offset, length, WINDOWS_1252);
    }
  }

  /** The file's name as the user gave it, or "standard input". */
  public String name() {
    return name;
  }

  /**
   * The content with ASCII as ASCII: unzipped, without its byte-order mark, and turned into UTF-8
   * if it was UTF-16. Line ends are as in the file. Large reads of a plain file are not copied.
   */
  public InputStream bytes() {
    return in;
  }

  /** The error to throw when {@link #bytes} fails. */
  public BadInputException unreadable(IOException problem) {
    return unreadable(name, problem);
  }

  private static BadInputException unreadable(String name, IOException problem) {
    boolean damaged = problem instanceof ZipException || problem instanceof EOFException;
    String reason =
        damaged ? "its gzip data is damaged or cut short" : FileProblems.reason(problem);
    return new BadInputException("cannot read " + name + ": " + reason, problem);
  }

  /** The number of the line that {@link #readLine} returned last, counted from 1. */
  public long lineNumber() {
    return lineNumber;
  }

  /** The next line without its CR, LF or CR LF; null at the end. */
  public @Nullable String readLine() {
    int length = 0;
    while (position < limit || fill()) {
      byte next = buffer[position++];
      boolean restOfLineEnd = afterCarriageReturn && next == '\n';
      afterCarriageReturn = next == '\r';
      if (restOfLineEnd) {
        continue;
      }
      if (next == '\n' || next == '\r') {
        return finishLine(length);
      }
      if (length == line.length) {
        growLine();
      }
      line[length++] = next;
    }
    return length == 0 ? null : finishLine(length);
  }

  /** Everything, with {@code \n} as the line end. More than {@code maxBytes} is refused. */
  public String readAll(int maxBytes) {
    byte[] all;
    try {
      all = in.readNBytes(maxBytes + 1);
    } catch (IOException e) {
      throw unreadable(e);
    }
    if (all.length > maxBytes) {
      throw new BadInputException(name + " is too large: the limit is " + maxBytes + " bytes");
    }
    String text = decode(all, 0, all.length);
    if (text.indexOf(0) >= 0) {
      throw new BadInputException(name + " is not a text file: save it as plain text");
    }
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      // Nothing was written, so nothing is lost.
    }
  }

  private String finishLine(int length) {
    lineNumber++;
    return decode(line, 0, length);
  }

  private void growLine() {
    if (line.length >= LONGEST_LINE_BYTES) {
      throw new BadInputException(
          "%s line %d: the line is longer than %d bytes. Is this a text file?"
              .formatted(name, lineNumber + 1, LONGEST_LINE_BYTES));
    }
    line = Arrays.copyOf(line, 2 * line.length);
  }

  private boolean fill() {
    try {
      position = 0;
      limit = in.read(buffer);
      return limit > 0;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }
}
