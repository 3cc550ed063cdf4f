package org.pika.synth.c;

import java.util.Objects;
import java.util.Optional;
import org.pika.synth.c.loops.LoopStages;

/** The texts of {@code name.h} and {@code name.c}, by which alone two are equal, and the trees of typed C. */
public record CFiles(String header, String source, Optional<LoopStages> stages) {
    public CFiles(String header, String source) {
        this(header, source, Optional.empty());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof CFiles files && header.equals(files.header) && source.equals(files.source);
    }

    @Override
    public int hashCode() {
        return Objects.hash(header, source);
    }

    @Override
    public String toString() {
        return "CFiles[header=" + header + ", source=" + source + "]";
    }
}
