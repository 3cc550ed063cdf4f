package org.pika.synth.c;

import java.util.List;
import org.pika.synth.program.Procedure;
import org.pika.synth.ssl.SslFile;

/** From synthesised procedures to C. */
public final class CPrinter {
    private CPrinter() {}

    /** Prints {@code baseName.h} and {@code baseName.c}. */
    public static CFiles print(String baseName, SslFile file, List<Procedure> procedures) {
        throw new UnsupportedOperationException("the C printer is not written yet");
    }
}
