package pathmeter.tools.run;

/** What the receiver of a bit error test has counted since this process began to measure. */
public record BitTest(boolean inSync, long bits, long errors) {}
