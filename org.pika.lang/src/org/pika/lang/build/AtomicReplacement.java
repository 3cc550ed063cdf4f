package org.pika.lang.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.pika.lang.core.Position;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.errors.CompileException;

/** Replaces files whole: every new text is on disk, beside its file, before the first is renamed into place. */
public final class AtomicReplacement {
    /** An interrupted JVM takes this for good, so a replacement under way ends and no other begins. */
    private static final Lock WRITING = new ReentrantLock(true);

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(WRITING::lock));
    }

    private record Draft(Path temporary, Path file) {}

    private AtomicReplacement() {}

    /**
     * Links are followed and permissions kept. This does not ask whose the files are: {@link OutputWriter} does.
     *
     * @throws CompileException at the given place, if a file cannot be written
     */
    public static void replace(Position blame, Map<Path, byte[]> files) {
        List<Draft> drafts = new ArrayList<>();
        Path current = blame.file();
        WRITING.lock();
        try {
            for (Map.Entry<Path, byte[]> entry : files.entrySet()) {
                current = entry.getKey();
                Draft draft = draftFor(current);
                drafts.add(draft);
                fill(draft, entry.getValue());
            }
            for (Draft draft : drafts) {
                current = draft.file();
                Files.move(draft.temporary(), draft.file(), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException failure) {
            drafts.forEach(draft -> draft.temporary().toFile().delete());
            throw new CompileException(new BuildProblem.CannotWrite(blame, current, failure));
        } finally {
            WRITING.unlock();
        }
    }

    private static Draft draftFor(Path wanted) throws IOException {
        Path file = Files.exists(wanted) ? wanted.toRealPath() : wanted.toAbsolutePath();
        if (!Files.isDirectory(file.getParent())) {
            Files.createDirectories(file.getParent());
        }
        String name = ".pika-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
        return new Draft(file.resolveSibling(name), file);
    }

    private static void fill(Draft draft, byte[] bytes) throws IOException {
        Files.write(draft.temporary(), bytes, StandardOpenOption.CREATE_NEW);
        PosixFileAttributeView old = Files.getFileAttributeView(draft.file(), PosixFileAttributeView.class);
        if (old != null && Files.exists(draft.file())) {
            Files.setPosixFilePermissions(
                    draft.temporary(), old.readAttributes().permissions());
        }
    }
}
