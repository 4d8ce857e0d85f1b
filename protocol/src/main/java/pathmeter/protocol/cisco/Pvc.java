package pathmeter.protocol.cisco;

import org.jspecify.annotations.Nullable;

/**
 * One circuit of {@code show frame-relay pvc}. Its two ages are cut to what IOS prints, so the true
 * ones are never less; each is null if it is not given.
 *
 * @param host the router's name, if a prompt gave it; otherwise empty
 * @param status ACTIVE, INACTIVE, DELETED or STATIC
 */
public record Pvc(
    String host,
    String port,
    int dlci,
    String usage,
    String status,
    @Nullable Long createdSecondsAgo,
    @Nullable Long changedSecondsAgo) {}
