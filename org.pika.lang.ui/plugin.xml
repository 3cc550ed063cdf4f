<?xml version="1.0" encoding="UTF-8"?>
<plugin>
	<!-- Editors. The other languages have low priority, so that an editor made for them wins. -->
	<extension point="org.eclipse.core.contenttype.contentTypes">
		<content-type id="source" name="Pika" base-type="org.eclipse.core.runtime.text" file-extensions="pika">
			<describer class="org.pika.lang.ui.editor.EncodingDescriber"/>
		</content-type>
		<content-type id="ssl" name="Synthetic Separation Logic" base-type="org.eclipse.core.runtime.text" file-extensions="sus,syn" default-charset="UTF-8">
			<describer class="org.pika.lang.ui.editor.EncodingDescriber"/>
		</content-type>
		<content-type id="proof" name="Derivation" base-type="org.eclipse.core.runtime.text" file-extensions="proof" default-charset="UTF-8"/>
		<content-type id="output" name="C and Coq beside Pika" base-type="org.eclipse.core.runtime.text" file-extensions="c,h,v" priority="low"/>
	</extension>
	<extension point="org.eclipse.ui.editors">
		<editor id="org.pika.lang.ui.editor" name="Pika Editor" icon="icons/source.svg" class="org.pika.lang.ui.editor.PikaEditor" default="true"
			contributorClass="org.eclipse.ui.editors.text.TextEditorActionContributor">
			<contentTypeBinding contentTypeId="org.pika.lang.ui.source"/>
		</editor>
		<editor id="org.pika.lang.ui.sslEditor" name="SSL Editor" icon="icons/ssl.svg" class="org.pika.lang.ui.outputs.SslEditor" default="true"
			contributorClass="org.eclipse.ui.editors.text.TextEditorActionContributor">
			<contentTypeBinding contentTypeId="org.pika.lang.ui.ssl"/>
		</editor>
		<editor id="org.pika.lang.ui.colouredEditor" name="Pika's Editor for Derivations, C and Coq" icon="icons/text.svg" class="org.pika.lang.ui.outputs.ColouredEditor"
			contributorClass="org.eclipse.ui.editors.text.TextEditorActionContributor">
			<contentTypeBinding contentTypeId="org.pika.lang.ui.proof"/>
			<contentTypeBinding contentTypeId="org.pika.lang.ui.output"/>
		</editor>
	</extension>
	<extension point="org.eclipse.ui.editors.annotationTypes">
		<type name="org.pika.lang.ui.occurrence"/>
		<!-- Not drawn: the editor shows these problems itself, for the text as it stands. -->
		<type name="org.pika.lang.ui.savedProblem" markerType="org.pika.lang.ui.sourceProblem"/>
	</extension>
	<extension point="org.eclipse.ui.editors.markerAnnotationSpecification">
		<specification annotationType="org.pika.lang.ui.occurrence" label="Pika Occurrences" presentationLayer="4"
			colorPreferenceKey="pikaOccurrenceColor" colorPreferenceValue="222,226,234"
			highlightPreferenceKey="pikaOccurrenceHighlighting" highlightPreferenceValue="true"
			textPreferenceKey="pikaOccurrenceInText" textPreferenceValue="false"
			overviewRulerPreferenceKey="pikaOccurrenceInOverviewRuler" overviewRulerPreferenceValue="true"
			verticalRulerPreferenceKey="pikaOccurrenceInVerticalRuler" verticalRulerPreferenceValue="false"/>
	</extension>
	<extension point="org.eclipse.search.searchResultViewPages">
		<viewPage id="org.pika.lang.ui.references" searchResultClass="org.pika.lang.ui.navigation.ReferenceQuery" class="org.pika.lang.ui.navigation.ReferencesPage"/>
	</extension>

	<!-- Commands. -->
	<extension point="org.eclipse.ui.contexts">
		<context id="org.pika.lang.ui.editing" name="Editing Pika" parentId="org.eclipse.ui.textEditorScope"/>
	</extension>
	<extension point="org.eclipse.ui.commands">
		<category id="org.pika.lang.ui.commands" name="Pika"/>
		<command id="org.pika.lang.ui.openDeclaration" name="Open Declaration" categoryId="org.pika.lang.ui.commands"/>
		<command id="org.pika.lang.ui.quickOutline" name="Quick Outline" categoryId="org.pika.lang.ui.commands"/>
		<command id="org.pika.lang.ui.findReferences" name="Find References" categoryId="org.pika.lang.ui.commands"/>
		<command id="org.pika.lang.ui.openSsl" name="Open SSL" categoryId="org.pika.lang.ui.commands"/>
		<command id="org.pika.lang.ui.openC" name="Open C" categoryId="org.pika.lang.ui.commands"/>
		<command id="org.pika.lang.ui.openDerivation" name="Open Derivation" categoryId="org.pika.lang.ui.commands"/>
		<command id="org.pika.lang.ui.checkCertificate" name="Check Certificate with Coq" categoryId="org.pika.lang.ui.commands"/>
		<command id="org.pika.lang.ui.rename" name="Rename" categoryId="org.pika.lang.ui.commands"/>
		<command id="org.pika.lang.ui.format" name="Format" categoryId="org.pika.lang.ui.commands"/>
		<command id="org.pika.lang.ui.toggleComment" name="Toggle Comment" categoryId="org.pika.lang.ui.commands"/>
		<command id="org.pika.lang.ui.runTests.run" name="Run Pika Tests" categoryId="org.pika.lang.ui.commands"/>
		<command id="org.pika.lang.ui.runProgram.run" name="Run Pika Program" categoryId="org.pika.lang.ui.commands"/>
		<command id="org.pika.lang.ui.addNature" name="Build Pika Files on Save" categoryId="org.pika.lang.ui.commands" defaultHandler="org.pika.lang.ui.builder.AddNatureHandler"/>
	</extension>
	<extension point="org.eclipse.ui.bindings">
		<key commandId="org.pika.lang.ui.openDeclaration" sequence="F3" contextId="org.pika.lang.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
		<key commandId="org.pika.lang.ui.quickOutline" sequence="M1+O" contextId="org.pika.lang.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
		<key commandId="org.pika.lang.ui.findReferences" sequence="M1+M2+G" contextId="org.pika.lang.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
		<key commandId="org.pika.lang.ui.openSsl" sequence="M2+M3+S" contextId="org.pika.lang.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
		<key commandId="org.pika.lang.ui.openC" sequence="M2+M3+C" contextId="org.pika.lang.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
		<key commandId="org.pika.lang.ui.openDerivation" sequence="M2+M3+P" contextId="org.pika.lang.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
		<key commandId="org.pika.lang.ui.runTests.run" sequence="M2+M3+X T" contextId="org.pika.lang.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
		<key commandId="org.pika.lang.ui.runProgram.run" sequence="M2+M3+X P" contextId="org.pika.lang.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
		<key commandId="org.pika.lang.ui.rename" sequence="M2+M3+R" contextId="org.pika.lang.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
		<key commandId="org.pika.lang.ui.format" sequence="M1+M2+F" contextId="org.pika.lang.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
		<key commandId="org.pika.lang.ui.toggleComment" sequence="M1+/" contextId="org.pika.lang.ui.editing" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
	</extension>
	<extension point="org.eclipse.core.expressions.definitions">
		<definition id="org.pika.lang.ui.editorIsActive">
			<with variable="activeEditorId"><equals value="org.pika.lang.ui.editor"/></with>
		</definition>
		<definition id="org.pika.lang.ui.pikaResourceChanges">
			<with variable="element">
				<instanceof value="org.eclipse.core.resources.IResource"/>
				<test property="org.eclipse.core.resources.projectNature" value="org.pika.lang.ui.nature"/>
			</with>
		</definition>
		<definition id="org.pika.lang.ui.sourceIsSelected">
			<with variable="selection">
				<count value="1"/>
				<iterate>
					<adapt type="org.eclipse.core.resources.IResource">
						<test property="org.eclipse.core.resources.extension" value="pika"/>
					</adapt>
				</iterate>
			</with>
		</definition>
	</extension>
	<extension point="org.eclipse.ui.menus">
		<menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=edit">
			<menu id="org.pika.lang.ui.menu" label="Source" mnemonic="S">
				<visibleWhen><reference definitionId="org.pika.lang.ui.editorIsActive"/></visibleWhen>
				<command commandId="org.pika.lang.ui.openDeclaration"/>
				<command commandId="org.pika.lang.ui.quickOutline"/>
				<command commandId="org.pika.lang.ui.findReferences"/>
				<separator name="org.pika.lang.ui.generated" visible="true"/>
				<command commandId="org.pika.lang.ui.openSsl"/>
				<command commandId="org.pika.lang.ui.openC"/>
				<command commandId="org.pika.lang.ui.openDerivation"/>
				<command commandId="org.pika.lang.ui.checkCertificate"/>
				<separator name="org.pika.lang.ui.source" visible="true"/>
				<command commandId="org.pika.lang.ui.rename"/>
				<command commandId="org.pika.lang.ui.format"/>
				<command commandId="org.pika.lang.ui.toggleComment"/>
			</menu>
		</menuContribution>
		<menuContribution locationURI="popup:#PikaEditorContext?after=pika">
			<command commandId="org.pika.lang.ui.openDeclaration"/>
			<command commandId="org.pika.lang.ui.findReferences"/>
			<separator name="org.pika.lang.ui.generated" visible="true"/>
			<command commandId="org.pika.lang.ui.openSsl"/>
			<command commandId="org.pika.lang.ui.openC"/>
			<command commandId="org.pika.lang.ui.openDerivation"/>
			<command commandId="org.pika.lang.ui.checkCertificate"/>
			<separator name="org.pika.lang.ui.source" visible="true"/>
			<command commandId="org.pika.lang.ui.rename"/>
			<command commandId="org.pika.lang.ui.format"/>
			<command commandId="org.pika.lang.ui.toggleComment"/>
		</menuContribution>
		<menuContribution locationURI="popup:org.eclipse.ui.projectConfigure?after=additions">
			<command commandId="org.pika.lang.ui.addNature">
				<visibleWhen>
					<iterate ifEmpty="false">
						<adapt type="org.eclipse.core.resources.IProject">
							<test property="org.eclipse.core.resources.open"/>
							<not><test property="org.eclipse.core.resources.projectNature" value="org.pika.lang.ui.nature"/></not>
						</adapt>
					</iterate>
				</visibleWhen>
			</command>
		</menuContribution>
	</extension>
	<extension point="org.eclipse.debug.ui.launchShortcuts">
		<shortcut id="org.pika.lang.ui.runTests" label="Pika Tests" icon="icons/test.svg" modes="run" class="org.pika.lang.ui.run.RunTests">
			<contextualLaunch><enablement><reference definitionId="org.pika.lang.ui.sourceIsSelected"/></enablement></contextualLaunch>
		</shortcut>
		<shortcut id="org.pika.lang.ui.runProgram" label="Pika Program" icon="icons/pika.svg" modes="run" class="org.pika.lang.ui.launch.RunProgram">
			<contextualLaunch>
				<enablement>
					<with variable="selection">
						<count value="1"/>
						<iterate>
							<adapt type="org.eclipse.core.resources.IResource">
								<test property="org.eclipse.core.resources.projectNature" value="org.pika.lang.ui.nature"/>
								<or>
									<instanceof value="org.eclipse.core.resources.IContainer"/>
									<test property="org.eclipse.core.resources.extension" value="pika"/>
									<test property="org.eclipse.core.resources.extension" value="c"/>
								</or>
							</adapt>
						</iterate>
					</with>
				</enablement>
			</contextualLaunch>
			<configurationType id="org.pika.lang.ui.program"/>
		</shortcut>
	</extension>
	<extension point="org.eclipse.debug.core.launchConfigurationTypes">
		<launchConfigurationType id="org.pika.lang.ui.program" name="Pika Program" modes="run" delegate="org.pika.lang.ui.launch.ProgramLaunch"/>
	</extension>
	<extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
		<launchConfigurationTypeImage id="org.pika.lang.ui.programImage" configTypeID="org.pika.lang.ui.program" icon="icons/pika.svg"/>
	</extension>
	<extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
		<launchConfigurationTabGroup id="org.pika.lang.ui.programTabs" type="org.pika.lang.ui.program" class="org.pika.lang.ui.launch.ProgramTabs"
			description="Compile a C program with the generated C that it uses, and run it."/>
	</extension>
	<extension point="org.eclipse.ui.console.consolePatternMatchListeners">
		<consolePatternMatchListener id="org.pika.lang.ui.trapLinks" regex="\.(pika|c):\d{1,9}" class="org.pika.lang.ui.launch.TrapLinks">
			<enablement><test property="org.eclipse.debug.ui.processTypeTest" value="org.pika.lang.ui.program"/></enablement>
		</consolePatternMatchListener>
	</extension>
	<extension point="org.eclipse.ltk.core.refactoring.renameParticipants">
		<renameParticipant id="org.pika.lang.ui.importsOnRename" name="Pika imports" class="org.pika.lang.ui.rename.ImportsOnRename">
			<enablement><reference definitionId="org.pika.lang.ui.pikaResourceChanges"/></enablement>
		</renameParticipant>
	</extension>
	<extension point="org.eclipse.ltk.core.refactoring.moveParticipants">
		<moveParticipant id="org.pika.lang.ui.importsOnMove" name="Pika imports" class="org.pika.lang.ui.rename.ImportsOnMove">
			<enablement><reference definitionId="org.pika.lang.ui.pikaResourceChanges"/></enablement>
		</moveParticipant>
	</extension>

	<!-- Building. -->
	<extension point="org.eclipse.core.resources.builders" id="builder" name="Pika Builder">
		<builder hasNature="true"><run class="org.pika.lang.ui.builder.PikaBuilder"/></builder>
	</extension>
	<extension point="org.eclipse.core.resources.natures" id="nature" name="Pika">
		<runtime><run class="org.pika.lang.ui.builder.PikaNature"/></runtime>
		<builder id="org.pika.lang.ui.builder"/>
	</extension>
	<extension point="org.eclipse.ui.ide.projectNatureImages">
		<image id="org.pika.lang.ui.natureImage" natureId="org.pika.lang.ui.nature" icon="icons/nature.svg"/>
	</extension>
	<extension point="org.eclipse.core.resources.markers" id="problem" name="Pika Build Problem">
		<super type="org.eclipse.core.resources.problemmarker"/>
		<super type="org.eclipse.core.resources.textmarker"/>
		<persistent value="true"/>
	</extension>
	<extension point="org.eclipse.core.resources.markers" id="sourceProblem" name="Pika Problem">
		<super type="org.pika.lang.ui.problem"/>
		<persistent value="true"/>
	</extension>
	<extension point="org.eclipse.core.resources.markers" id="cProblem" name="C Problem">
		<super type="org.pika.lang.ui.problem"/>
	</extension>
	<extension point="org.eclipse.ui.ide.markerResolution">
		<markerResolutionGenerator markerType="org.pika.lang.ui.sourceProblem" class="org.pika.lang.ui.assist.MarkerFixes"/>
	</extension>

	<!-- Views, wizards and the perspective. -->
	<extension point="org.eclipse.ui.views">
		<category id="org.pika.lang.ui.views" name="Pika"/>
		<view id="org.pika.lang.ui.memory" name="Memory" icon="icons/memory.svg" category="org.pika.lang.ui.views" class="org.pika.lang.ui.memory.MemoryView"/>
		<view id="org.pika.lang.ui.derivation" name="Derivation" icon="icons/derivation.svg" category="org.pika.lang.ui.views" class="org.pika.lang.ui.derivation.DerivationView"/>
	</extension>
	<extension point="org.eclipse.ui.navigator.navigatorContent">
		<navigatorContent id="org.pika.lang.ui.outputs" name="Files generated by Pika" icon="icons/source.svg" priority="higher" activeByDefault="true"
			contentProvider="org.pika.lang.ui.explorer.NestedOutputs" labelProvider="org.pika.lang.ui.explorer.OutputLabels">
			<enablement>
				<instanceof value="org.eclipse.core.resources.IFile"/>
				<test property="org.eclipse.core.resources.projectNature" value="org.pika.lang.ui.nature"/>
			</enablement>
		</navigatorContent>
		<commonFilter id="org.pika.lang.ui.outputs.filter" name="Files generated by Pika, beside their source" activeByDefault="true"
			description="Shows them only under their source." class="org.pika.lang.ui.explorer.NestedOutputFilter"/>
	</extension>
	<extension point="org.eclipse.ui.navigator.viewer">
		<viewerContentBinding viewerId="org.eclipse.ui.navigator.ProjectExplorer">
			<includes><contentExtension pattern="org.pika.lang.ui.outputs.*"/></includes>
		</viewerContentBinding>
	</extension>
	<extension point="org.eclipse.ui.newWizards">
		<category id="org.pika.lang.ui.wizards" name="Pika"/>
		<wizard id="org.pika.lang.ui.newProject" name="Pika Project" icon="icons/new-project.svg" category="org.pika.lang.ui.wizards" project="true"
			finalPerspective="org.pika.lang.ui.perspective" class="org.pika.lang.ui.wizards.NewProjectWizard">
			<description>Create a project with a working example and a C program that calls it.</description>
		</wizard>
		<wizard id="org.pika.lang.ui.newFile" name="Pika File" icon="icons/new-file.svg" category="org.pika.lang.ui.wizards" class="org.pika.lang.ui.wizards.NewFileWizard">
			<description>Create a Pika file.</description>
		</wizard>
	</extension>
	<extension point="org.eclipse.ui.perspectives">
		<perspective id="org.pika.lang.ui.perspective" name="Pika" icon="icons/pika.svg" class="org.pika.lang.ui.start.PikaPerspective"/>
	</extension>
	<extension point="org.eclipse.ui.perspectiveExtensions">
		<perspectiveExtension targetID="org.pika.lang.ui.perspective" editorOnboardingImage="icons/pika-large.svg"
			editorOnboardingText="Open a .pika file, or make one with File &gt; New &gt; Pika File.">
			<newWizardShortcut id="org.pika.lang.ui.newProject"/>
			<newWizardShortcut id="org.pika.lang.ui.newFile"/>
			<newWizardShortcut id="org.eclipse.ui.wizards.new.folder"/>
			<newWizardShortcut id="org.eclipse.ui.wizards.new.file"/>
			<viewShortcut id="org.pika.lang.ui.memory"/>
			<viewShortcut id="org.pika.lang.ui.derivation"/>
			<viewShortcut id="org.eclipse.ui.console.ConsoleView"/>
			<viewShortcut id="org.eclipse.ui.navigator.ProjectExplorer"/>
			<viewShortcut id="org.eclipse.ui.views.ContentOutline"/>
			<viewShortcut id="org.eclipse.ui.views.ProblemView"/>
			<viewShortcut id="org.eclipse.ui.views.ProgressView"/>
			<showInPart id="org.eclipse.ui.navigator.ProjectExplorer"/>
			<hiddenToolBarItem id="org.eclipse.debug.internal.ui.actions.DebugDropDownAction"/>
			<hiddenToolBarItem id="org.eclipse.debug.ui.commands.SkipAllBreakpoints"/>
		</perspectiveExtension>
	</extension>

	<!-- Settings and colours. -->
	<extension point="org.eclipse.ui.preferencePages">
		<page id="org.pika.lang.ui.preferences" name="Pika" class="org.pika.lang.ui.preferences.PikaPreferencePage"/>
	</extension>
	<extension point="org.eclipse.ui.themes">
		<themeElementCategory id="org.pika.lang.ui.colours" label="Pika"/>
		<colorDefinition id="org.pika.colour.keyword" label="Keywords" value="127,0,85" categoryId="org.pika.lang.ui.colours"/>
		<colorDefinition id="org.pika.colour.directive" label="Directives" value="140,100,0" categoryId="org.pika.lang.ui.colours"/>
		<colorDefinition id="org.pika.colour.comment" label="Comments" value="63,127,95" categoryId="org.pika.lang.ui.colours"/>
		<colorDefinition id="org.pika.colour.string" label="Strings" value="42,0,255" categoryId="org.pika.lang.ui.colours"/>
		<colorDefinition id="org.pika.colour.number" label="Numbers" value="20,80,200" categoryId="org.pika.lang.ui.colours"/>
		<colorDefinition id="org.pika.colour.type" label="Types" value="0,115,110" categoryId="org.pika.lang.ui.colours"/>
		<colorDefinition id="org.pika.colour.layout" label="Layouts" value="165,80,0" categoryId="org.pika.lang.ui.colours"/>
		<colorDefinition id="org.pika.colour.constructor" label="Constructors" value="115,50,170" categoryId="org.pika.lang.ui.colours"/>
		<colorDefinition id="org.pika.colour.function" label="Functions" value="25,85,165" categoryId="org.pika.lang.ui.colours"/>
		<colorDefinition id="org.pika.colour.variable" label="Variables" value="35,40,48" categoryId="org.pika.lang.ui.colours"/>
		<colorDefinition id="org.pika.colour.failure" label="Failures in the console" value="195,30,30" categoryId="org.pika.lang.ui.colours"/>
		<colorDefinition id="org.pika.colour.faint" label="Details and borders in the views" value="105,116,130" categoryId="org.pika.lang.ui.colours"/>
	</extension>
	<extension point="org.eclipse.e4.ui.css.swt.theme">
		<stylesheet uri="css/dark.css"><themeid refid="org.eclipse.e4.ui.css.theme.e4_dark"/></stylesheet>
	</extension>

	<!-- The stand-alone product. -->
	<extension point="org.eclipse.core.runtime.products" id="product">
		<product name="Pika" application="org.eclipse.ui.ide.workbench">
			<property name="appName" value="Pika"/>
			<property name="windowImages" value="icons/pika.svg,icons/pika-large.svg"/>
			<property name="aboutImage" value="icons/pika-large.svg"/>
			<property name="aboutText" value="Pika&#10;&#10;Functional programs over data layouts, compiled to C with a proof.&#10;&#10;Built on Eclipse and Xtext. The folder notices lists what is bundled."/>
			<property name="preferenceCustomization" value="plugin_customization.ini"/>
			<property name="lifeCycleURI" value="bundleclass://org.pika.lang.ui/org.pika.lang.ui.start.ProductStart"/>
			<property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
			<property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
		</product>
	</extension>
	<extension point="org.eclipse.ui.helpSupport">
		<helpUI class="org.pika.lang.ui.start.ManualHelp"/>
	</extension>
	<extension point="org.eclipse.ui.startup">
		<startup class="org.pika.lang.ui.start.FolderOpener"/>
	</extension>
</plugin>
