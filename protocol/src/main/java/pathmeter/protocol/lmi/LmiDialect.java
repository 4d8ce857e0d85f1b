package pathmeter.protocol.lmi;

/** The three forms of LMI, in the order in which they are tried. */
public enum LmiDialect {
  /** ANSI T1.617 Annex D. */
  ANSI,
  /** ITU-T Q.933 Annex A. */
  Q933,
  /** The "gang of four" form, on DLCI 1023. */
  CISCO
}
