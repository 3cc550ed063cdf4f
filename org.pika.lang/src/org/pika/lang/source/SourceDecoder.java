package org.pika.lang.source;

import java.io.IOException;
import java.io.InputStream;
import org.pika.synth.text.TextDecoder;

/** Turns the bytes of a source file into text, however an editor saved them. */
public final class SourceDecoder {
    private SourceDecoder() {}

    /** Reads and decodes a stream, but no more of it than a source file may hold. */
    public static String read(InputStream stream) throws IOException {
        byte[] bytes = stream.readNBytes(SourceLimits.FILE_BYTES + 1);
        if (bytes.length > SourceLimits.FILE_BYTES) {
            throw new IOException("it is larger than the limit of " + (SourceLimits.FILE_BYTES >> 20) + " MiB");
        }
        return TextDecoder.decode(bytes);
    }
}
