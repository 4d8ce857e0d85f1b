package pathmeter.tools.job;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.files.FileProblems;

/** A picture for the head of a report, known by its content to be a whole PNG or JPEG. */
public final class Logo {
  /** The option's name in settings. */
  public static final String KEY = "logo";

  private static final int MAX_BYTES = 1 << 20;
  private static final long PNG_SIGNATURE = 0x89504e470d0a1a0aL;
  private static final int PNG_WIDTH_AT = 16;
  private static final int JPEG_START = 0xffd8;
  private static final int JPEG_SCAN = 0xffda;
  private static final int JPEG_END = 0xffd9;

  /** The baseline, extended and progressive frames, which are those that browsers show. */
  private static final Set<Integer> JPEG_FRAMES = Set.of(0xffc0, 0xffc1, 0xffc2);

  private final String type;
  private final byte[] content;

  private Logo(String type, byte[] content) {
    this.type = type;
    this.content = content;
  }

  /** Reads and checks a file. Its name does not matter. */
  public static Logo read(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw refusal(file, "is not a file");
    }
    byte[] content;
    try (InputStream in = Files.newInputStream(file)) {
      content = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw refusal(file, "cannot be read: " + FileProblems.reason(e));
    }
    if (content.length > MAX_BYTES) {
      throw refusal(file, "is larger than 1 MB. Save a smaller copy; 600 pixels across are enough");
    }
    ByteBuffer bytes = ByteBuffer.wrap(content);
    boolean png = content.length >= Long.BYTES && bytes.getLong(0) == PNG_SIGNATURE;
    if (!png && (content.length < Short.BYTES || bytes.getChar(0) != JPEG_START)) {
      throw refusal(file, "is not a PNG or JPEG picture, whatever its name");
    }
    if (!(png ? isWholePng(bytes) : isWholeJpeg(bytes))) {
      throw refusal(
          file, "is cut short, damaged or of a rare kind. Save it again as a PNG or JPEG");
    }
    return new Logo(png ? "png" : "jpeg", content);
  }

  /** The name of a run folder's copy. */
  public String fileName() {
    return "run-logo." + type;
  }

  public void writeTo(Path file) throws IOException {
    Files.write(file, content, CREATE, TRUNCATE_EXISTING, WRITE, SYNC);
  }

  /** The picture as a URL that needs no other file. */
  public String dataUrl() {
    return "data:image/" + type + ";base64," + Base64.getEncoder().encodeToString(content);
  }

  /** Each chunk has a length, a type, data, and a CRC of the type and data (ISO/IEC 15948 5.3). */
  private static boolean isWholePng(ByteBuffer bytes) {
    Set<String> types = new HashSet<>();
    int at = Long.BYTES;
    while (at + 12 <= bytes.limit() && !types.contains("IEND")) {
      int length = bytes.getInt(at);
      if (length < 0 || length > bytes.limit() - at - 12) {
        return false;
      }
      CRC32 crc = new CRC32();
      crc.update(bytes.slice(at + 4, 4 + length));
      if ((int) crc.getValue() != bytes.getInt(at + 8 + length)) {
        return false;
      }
      types.add(US_ASCII.decode(bytes.slice(at + 4, 4)).toString());
      at += 12 + length;
    }
    return types.containsAll(List.of("IHDR", "IDAT", "IEND"))
        && bytes.getInt(PNG_WIDTH_AT) > 0
        && bytes.getInt(PNG_WIDTH_AT + 4) > 0;
  }

  /** Segments with a length lead to the first scan, and an end marker follows it (T.81 B.2.1). */
  private static boolean isWholeJpeg(ByteBuffer bytes) {
    boolean framed = false;
    int at = Short.BYTES;
    while (at + 4 <= bytes.limit() && bytes.getChar(at) != JPEG_SCAN) {
      int marker = bytes.getChar(at);
      if (marker < 0xff00) {
        return false;
      }
      framed |= JPEG_FRAMES.contains(marker);
      at += marker == 0xffff ? 1 : 2 + bytes.getChar(at + 2);
    }
    return framed
        && IntStream.range(at, bytes.limit() - 1).anyMatch(i -> bytes.getChar(i) == JPEG_END);
  }

  private static BadInputException refusal(Path file, String problem) {
    return BadOption.of("--" + KEY, file + " " + problem);
  }
}
