package org.pika.lang.ui;

import java.util.function.Consumer;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;

/** Makes the buttons of a view's tool bar. */
public final class ToolBarActions {
    private ToolBarActions() {}

    public static IAction button(String label, Icon icon, Runnable effect) {
        return new Action(label, icon.descriptor()) {
            @Override
            public void run() {
                effect.run();
            }
        };
    }

    public static IAction toggle(String label, Icon icon, Consumer<Boolean> effect) {
        IAction action = new Action(label, IAction.AS_CHECK_BOX) {
            @Override
            public void run() {
                effect.accept(isChecked());
            }
        };
        action.setImageDescriptor(icon.descriptor());
        return action;
    }
}
