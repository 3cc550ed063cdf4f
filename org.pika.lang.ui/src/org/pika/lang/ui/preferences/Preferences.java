package org.pika.lang.ui.preferences;

import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.ui.preferences.ScopedPreferenceStore;
import org.pika.lang.ui.PikaUi;

/** The keys of Pika's settings. Their defaults stand in {@code preferences.ini}. */
public final class Preferences {
    public static final String HINTS = "hints";
    public static final String HINT_REASONS = "hintReasons";
    public static final String OCCURRENCES = "markOccurrences";
    public static final String BRACKETS = "matchingBrackets";
    public static final String CLOSE_BRACKETS = "closeBrackets";
    public static final String BRACKET_COLOUR = "matchingBracketsColor";
    public static final String SYNTHESISE_ON_SAVE = "synthesiseOnSave";
    public static final String SYNTHESIS_SECONDS = "synthesisSeconds";

    private static final IPreferenceStore STORE = new ScopedPreferenceStore(InstanceScope.INSTANCE, PikaUi.ID);

    private Preferences() {}

    public static IPreferenceStore store() {
        return STORE;
    }
}
