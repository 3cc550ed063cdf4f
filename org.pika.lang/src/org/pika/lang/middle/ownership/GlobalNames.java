package org.pika.lang.middle.ownership;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.lang.core.Function;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Program;
import org.pika.synth.c.names.CNames;

/** The names of procedures, which are their C names, and of their relations. */
final class GlobalNames {
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> lastNumber = new HashMap<>();
    private final Map<Member, String> members = new HashMap<>();
    private final LocalNames relations = new LocalNames();

    private record Member(String layout, String name) {}

    GlobalNames(Program program) {
        taken.addAll(program.importedCNames());
        program.exports().forEach(export -> taken.add(export.cName()));
        program.functions().values().stream().filter(Function::isForeign).forEach(each -> taken.add(each.name()));
        // Imports come first, so a layout's functions have the same names in every file that sees them.
        for (Layout layout : program.layouts().values()) {
            taken.add(CNames.safe(layout.name()));
            claimMember(layout, "copy");
            claimMember(layout, "free");
            layout.cases()
                    .forEach(each -> claimMember(layout, each.constructor().name()));
        }
    }

    private void claimMember(Layout layout, String member) {
        members.put(new Member(layout.name(), member), claim(List.of(layout.name() + "_" + member)));
    }

    /** The name of a layout's constructor, {@code copy} or {@code free}. */
    String member(Layout layout, String member) {
        return members.get(new Member(layout.name(), member));
    }

    /** The first of the wishes that is free, or else the first with a number. */
    String claim(List<String> wishes) {
        for (String wish : wishes) {
            if (taken.add(CNames.invented(wish))) {
                return CNames.invented(wish);
            }
        }
        String stem = wishes.get(0);
        String name;
        do {
            name = CNames.invented(stem + "_" + (1 + lastNumber.merge(stem, 1, Integer::sum)));
        } while (!taken.add(name));
        return name;
    }

    /** A relation starts in lower case, which tells it from a constructor. */
    String relation(String procedure) {
        return relations.claim(Character.toLowerCase(procedure.charAt(0)) + procedure.substring(1));
    }
}
