package org.pika.lang.front.lowering;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.pika.lang.core.Function;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.TranslationProblem;
import org.pika.lang.front.types.InstanceNames;
import org.pika.lang.source.SourceLimits;

/** The functions of one program that exist because something uses them: each is named at once, and made later. */
final class FunctionInstances {
    /** Makes a function under the name that it was given. */
    interface Maker {
        Function make(String name);
    }

    /** Instances are the same if they have the same {@code source}, such as a signature, and the same types. */
    private record Key(Object source, List<Type> arguments) {}

    private final Set<String> taken;
    private final Map<Key, String> named = new HashMap<>();
    private final Deque<Supplier<Function>> pending = new ArrayDeque<>();

    FunctionInstances(Collection<String> taken) {
        this.taken = new HashSet<>(taken);
    }

    /** The name of the instance of {@code source} at these types, which a use at {@code position} needs. */
    String request(Object source, String stem, List<Type> arguments, Position position, Maker maker) {
        return named.computeIfAbsent(new Key(source, arguments), key -> {
            if (named.size() == SourceLimits.SPECIALISATIONS) {
                throw new CompileException(
                        new TranslationProblem.TooManySpecialisations(position, SourceLimits.SPECIALISATIONS));
            }
            String name = InstanceNames.unique(stem, arguments, taken);
            pending.add(() -> maker.make(name));
            return name;
        });
    }

    /** Makes those that have been asked for since the last time, and those that they ask for. */
    List<Function> make() {
        List<Function> made = new ArrayList<>();
        while (!pending.isEmpty()) {
            made.add(pending.remove().get());
        }
        return made;
    }
}
