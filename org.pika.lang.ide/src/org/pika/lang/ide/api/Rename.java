package org.pika.lang.ide.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The answer to a request to rename. */
public sealed interface Rename {
    /** The edits to make, by file. */
    record Edits(Map<Path, List<Edit>> byFile) implements Rename {}

    /** Why nothing may change, as a sentence for the user. */
    record Refused(String reason) implements Rename {}
}
