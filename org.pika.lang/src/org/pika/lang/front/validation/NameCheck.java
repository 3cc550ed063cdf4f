package org.pika.lang.front.validation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.validation.Check;
import org.pika.lang.errors.NameProblem;
import org.pika.lang.errors.SyntaxProblem;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.scoping.Namespaces;
import org.pika.lang.front.scoping.NearNames;
import org.pika.lang.pika.Declaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.Reference;

/** Every name stands for something, and equations stand beside what they define. */
final class NameCheck extends ComposedCheck {
    /** Looking for a near name reads every name in scope, so only a file's first mistakes get one. */
    private static final int MOST_SUGGESTIONS = 50;

    private static final Set<String> DECLARING = Set.of("name", "exportName", "qualifier");

    /** A name is one mistake within a declaration, or else within the file. */
    private record Mistake(String name, Optional<Declaration> within) {}

    @Check
    void resolved(EObject element) {
        for (EReference reference : element.eClass().getEAllReferences()) {
            if (!reference.isContainment() && element.eGet(reference) instanceof EObject target && target.eIsProxy()) {
                unknown(element, reference);
            }
        }
    }

    /** The lexer makes one token of a qualified name, wherever it stands. */
    @Check
    void unqualified(EObject element) {
        for (EAttribute attribute : element.eClass().getEAllAttributes()) {
            if (DECLARING.contains(attribute.getName())
                    && element.eGet(attribute) instanceof String name
                    && name.contains(".")) {
                report(new NameProblem.QualifiedDeclaration(Places.of(element, attribute), name));
            }
        }
    }

    @Check
    void besideSignature(Equation equation) {
        if (Syntax.isResolved(equation.getFunction())) {
            requireLocal(equation, equation.getFunction());
            return;
        }
        String name = Places.text(equation, Literals.EQUATION__FUNCTION);
        if (Damage.isWhereClause(equation)) {
            report(SyntaxProblem.ForeignSyntax.where(Places.ofStart(equation)));
        } else if (!Damage.of(file()).isBrokenHead(name) && isFirst(new Mistake(name, Optional.empty()))) {
            report(new NameProblem.MissingSignature(
                    Places.ofStart(equation),
                    name,
                    maySuggest()
                            ? NearNames.nearest(
                                    name, Namespaces.of(file()).functions().keySet())
                            : Optional.empty(),
                    name + " : " + typing().of(equation).show("Int") + ";"));
        }
    }

    @Check
    void besideLayout(LayoutEquation equation) {
        requireLocal(equation, equation.getLayout());
    }

    private void unknown(EObject element, EReference reference) {
        String name = Places.text(element, reference);
        List<String> modules = Namespaces.of(file()).contested().getOrDefault(name, List.of()).stream()
                .filter(reference.getEReferenceType()::isInstance)
                .flatMap(meaning -> file().host().imports().stream()
                        .filter(direct -> direct.file().orElse(null) == meaning.eResource())
                        .limit(1))
                .map(direct -> direct.statement().getPath())
                .toList();
        if (!modules.isEmpty() && !(element instanceof Equation)) {
            report(new NameProblem.AmbiguousName(Places.of(element, reference), name, modules));
            return;
        }
        Declaration declaration = EcoreUtil2.getContainerOfType(element, Declaration.class);
        boolean excused = element instanceof Equation
                || element instanceof Reference value && Syntax.isInstantiated(value) && file().host() == file()
                || declaration instanceof Equation equation && Damage.isWhereClause(equation)
                || declaration instanceof LayoutEquation laid
                        && laid != element
                        && (!Damage.isReliable(laid, laid.getLayout()) || Syntax.isChosen(laid.getLayout()))
                || reference.getEReferenceType() != Literals.VARIABLE
                        && Damage.of(file()).mayDeclare(name);
        // A missing type or constructor is one mistake however often it is named; a variable may be several.
        if (!excused
                && isFirst(new Mistake(
                        name,
                        Optional.ofNullable(declaration).filter(each -> !Character.isUpperCase(name.charAt(0)))))) {
            report(new UnknownNameExplainer(element, reference, name).explain(maySuggest()));
        }
    }

    private void requireLocal(EObject equation, EObject defined) {
        if (Damage.isReliable(equation, defined) && defined.eResource() != file()) {
            String name = file().text().textAt(Places.ofStart(equation));
            if (!Damage.of(file()).isBrokenHead(name) && isFirst(new Mistake(name, Optional.empty()))) {
                report(new NameProblem.EquationForImport(Places.ofStart(equation), name, Places.ofName(defined)));
            }
        }
    }

    private boolean maySuggest() {
        return ((AtomicInteger) getContext().computeIfAbsent(NameCheck.class, key -> new AtomicInteger()))
                        .incrementAndGet()
                <= MOST_SUGGESTIONS;
    }
}
