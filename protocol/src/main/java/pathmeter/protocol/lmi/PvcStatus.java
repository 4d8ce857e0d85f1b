package pathmeter.protocol.lmi;

/**
 * What a STATUS says of one PVC.
 *
 * @param added the "new" bit, which is independent of {@code active}
 * @param deleted it counts only in an asynchronous report
 */
public record PvcStatus(int dlci, boolean active, boolean added, boolean deleted) {}
