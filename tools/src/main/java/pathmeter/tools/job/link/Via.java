package pathmeter.tools.job.link;

import pathmeter.sampler.rule.Rule;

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
  AT;

  /** Whether it can give the observations that a rule reads. */
  public boolean gives(Rule rule) {
    return switch (this) {
      case AUTO, OAM, ICMP, LOOP -> true;
      case LMI -> rule == Rule.STATUS;
      case PRBS, TL1, SCPI -> rule == Rule.SES;
      case CISCO -> rule == Rule.SES || rule == Rule.STATUS;
      case SNMP -> rule != Rule.CONNECTIVITY;
      case X25, AT -> false;
    };
  }
}
