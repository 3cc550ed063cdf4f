<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's job. These rules catch mistakes, and code that has grown too large to read. -->
<module name="Checker">
	<property name="charset" value="UTF-8"/>
	<property name="fileExtensions" value="java, xtend"/>
	<module name="FileLength"><property name="max" value="500"/></module>
	<module name="NewlineAtEndOfFile"/>
	<module name="RegexpSingleline">
		<property name="format" value="\b(TODO|FIXME|XXX)\b"/>
		<property name="message" value="Finish the work, or state the limit in the docs."/>
	</module>
	<module name="RegexpSingleline">
		<property name="fileExtensions" value="xtend"/>
		<property name="format" value="^\s*((private|protected|package|static|dispatch) )*def ((private|protected|package|static|dispatch) )*\w+\("/>
		<property name="message" value="Declare the method's result type."/>
	</module>
	<module name="RegexpSingleline">
		<property name="fileExtensions" value="xtend"/>
		<property name="format" value="^import (?!static extension ).*\*"/>
		<property name="message" value="Import each name."/>
	</module>
	<module name="TreeWalker">
		<module name="AvoidStarImport"/>
		<module name="RedundantImport"/>
		<module name="UnusedImports"/>

		<module name="LambdaParameterName"/>
		<module name="LocalVariableName"/>
		<module name="MemberName"/>
		<module name="PackageName"/>
		<module name="ParameterName"/>
		<module name="RecordComponentName"/>
		<module name="TypeName"/>

		<module name="MethodLength"><property name="max" value="80"/></module>
		<module name="NestedTryDepth"><property name="max" value="2"/></module>
		<module name="OneTopLevelClass"/>
		<module name="OuterTypeFilename"/>

		<module name="CovariantEquals"/>
		<module name="DefaultComesLast"/>
		<module name="EmptyCatchBlock"/>
		<module name="EmptyStatement"/>
		<module name="EqualsHashCode"/>
		<module name="FallThrough"/>
		<module name="ModifierOrder"/>
		<module name="NeedBraces"/>
		<module name="NoFinalizer"/>
		<module name="SimplifyBooleanExpression"/>
		<module name="SimplifyBooleanReturn"/>
		<module name="StringLiteralEquality"/>
		<module name="UpperEll"/>
	</module>
</module>
