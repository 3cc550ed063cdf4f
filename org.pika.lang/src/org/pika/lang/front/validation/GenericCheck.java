package org.pika.lang.front.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.validation.Check;
import org.pika.lang.core.Form;
import org.pika.lang.errors.GenericProblem;
import org.pika.lang.errors.InterfaceProblem;
import org.pika.lang.errors.NameProblem;
import org.pika.lang.errors.SyntaxProblem;
import org.pika.lang.front.boundary.ForeignUse;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.types.CoreForms;
import org.pika.lang.front.types.Generics;
import org.pika.lang.front.types.MismatchAdvice;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.TypeExpansion;
import org.pika.lang.front.types.VariableFlows;
import org.pika.lang.front.types.WrittenType;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.FieldLayout;
import org.pika.lang.pika.GenerateDirective;
import org.pika.lang.pika.Instantiate;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.Reference;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeAlias;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.TypeParameter;
import org.pika.lang.pika.TypeSyntax;
import org.pika.lang.pika.TypeVariable;

/** Type variables are bound, types have their arguments, and {@code type} names end. */
final class GenericCheck extends ComposedCheck {
    private record Unbound(EObject within, String name) {}

    @Check
    void flows(Model model) {
        VariableFlows.of(file()).problems().forEach(this::report);
    }

    @Check
    void arguments(NamedType named) {
        arity(
                named,
                Literals.NAMED_TYPE__DECLARATION,
                named.getDeclaration(),
                named.getArguments().size());
    }

    @Check
    void arguments(LayoutDeclaration layout) {
        if (!(layout.getType() instanceof LayoutDeclaration)) {
            arity(
                    layout,
                    Literals.LAYOUT_DECLARATION__TYPE,
                    layout.getType(),
                    layout.getTypeArguments().size());
        }
    }

    @Check
    void distinct(TypeParameter parameter) {
        List<String> names = Generics.parameters(parameter.eContainer());
        int index = EcoreUtil2.getAllContentsOfType(parameter.eContainer(), TypeParameter.class)
                .indexOf(parameter);
        if (names.indexOf(parameter.getName()) < index) {
            report(new NameProblem.DuplicateVariable(Places.of(parameter), parameter.getName()));
        }
    }

    @Check
    void bound(TypeVariable variable) {
        Optional<EObject> binder = Generics.binder(variable);
        String name = variable.getName();
        if (Generics.isBound(variable)
                || binder.filter(known -> !Damage.isReliable(variable, known)).isPresent()
                || !isFirst(new Unbound(binder.orElse(variable), name))) {
            return;
        }
        if (name.equals("deriving")) {
            report(new SyntaxProblem.ForeignSyntax(
                    Places.of(variable), "`deriving`", "leave it out: every type can be compared and printed"));
            return;
        }
        Optional<String> owner = binder.map(known -> file().text().textAt(Places.ofName(known)));
        String advice = binder.filter(known -> known instanceof DataDeclaration || known instanceof TypeAlias)
                .map(known -> "list it before the `:=`, as in `" + owner.get() + " " + name + " := ...`")
                .orElse(
                        variable.eContainer() instanceof FieldLayout
                                ? "a part has one field, and what follows that goes in brackets, as in `Dll tail [x]`"
                                : "name a type or a layout");
        report(new GenericProblem.UnboundTypeVariable(
                Places.of(variable),
                name,
                owner,
                MismatchAdvice.forVariable(variable, name).orElse(advice)));
    }

    @Check
    void ends(TypeDeclaration declaration) {
        if (declaration instanceof DataDeclaration
                || TypeExpansion.of(declaration).isPresent()) {
            return;
        }
        List<TypeDeclaration> cycle = TypeExpansion.cycleOf(declaration);
        if (cycle.isEmpty() && namesOnlyWhatEnds(declaration)) {
            report(new GenericProblem.TypeTooLarge(Places.ofName(declaration)));
        } else if (!cycle.isEmpty() && isFirstOf(cycle)) {
            report(new GenericProblem.CyclicTypeName(
                    Places.ofName(declaration),
                    declaration.getName(),
                    cycle.stream().skip(1).map(TypeDeclaration::getName).toList()));
        }
    }

    @Check
    void ends(TypeSyntax syntax) {
        EObject around = syntax.eContainer();
        if (!(around instanceof TypeSyntax || around instanceof TypeDeclaration)
                && TypeExpansion.of(syntax).isEmpty()
                && namesOnlyWhatEnds(around)) {
            report(new GenericProblem.TypeTooLarge(Places.of(syntax)));
        }
    }

    @Check
    void typed(GenerateDirective export) {
        Signature function = export.getFunction();
        if (export.getInstance() == null && Damage.isReliable(export, function) && Generics.isGeneric(function)) {
            List<Form> example = CoreForms.AS_WRITTEN.forms(WrittenType.of(function.getType()), Form.Mode.READONLY);
            report(new GenericProblem.GenericExport(
                    Places.of(export, Literals.GENERATE_DIRECTIVE__FUNCTION),
                    function.getName(),
                    Generics.parameters(function),
                    CoreForms.showInstance(example)));
        }
    }

    @Check
    void suppliedInC(Signature function) {
        if (ForeignUse.isForeign(function) && Generics.isGeneric(function) && Damage.isWhole(function)) {
            String variable = Generics.parameters(function).get(0);
            report(new InterfaceProblem.InvalidForeignFunction(
                    Places.ofName(function),
                    function.getName(),
                    "its signature has the type variable `" + variable + "`",
                    MismatchAdvice.forVariable(function, variable).orElse("give it equations, or name one type")));
        }
    }

    @Check
    void suppliedInC(Instantiate call) {
        if (Syntax.ungroup(call.getFunction()) instanceof Reference name
                && !Syntax.isResolved(name.getValue())
                && SourceType.of(call.getInstance()).hasPart(SourceType.Rigid.class::isInstance)) {
            report(new InterfaceProblem.InvalidForeignFunction(
                    Places.of(name),
                    Places.text(name),
                    "this `instantiate` has a type variable",
                    "declare it with equations, or name one type"));
        }
    }

    private void arity(EObject user, EReference name, TypeDeclaration target, int given) {
        if (Damage.isReliable(user, target)
                && Generics.parameters(target).size() != given
                && !isMisgrouped(user, given)) {
            report(new GenericProblem.TypeArguments(
                    Places.of(user, name), target.getName(), Generics.parameters(target), given));
        }
    }

    /** In {@code List List Int}, the inner {@code List} shows the mistake best. */
    private static boolean isMisgrouped(EObject user, int given) {
        return given > 0
                && user instanceof NamedType named
                && named.getArguments().stream()
                        .anyMatch(argument ->
                                argument instanceof NamedType bare && Generics.isGeneric(bare.getDeclaration()));
    }

    /** A cycle is one mistake. */
    private boolean isFirstOf(List<TypeDeclaration> cycle) {
        int own = Places.of(cycle.get(0)).offset();
        return cycle.stream()
                .noneMatch(
                        other -> other.eResource() == file() && Places.of(other).offset() < own);
    }

    private static boolean namesOnlyWhatEnds(EObject element) {
        List<TypeDeclaration> named = new ArrayList<>();
        EcoreUtil2.getAllContentsOfType(element, NamedType.class).forEach(each -> named.add(each.getDeclaration()));
        if (element instanceof LayoutDeclaration layout) {
            named.add(layout.getType());
        }
        return named.stream().filter(Syntax::isResolved).distinct().allMatch(each -> TypeExpansion.of(each)
                .isPresent());
    }
}
