package org.pika.lang.ui.builder;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.ui.handlers.HandlerUtil;

/** Configure &gt; Build Pika Files on Save, for a project that was made as something else. */
public final class AddNatureHandler extends AbstractHandler {
    @Override
    public Object execute(ExecutionEvent event) throws ExecutionException {
        for (Object selected : HandlerUtil.getCurrentStructuredSelection(event)) {
            IProject project = Adapters.adapt(selected, IProject.class);
            try {
                if (project != null) {
                    PikaNature.addTo(project);
                }
            } catch (CoreException failure) {
                throw new ExecutionException("Cannot change " + project.getName(), failure);
            }
        }
        return null;
    }
}
