package pathmeter.tools.cli.link;

/** What the far end is, which decides the driver. */
public enum Via {
  AUTO,
  OAM,
  ICMP,
  LOOP,
  LMI,
  PRBS,
  TL1,
  SNMP,
  CISCO,
  SCPI,
  X25,
  AT
}
