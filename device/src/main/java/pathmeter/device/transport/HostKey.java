package pathmeter.device.transport;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** An SSH server's public key, by its type and its fingerprint as OpenSSH prints it. */
record HostKey(String type, String fingerprint) {
  /** Reads the wire form, which starts with the type as a string (RFC 4253, 6.6). */
  static HostKey of(byte[] blob) {
    int length = blob.length < Integer.BYTES ? -1 : ByteBuffer.wrap(blob).getInt();
    if (length < 0 || length > blob.length - Integer.BYTES) {
      throw new IllegalArgumentException("not a public key");
    }
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(blob);
      return new HostKey(
          new String(blob, Integer.BYTES, length, StandardCharsets.US_ASCII),
          "SHA256:" + Base64.getEncoder().withoutPadding().encodeToString(digest));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }

  @Override
  public String toString() {
    return type + " " + fingerprint;
  }
}
