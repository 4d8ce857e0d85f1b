package pathmeter.tools.equipment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

class SshOptionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      check ssh://tech@127.0.0.1:1 | --via cisco, tl1 or scpi
      monitor ssh://tech@127.0.0.1:1 --via snmp | --via cisco, tl1 or scpi
      test ssh://tech@127.0.0.1:1 --via x25 | --via cisco, tl1 or scpi
      respond ssh://tech@127.0.0.1:0 --via cisco | has no SSH server
      check ssh://127.0.0.1:1 --via cisco | ssh://USER@HOST
      check tcp://127.0.0.1:1 --via cisco --ssh-legacy | --ssh-legacy is for ssh://
      check ssh://tech@127.0.0.1:1 --via cisco | the password for ssh://tech@127.0.0.1:1 is missing
      check ssh://tech@127.0.0.1:1 --via cisco --ssh-fingerprint ab:cd | SHA256: and 43 characters
      check ssh://tech@127.0.0.1:1 --via cisco --ssh-key pom.xml | is not a private key
      check ssh://tech@127.0.0.1:1 --via cisco --ssh-known-hosts absent | absent
      check ssh://tech@127.0.0.1:1 --via cisco --ssh-passphrase-env A | is for --ssh-key
      check ssh://tech@127.0.0.1:1 --via cisco --ssh-key a --ssh-password-env A | no use beside --ssh-key
      """)
  void refusesWhatCannotWork(String command, String cause) {
    Outcome seen =
        Pathmeter.startWith(
                Map.of("HOME", "absent"), new byte[0], (Object[]) command.split(" ", -1))
            .finish();
    assertEquals(2, seen.exitCode(), seen::toString);
    assertTrue(seen.err().contains(cause), seen::toString);
  }
}
