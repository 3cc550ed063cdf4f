package org.pika.lang.ide.completion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pika.lang.ide.text.SourceToken;

/**
 * The cursor's place in the {@code [A, B] C f} of an {@code instantiate}, or the {@code [A, B] C} of an export.
 *
 * @param forms the tokens of each parameter, and then of the result, as far as they are written
 * @param index the form that the cursor is in; one more than the last if it is on the function
 * @param closed whether the list of parameters has its closing bracket
 * @param function the name after the result, if there is one
 */
record InstanceSlot(List<List<SourceToken>> forms, int index, boolean closed, Optional<String> function) {
    private static final String HOLE = "?";

    /** Reads from the bracket at index {@code start} of the tokens before; empty if the cursor is past all of it. */
    static Optional<InstanceSlot> read(Cursor cursor, int start) {
        if (!cursor.token(start).is("[")) {
            return Optional.empty();
        }
        SourceToken hole = new SourceToken(SourceToken.Kind.UPPER, cursor.typed(), HOLE);
        List<SourceToken> tokens = new ArrayList<>(
                cursor.before().subList(start + 1, cursor.before().size()));
        tokens.add(hole);
        tokens.addAll(cursor.after());

        List<List<SourceToken>> forms = new ArrayList<>();
        int next = 0;
        boolean closed = false;
        while (next < tokens.size() && !closed) {
            int end = endOfParameter(tokens, next);
            if (end > next) {
                forms.add(tokens.subList(next, end));
            }
            closed = end < tokens.size() && tokens.get(end).is("]");
            next = end + 1;
        }
        if (closed) {
            int end = endOfAtom(tokens, next);
            forms.add(tokens.subList(next, end));
            next = end;
        }
        Optional<SourceToken> function = tokens.stream().skip(next).findFirst();
        int index = (int) forms.stream().takeWhile(form -> !form.contains(hole)).count();
        return index < forms.size() || function.equals(Optional.of(hole))
                ? Optional.of(new InstanceSlot(forms, index, closed, function.map(SourceToken::text)))
                : Optional.empty();
    }

    boolean onFunction() {
        return index == forms.size();
    }

    boolean onResult() {
        return closed && index == forms.size() - 1;
    }

    /** In a form that is a function type, how many arrows stand before the cursor; otherwise empty. */
    Optional<Integer> arrowsBefore() {
        List<SourceToken> lead =
                forms.get(index).stream().takeWhile(token -> !token.is(HOLE)).toList();
        return lead.stream().anyMatch(token -> token.is("(", "->"))
                ? Optional.of(
                        (int) lead.stream().filter(token -> token.is("->")).count())
                : Optional.empty();
    }

    private static int endOfParameter(List<SourceToken> tokens, int start) {
        int depth = 0;
        int end = start;
        while (end < tokens.size() && (depth > 0 || !tokens.get(end).is(",", "]"))) {
            depth += nesting(tokens.get(end++));
        }
        return end;
    }

    private static int endOfAtom(List<SourceToken> tokens, int start) {
        int depth = 0;
        int end = start;
        while (end < tokens.size()
                && (end == start
                        || depth > 0
                        || tokens.get(end - 1).is("Ptr")
                        || tokens.get(end).is("["))) {
            depth += nesting(tokens.get(end++));
        }
        return end;
    }

    private static int nesting(SourceToken token) {
        return token.is("(", "[") ? 1 : token.is(")", "]") ? -1 : 0;
    }
}
