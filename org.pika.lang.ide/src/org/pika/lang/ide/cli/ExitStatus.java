package org.pika.lang.ide.cli;

/** How a command ends. Of several, the greatest wins. */
public final class ExitStatus {
    public static final int SUCCESS = 0;
    public static final int WRONG_INPUT = 1;
    public static final int WRONG_CALL = 2;
    public static final int BUG = 3;

    private ExitStatus() {}
}
