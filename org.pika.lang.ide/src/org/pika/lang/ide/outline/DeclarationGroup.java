package org.pika.lang.ide.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.xtext.EcoreUtil2;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.pika.Binding;
import org.pika.lang.pika.Declaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Import;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.Signature;

/**
 * Declarations that follow one another and belong together: a function, a layout, the imports, or any other alone.
 *
 * @param owner the name of the function or layout, or empty
 */
public record DeclarationGroup(String owner, List<Declaration> members) {

    public static List<DeclarationGroup> of(Model model) {
        List<DeclarationGroup> groups = new ArrayList<>();
        List<Declaration> all = model.getDeclarations();
        int start = 0;
        for (int end = 1; end <= all.size(); end++) {
            if (end == all.size() || !together(all.get(end - 1), all.get(end))) {
                groups.add(new DeclarationGroup(owner(all.get(start)), List.copyOf(all.subList(start, end))));
                start = end;
            }
        }
        return groups;
    }

    public Span span() {
        return Span.between(
                SyntaxNodes.span(members.get(0)).offset(),
                SyntaxNodes.span(members.get(members.size() - 1)).end());
    }

    public <T> Optional<T> first(Class<T> kind) {
        return SyntaxNodes.only(kind, members).stream().findFirst();
    }

    public List<Binding> localFunctions() {
        return members.stream()
                .flatMap(member -> EcoreUtil2.getAllContentsOfType(member, Binding.class).stream())
                .filter(binding -> Syntax.isLocalFunction(binding) && binding.getVariable() != null)
                .toList();
    }

    private static boolean together(Declaration first, Declaration second) {
        return first instanceof Import && second instanceof Import
                || !owner(first).isEmpty() && owner(first).equals(owner(second));
    }

    private static String owner(Declaration declaration) {
        boolean owned = declaration instanceof Signature
                || declaration instanceof Equation
                || declaration instanceof LayoutDeclaration
                || declaration instanceof LayoutEquation;
        return owned ? SyntaxNodes.head(declaration) : "";
    }
}
