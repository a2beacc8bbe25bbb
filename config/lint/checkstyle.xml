<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
        "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- What the formatter cannot decide. Layout is left to it. -->
<module name="Checker">
    <property name="charset" value="UTF-8"/>
    <module name="LineLength"><property name="max" value="120"/></module>
    <module name="FileLength"><property name="max" value="500"/></module>
    <module name="JavadocPackage"/>
    <module name="RegexpSingleline">
        <property name="format" value="\b(TO[D]O|FIX[M]E)\b|@Dis[a]bled\b"/>
        <property name="message" value="Finish the work or state the limit in the docs."/>
    </module>
    <module name="SuppressionSingleFilter">
        <property name="files" value="[\\/]src[\\/]test[\\/]"/>
        <property name="checks" value="JavadocPackage|MissingJavadocType|HideUtilityClassConstructor"/>
    </module>

    <module name="TreeWalker">
        <module name="AvoidStarImport"/>
        <module name="IllegalImport"/>
        <module name="RedundantImport"/>
        <module name="UnusedImports"/>

        <module name="PackageName"/>
        <module name="TypeName"/>
        <module name="MethodName"/>
        <module name="MemberName"/>
        <module name="ParameterName"/>
        <module name="LocalVariableName"/>
        <module name="ConstantName">
            <property name="format" value="^(log|[A-Z][A-Z0-9]*(_[A-Z0-9]+)*)$"/>
        </module>

        <module name="NeedBraces"/>
        <module name="EmptyCatchBlock"/>
        <module name="EmptyStatement"/>
        <module name="OneStatementPerLine"/>
        <module name="FallThrough"/>
        <module name="DefaultComesLast"/>
        <module name="EqualsHashCode"/>
        <module name="StringLiteralEquality"/>
        <module name="SimplifyBooleanExpression"/>
        <module name="SimplifyBooleanReturn"/>
        <module name="UnusedLocalVariable"/>
        <module name="ArrayTypeStyle"/>
        <module name="UpperEll"/>
        <module name="ModifierOrder"/>
        <module name="MethodLength"><property name="max" value="80"/></module>

        <module name="OneTopLevelClass"/>
        <module name="OuterTypeFilename"/>
        <module name="FinalClass"/>
        <module name="HideUtilityClassConstructor"/>
        <module name="MissingJavadocType"/>
        <module name="InvalidJavadocPosition"/>
    </module>
</module>
