package pathmeter.device.driver.framerelay;

/** What answers for a PVC. */
public enum Method {
  OAM,
  ICMP,
  LOOP,
  /** No probe is answered, and only the switch's status is known. */
  LMI
}
