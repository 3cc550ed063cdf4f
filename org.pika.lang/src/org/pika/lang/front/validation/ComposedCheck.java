package org.pika.lang.front.validation;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.util.Exceptions;
import org.pika.lang.core.Position;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.Problem;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.types.TypeComputer;
import org.pika.lang.front.types.Typing;
import org.pika.lang.validation.PikaValidator;

/** One concern of {@link ComposedPikaValidator}. Its {@code @Check} methods see no element of a declaration with a syntax error. */
abstract class ComposedCheck extends PikaValidator {
    /** In the context when the compiler validates: the file that it was asked for, and where it wants the diagnostics. */
    record Compilation(PikaResource root, List<Diagnostic> found) {}

    private record Reported(String code, Position position) {}

    PikaResource file() {
        return PikaResource.of(getCurrentObject());
    }

    Typing typing() {
        return new TypeComputer().typing(file());
    }

    Optional<Compilation> compilation() {
        return Optional.ofNullable((Compilation) getContext().get(Compilation.class));
    }

    /** Whether a key comes up for the first time in this file. */
    boolean isFirst(Record key) {
        return getContext().putIfAbsent(key, key) == null;
    }

    void report(Problem problem) {
        report(problem.diagnostic());
    }

    /** For Xtext, an issue belongs to the innermost element around its text, and its data are its advice. */
    void report(Diagnostic diagnostic) {
        Position at = diagnostic.position();
        if (!isFirst(new Reported(diagnostic.code(), at))) {
            return;
        }
        if (compilation().isPresent()) {
            compilation().get().found().add(diagnostic);
            return;
        }
        INode node = NodeModelUtils.findLeafNodeAtOffset(file().getParseResult().getRootNode(), at.offset());
        while (node != null && node.getTotalEndOffset() < at.offset() + at.length()) {
            node = node.getParent();
        }
        EObject element =
                Objects.requireNonNullElse(NodeModelUtils.findActualSemanticObjectFor(node), getCurrentObject());
        String[] data = {diagnostic.advice()};
        if (diagnostic.isError()) {
            acceptError(diagnostic.message(), element, at.offset(), at.length(), diagnostic.code(), data);
        } else {
            acceptWarning(diagnostic.message(), element, at.offset(), at.length(), diagnostic.code(), data);
        }
    }

    /** Xtext would swallow a {@code NullPointerException}, and so pass what was never checked. */
    @Override
    protected void handleExceptionDuringValidation(Throwable failure) {
        Exceptions.throwUncheckedException(failure);
    }
}
