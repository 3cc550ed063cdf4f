package org.pika.lang.validation;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.EcoreUtil2;
import org.pika.lang.errors.NameProblem;
import org.pika.lang.errors.Problem;
import org.pika.lang.pika.Declaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.Reference;
import org.pika.lang.resource.PikaResource;
import org.pika.lang.resource.Places;
import org.pika.lang.resource.Syntax;
import org.pika.lang.scoping.Namespaces;
import org.pika.lang.scoping.NearNames;
import org.pika.lang.types.TypeComputer;

/** Every name stands for something, and equations stand beside what they define. */
final class NameCheck implements Check {
    /** Looking for a near name reads every name in scope, so only a file's first mistakes get one. */
    private static final int MOST_SUGGESTIONS = 50;

    @Override
    public void check(PikaResource file, Consumer<Problem> report) {
        Set<String> unsigned = equations(file, report);
        Set<List<Object>> reported = new HashSet<>();
        for (EObject element : file.index().all(EObject.class)) {
            for (EReference reference : element.eClass().getEAllReferences()) {
                if (reference.isContainment() || !isDangling(element, reference) || isExcused(element, file)) {
                    continue;
                }
                String name = Places.text(element, reference);
                boolean function =
                        reference == Literals.REFERENCE__VALUE || reference == Literals.GENERATE_DIRECTIVE__FUNCTION;
                // A missing type or constructor is one mistake however often it is named; a variable may be several.
                Object region = Character.isUpperCase(name.charAt(0))
                        ? file
                        : EcoreUtil2.getContainerOfType(element, Declaration.class);
                if (!(function && unsigned.contains(name))
                        && reported.add(List.of(name, region == null ? file : region))) {
                    report.accept(new UnknownNameExplainer(element, reference, name)
                            .explain(reported.size() <= MOST_SUGGESTIONS));
                }
            }
        }
    }

    /** Gives the names of the functions that have equations and no signature. */
    private static Set<String> equations(PikaResource file, Consumer<Problem> report) {
        Set<String> unsigned = new HashSet<>();
        Set<EObject> imported = new HashSet<>();
        for (Equation equation : file.index().all(Equation.class)) {
            if (Syntax.isResolved(equation.getFunction())) {
                requireLocal(equation, equation.getFunction(), imported, report);
                continue;
            }
            String name = Places.text(equation, Literals.EQUATION__FUNCTION);
            if (unsigned.add(name)) {
                report.accept(new NameProblem.MissingSignature(
                        Places.ofStart(equation),
                        name,
                        unsigned.size() <= MOST_SUGGESTIONS
                                ? NearNames.nearest(
                                        name, Namespaces.of(file).functions().keySet())
                                : Optional.empty(),
                        name + " : "
                                + new TypeComputer().typing(file).of(equation).show("Int") + ";"));
            }
        }
        for (LayoutEquation equation : file.index().all(LayoutEquation.class)) {
            if (Syntax.isResolved(equation.getLayout())) {
                requireLocal(equation, equation.getLayout(), imported, report);
            }
        }
        return unsigned;
    }

    private static void requireLocal(
            EObject equation, EObject defined, Set<EObject> reported, Consumer<Problem> report) {
        if (defined.eResource() != equation.eResource() && reported.add(defined)) {
            String name = PikaResource.of(equation).text().textAt(Places.ofStart(equation));
            report.accept(new NameProblem.EquationForImport(Places.ofStart(equation), name, Places.ofName(defined)));
        }
    }

    private static boolean isDangling(EObject element, EReference reference) {
        return element.eGet(reference) instanceof EObject target && target.eIsProxy();
    }

    /** Whether the name is allowed to be undeclared, or its absence follows from a mistake that is reported elsewhere. */
    private static boolean isExcused(EObject element, PikaResource file) {
        if (element instanceof Reference reference) {
            return Syntax.isInstantiated(reference) && file.host() == file;
        }
        LayoutEquation equation = EcoreUtil2.getContainerOfType(element.eContainer(), LayoutEquation.class);
        return element instanceof Equation || equation != null && !Syntax.isResolved(equation.getLayout());
    }
}
