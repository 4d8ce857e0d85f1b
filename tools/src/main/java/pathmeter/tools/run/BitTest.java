package pathmeter.tools.run;

/** How the receiver of a bit error test stands at present. */
public record BitTest(boolean inSync) {}
