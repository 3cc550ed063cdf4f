package org.pika.lang.ide.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;

/** Standard output that remembers why it could not be written, which a {@code PrintStream} forgets. */
final class StandardOutput extends OutputStream {
    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private volatile IOException failure;

    @Override
    public void write(int oneByte) throws IOException {
        write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            out.write(bytes, offset, length);
        } catch (IOException refused) {
            failure = refused;
            throw refused;
        }
    }

    /** A reader that has had enough, such as {@code head}, is no failure. */
    Optional<IOException> failure() {
        return Optional.ofNullable(failure).filter(refused -> !"Broken pipe".equals(refused.getMessage()));
    }
}
