package pathmeter.device.transport;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostKeysTest {
  private static final String KEY = "AAAAC3NzaC1lZDI1NTE5AAAAIA" + "A".repeat(42);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      hub | hub KEY | trusted
      HUB | other,Hub KEY a comment | trusted
      hub:2222 | [hub]:2222 KEY | trusted
      hub:2222 | hub KEY | is not in
      hub | [hub]:2222 KEY | is not in
      [::1]:2222 | [::1]:2222 KEY | trusted
      192.0.2.17 | 192.0.2.* KEY | trusted
      192.0.2.17 | 192.0.2.? KEY | is not in
      192.0.2.17 | 192.0.2.1 KEY | is not in
      192.0.2.17 | 192.0.2.*,!192.0.2.1? KEY | is not in
      hub | #old,hub KEY | is not in
      hub | @cert-authority hub KEY | is not in
      hub | hub KEY;@revoked * KEY | is revoked in file line 2
      hub | hub ssh-rsa ?;hub ssh-rsa AAAA;hub;;hub KEY | trusted
      hub | ;hub ssh-rsa AAAAB3NzaC1yc2EA | differs from the one in file line 2
      """)
  void judgesAKeyByTheLinesAboutItsHost(String host, String lines, String expected) {
    String text = lines.replace("KEY", "ssh-ed25519 " + KEY).replace(";", "\r\n");
    String objection =
        HostKeys.listedFor(Endpoint.parse("ssh://tech@" + host), Map.of("file", text))
            .objection(HostKey.of(Base64.getDecoder().decode(KEY)));
    assertTrue((objection == null ? "trusted" : objection).contains(expected), objection);
  }
}
