package org.pika.lang.middle.ownership;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.lang.core.Form;

/** The choices of modes that each routine has been given. There could be two for each parameter, so there is a limit. */
final class ModeTable {
    private static final int MOST = 8;

    private final Map<String, Set<List<Form>>> choices = new HashMap<>();

    /** Whether a routine has an instance at these modes, or has room for one. */
    boolean admits(String routine, List<Form> forms) {
        Set<List<Form>> known = choices.computeIfAbsent(routine, key -> new HashSet<>());
        return known.contains(forms) || known.size() < MOST && known.add(forms);
    }
}
