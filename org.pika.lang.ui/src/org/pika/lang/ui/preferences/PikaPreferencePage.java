package org.pika.lang.ui.preferences;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.preference.BooleanFieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.jface.preference.IntegerFieldEditor;
import org.eclipse.swt.SWT;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;
import org.eclipse.ui.dialogs.PreferenceLinkArea;
import org.eclipse.ui.preferences.IWorkbenchPreferenceContainer;

/** Window &gt; Preferences &gt; Pika. */
public final class PikaPreferencePage extends FieldEditorPreferencePage implements IWorkbenchPreferencePage {
    private static final int SECONDS_IN_A_DAY = 86_400;

    public PikaPreferencePage() {
        super(GRID);
    }

    @Override
    public void init(IWorkbench workbench) {
        setPreferenceStore(Preferences.store());
    }

    @Override
    protected void createFieldEditors() {
        addSwitch(Preferences.HINTS, "Mark each &copy, conversion and reuse in the text");
        addSwitch(Preferences.HINT_REASONS, "Give the &reason for a copy or conversion at the end of its line");
        addSwitch(Preferences.OCCURRENCES, "Mark &occurrences of the name at the cursor");
        addSwitch(Preferences.BRACKETS, "Mark the matching &bracket");
        addSwitch(Preferences.CLOSE_BRACKETS, "C&lose brackets and quotes");
        addSwitch(Preferences.SYNTHESISE_ON_SAVE, "&Synthesise a hand-written .sus or .syn file when it is saved");
        IntegerFieldEditor seconds = new IntegerFieldEditor(
                Preferences.SYNTHESIS_SECONDS, "&Time limit for that search, in seconds:", getFieldEditorParent());
        seconds.setValidRange(1, SECONDS_IN_A_DAY);
        addField(seconds);
        PreferenceLinkArea link = new PreferenceLinkArea(
                getFieldEditorParent(),
                SWT.NONE,
                "org.eclipse.ui.preferencePages.ColorsAndFonts",
                "The colours are under Pika in <a>{0}</a>.",
                (IWorkbenchPreferenceContainer) getContainer(),
                "selectColor:org.pika.colour.keyword");
        GridDataFactory.fillDefaults().span(2, 1).indent(0, 10).applyTo(link.getControl());
    }

    private void addSwitch(String key, String label) {
        addField(new BooleanFieldEditor(key, label, getFieldEditorParent()));
    }
}
