<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
	"https://checkstyle.org/dtds/configuration_1_3.dtd">
<module name="Checker">
	<property name="charset" value="UTF-8" />
	<module name="FileTabCharacter" />
	<module name="NewlineAtEndOfFile" />
	<module name="FileLength">
		<property name="max" value="400" />
	</module>
	<module name="LineLength">
		<property name="max" value="120" />
	</module>
	<module name="RegexpSingleline">
		<property name="format" value="\s+$" />
		<property name="message" value="Trailing white space." />
	</module>
	<module name="TreeWalker">
		<module name="AvoidStarImport" />
		<module name="RedundantImport" />
		<module name="UnusedImports" />
		<module name="UnusedLocalVariable" />
		<module name="NeedBraces" />
		<module name="LeftCurly" />
		<module name="OneStatementPerLine" />
		<module name="OneTopLevelClass" />
		<module name="ModifierOrder" />
		<module name="EmptyCatchBlock" />
		<module name="EqualsHashCode" />
		<module name="StringLiteralEquality" />
		<module name="SimplifyBooleanExpression" />
		<module name="TypeName" />
		<module name="MethodName" />
		<module name="ConstantName" />
		<module name="MemberName" />
		<module name="LocalVariableName" />
		<module name="ParameterName" />
		<module name="WhitespaceAfter" />
		<module name="MethodLength">
			<property name="max" value="60" />
		</module>
		<module name="ParameterNumber" />
		<module name="TodoComment">
			<property name="format" value="TODO|FIXME" />
		</module>
		<module name="MissingJavadocType" />
	</module>
</module>
