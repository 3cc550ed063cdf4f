package org.pika.lang.run.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** A running {@code driver.c}. If the process dies, a method throws a {@link Fault} with its last words. */
final class Driver implements AutoCloseable {
    private static final int REPORT_LINES = 12;
    private static final boolean SWAPS_BYTES = ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN;

    /** In the order of {@code enum request}. */
    private enum Request {
        ALLOCATE,
        ALLOCATE_IN_ARENA,
        LEND,
        READ,
        WRITE,
        RELEASE,
        DUMP,
        RESET,
        CALL,
        ANSWER
    }

    /** In the order of {@code enum reply}. */
    private enum Reply {
        READY,
        RETURNED,
        TRAPPED,
        ASKED
    }

    /** How a call ended. */
    sealed interface Ending {}

    record Returned(long word, long allocations) implements Ending {}

    record Trapped(String message) implements Ending {}

    /** Computes what a stand-in returns. */
    interface Answerer {
        long answer(int callee, long[] arguments);
    }

    private final long arena;
    private final Path errors;
    private final Process process;
    private final DataInputStream in;
    private final DataOutputStream out;

    Driver(Path executable) {
        errors = executable.resolveSibling(executable.getFileName() + ".stderr");
        ProcessBuilder builder = new ProcessBuilder(executable.toString()).redirectError(errors.toFile());
        // The driver accounts for every block itself, also where LeakSanitizer cannot run.
        builder.environment().put("ASAN_OPTIONS", "detect_leaks=0:print_legend=0");
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        in = new DataInputStream(process.getInputStream());
        out = new DataOutputStream(process.getOutputStream());
        get();
        arena = get();
    }

    /** What a reference says of an address in the arena, where the lent blocks lie too. */
    long arenaIndex(long address) {
        return (address - arena) / Integer.BYTES;
    }

    long arenaAddress(long index) {
        return arena + index * Integer.BYTES;
    }

    /** Gives the addresses of new blocks of these sizes. Lent ones cannot be written during a call. */
    long[] allocate(long[] sizes, boolean isLent, boolean isInArena) {
        request(isLent ? Request.LEND : isInArena ? Request.ALLOCATE_IN_ARENA : Request.ALLOCATE, sizes.length);
        put(sizes);
        return get(sizes.length);
    }

    /** The address of a new block with this content. */
    long place(Bytes content, boolean isLent) {
        long address = allocate(new long[] {content.size()}, isLent, false)[0];
        write(address, content);
        return address;
    }

    void write(long address, Bytes content) {
        request(Request.WRITE, address, content.size());
        try {
            out.write(content.content());
        } catch (IOException e) {
            throw death();
        }
    }

    Bytes read(long address, int size) {
        request(Request.READ, address, size);
        return bytes(size);
    }

    private Bytes bytes(long size) {
        byte[] content = new byte[(int) size];
        try {
            out.flush();
            in.readFully(content);
        } catch (IOException e) {
            throw death();
        }
        return new Bytes(content);
    }

    void release(long address) {
        request(Request.RELEASE, address);
    }

    /** The bytes of every allocated block, by address. Lent blocks are not among them. */
    Map<Long, Bytes> dump() {
        request(Request.DUMP);
        Map<Long, Bytes> blocks = new HashMap<>();
        for (long count = get(); count > 0; count--) {
            blocks.put(get(), bytes(get()));
        }
        return blocks;
    }

    void reset() {
        request(Request.RESET);
    }

    Ending call(int entry, long[] arguments, Answerer standIns) {
        request(Request.CALL, entry, arguments.length);
        put(arguments);
        long reply = get();
        while (reply == Reply.ASKED.ordinal()) {
            request(Request.ANSWER, standIns.answer((int) get(), get(get())));
            reply = get();
        }
        if (reply == Reply.RETURNED.ordinal()) {
            return new Returned(get(), get());
        }
        byte[] message = new byte[(int) get()];
        for (int i = 0; i < message.length; i++) {
            message[i] = (byte) get();
        }
        return new Trapped(new String(message, UTF_8));
    }

    private void request(Request request, long... operands) {
        put(request.ordinal());
        put(operands);
    }

    private void put(long... words) {
        try {
            for (long word : words) {
                out.writeLong(SWAPS_BYTES ? Long.reverseBytes(word) : word);
            }
        } catch (IOException e) {
            throw death();
        }
    }

    private long get() {
        try {
            out.flush();
            long word = in.readLong();
            return SWAPS_BYTES ? Long.reverseBytes(word) : word;
        } catch (IOException e) {
            throw death();
        }
    }

    private long[] get(long count) {
        long[] words = new long[(int) count];
        for (int i = 0; i < words.length; i++) {
            words[i] = get();
        }
        return words;
    }

    private Fault death() {
        int status = process.onExit().join().exitValue();
        try {
            String report = new String(Files.readAllBytes(errors), UTF_8).strip();
            if (report.isEmpty()) {
                return new Fault("crashes with status " + status);
            }
            if (!report.contains("Sanitizer") && !report.contains("runtime error")) {
                return new Fault(report);
            }
            return new Fault(report.lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("====="))
                    .limit(REPORT_LINES)
                    .collect(Collectors.joining("\n", "is stopped by a sanitizer:\n", "")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
