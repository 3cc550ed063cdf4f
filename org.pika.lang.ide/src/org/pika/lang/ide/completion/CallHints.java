package org.pika.lang.ide.completion;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.ide.api.CallHint;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.index.Symbols;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.lang.pika.Application;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.ConstructorReference;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.Instantiate;
import org.pika.lang.pika.Reference;
import org.pika.lang.source.Sources;

/** Finds the innermost call, pattern or head of an equation in which the cursor stands for an argument. */
public final class CallHints {
    /** What is applied, and the index of an argument. */
    private record Argument(EObject callee, int index) {}

    private CallHints() {}

    public static Optional<CallHint> at(Path file, String text, int offset, Sources sources) {
        List<SourceToken> tokens = SourceTokens.of(text);
        Cursor cursor = Cursor.at(text, tokens, startOfLiteral(tokens, offset));
        SourceToken head = cursor.token(0);
        boolean inEquation = head.is("%test")
                || head.kind() == SourceToken.Kind.LOWER && !cursor.token(1).is(":");
        if (!inEquation || Cursor.isInProse(tokens, cursor.typed().end())) {
            return Optional.empty();
        }
        // Until a space follows it, an argument that has just been closed is still the one at the cursor.
        boolean attached = cursor.previous(1).endsOperand()
                && cursor.previous(1).span().end() == cursor.typed().offset();
        Optional<EObject> hole =
                new DraftParser(file, sources, tokens, cursor).hole(new UnfinishedConstructs(cursor.before()));
        for (EObject part = hole.orElse(null); part != null; part = part.eContainer()) {
            int back = attached && part == hole.get() ? 1 : 0;
            Optional<CallHint> hint = argument(part).flatMap(found -> hint(found.callee(), found.index() - back));
            if (hint.isPresent()) {
                return hint;
            }
        }
        return Optional.empty();
    }

    private static int startOfLiteral(List<SourceToken> tokens, int offset) {
        return tokens.stream()
                .filter(token -> token.isLiteral()
                        && token.span().offset() < offset
                        && offset < token.span().end())
                .map(token -> token.span().offset())
                .findFirst()
                .orElse(offset);
    }

    private static Optional<Argument> argument(EObject part) {
        EObject parent = part.eContainer();
        if (parent instanceof Application call) {
            return Optional.of(
                    new Argument(target(call.getFunction()), call.getArguments().indexOf(part)));
        }
        if (parent instanceof Instantiate call) {
            return Optional.of(
                    new Argument(target(call.getFunction()), call.getArguments().indexOf(part)));
        }
        if (parent instanceof ConstructorPattern pattern) {
            return Optional.of(
                    new Argument(pattern.getConstructor(), pattern.getFields().indexOf(part)));
        }
        return parent instanceof Equation equation
                ? Optional.of(new Argument(
                        equation.getFunction(), equation.getPatterns().indexOf(part)))
                : Optional.empty();
    }

    /** Null for an expression that is no name. */
    private static EObject target(Expression function) {
        Expression bare = Syntax.ungroup(function);
        return bare instanceof Reference name
                ? name.getValue()
                : bare instanceof ConstructorReference name ? name.getConstructor() : null;
    }

    private static Optional<CallHint> hint(EObject callee, int index) {
        return Optional.ofNullable(callee).flatMap(new Symbols()::of).flatMap(symbol -> {
            List<Span> parameters = parameters(symbol.code(), symbol.name().length());
            return index >= 0 && index < parameters.size()
                    ? Optional.of(new CallHint(symbol.code(), parameters, index, symbol.doc()))
                    : Optional.empty();
        });
    }

    /** What stands before each outer arrow of {@code name : type}. */
    private static List<Span> parameters(String label, int nameLength) {
        List<SourceToken> tokens = SourceTokens.from(SourceTokens.of(label), nameLength);
        List<Span> parameters = new ArrayList<>();
        int depth = 0;
        int start = 1;
        for (int index = start; index < tokens.size(); index++) {
            SourceToken token = tokens.get(index);
            depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
            if (depth == 0 && token.is("->") && index > start) {
                parameters.add(Span.between(
                        tokens.get(start).span().offset(),
                        tokens.get(index - 1).span().end()));
                start = index + 1;
            }
        }
        return List.copyOf(parameters);
    }
}
