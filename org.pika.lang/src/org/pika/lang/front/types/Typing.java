package org.pika.lang.front.types;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.errors.Problem;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.Reference;
import org.pika.lang.pika.Signature;

/** The types of one file's expressions, patterns and equations, and what was wrong with them. */
public final class Typing {
    final Map<EObject, SourceType> types = new IdentityHashMap<>();
    final ListMultimap<EObject, Problem> problems = ArrayListMultimap.create();
    final Set<EObject> sound = new HashSet<>();

    /** Each constructor with each wrong number of fields that has been reported: its declaration may be the mistake. */
    final Set<Arity> wrongArities = new HashSet<>();

    /** For a function with an equation that names fewer parameters than it has, how many they should all name. */
    final Map<Signature, Integer> usualArities = new IdentityHashMap<>();

    /** What the variables of a generic function stand for, at each reference to one. */
    final Map<EObject, List<SourceType>> arguments = new IdentityHashMap<>();

    final List<VariableUse> uses = new ArrayList<>();

    /** The selections and updates, and all that lies around them. */
    final Set<EObject> aroundLabels = new HashSet<>();

    record Arity(ConstructorDeclaration constructor, int fields) {}

    Typing() {}

    public SourceType of(EObject element) {
        return types.getOrDefault(element, SourceType.Basic.UNKNOWN).known();
    }

    /** One for each type variable of the function that is named here. */
    public List<SourceType> argumentsAt(Reference function) {
        return arguments.getOrDefault(function, List.of());
    }

    /** Whether a field is selected or updated anywhere in an expression. */
    public boolean usesLabels(Expression expression) {
        return aroundLabels.contains(expression);
    }

    /** Those of a declaration, or of a lone expression. */
    public List<Problem> problemsIn(EObject declaration) {
        return List.copyOf(problems.get(declaration));
    }

    /** Whether no mistake touches the patterns of an equation or an arm, or the condition of a guard. */
    public boolean isSound(EObject clause) {
        return sound.contains(clause);
    }
}
