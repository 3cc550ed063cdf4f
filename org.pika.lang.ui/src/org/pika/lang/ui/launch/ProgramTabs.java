package org.pika.lang.ui.launch;

import java.util.EnumMap;
import java.util.Map;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTab;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTabGroup;
import org.eclipse.debug.ui.CommonTab;
import org.eclipse.debug.ui.EnvironmentTab;
import org.eclipse.debug.ui.ILaunchConfigurationDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.pika.lang.ui.Icon;
import org.pika.lang.ui.PikaUi;

/** The pages of a program in Run &gt; Run Configurations. */
public final class ProgramTabs extends AbstractLaunchConfigurationTabGroup {
    @Override
    public void createTabs(ILaunchConfigurationDialog dialog, String mode) {
        setTabs(new SettingsTab(), new EnvironmentTab(), new CommonTab());
    }

    private static final class SettingsTab extends AbstractLaunchConfigurationTab {
        private final Map<Setting, Text> fields = new EnumMap<>(Setting.class);

        @Override
        public String getName() {
            return "Program";
        }

        @Override
        public Image getImage() {
            return Icon.PIKA.image();
        }

        @Override
        public void createControl(Composite parent) {
            Composite page = new Composite(parent, SWT.NONE);
            GridLayoutFactory.swtDefaults().numColumns(2).applyTo(page);
            for (Setting setting : Setting.values()) {
                new Label(page, SWT.NONE).setText(setting.label());
                Text field = new Text(page, SWT.SINGLE | SWT.BORDER);
                GridDataFactory.fillDefaults().grab(true, false).applyTo(field);
                field.addModifyListener(event -> updateLaunchConfigurationDialog());
                fields.put(setting, field);
            }
            setControl(page);
        }

        @Override
        public void setDefaults(ILaunchConfigurationWorkingCopy configuration) {
            // A setting that is absent has its usual value.
        }

        @Override
        public void initializeFrom(ILaunchConfiguration configuration) {
            try {
                for (Setting setting : Setting.values()) {
                    fields.get(setting).setText(setting.of(configuration));
                }
            } catch (CoreException failure) {
                PikaUi.report("Cannot read " + configuration.getName(), failure);
            }
        }

        @Override
        public void performApply(ILaunchConfigurationWorkingCopy configuration) {
            fields.forEach((setting, field) -> setting.set(configuration, field.getText()));
        }

        @Override
        public boolean isValid(ILaunchConfiguration configuration) {
            boolean found = Setting.mainFile(fields.get(Setting.MAIN).getText()).isPresent();
            setErrorMessage(found ? null : "Name a C file of the workspace, as in /project/main.c.");
            return found;
        }
    }
}
