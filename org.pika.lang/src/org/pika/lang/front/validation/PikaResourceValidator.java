package org.pika.lang.front.validation;

import java.util.Comparator;
import java.util.List;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.util.IAcceptor;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.Issue;
import org.eclipse.xtext.validation.ResourceValidatorImpl;
import org.pika.lang.stack.DeepStack;

/** Xtext's validation of a resource, on a stack that is deep enough for any file, and in the order of the text. */
public class PikaResourceValidator extends ResourceValidatorImpl {
    @Override
    public List<Issue> validate(Resource resource, CheckMode mode, CancelIndicator cancelled) {
        return DeepStack.call(() -> super.validate(resource, mode, cancelled)).stream()
                .sorted(Comparator.comparing(Issue::getOffset))
                .toList();
    }

    @Override
    protected void collectResourceDiagnostics(Resource resource, CancelIndicator cancelled, IAcceptor<Issue> issues) {
        // PikaValidator reports the syntax errors, with their codes and advice.
    }
}
