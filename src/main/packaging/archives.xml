<?xml version="1.0" encoding="UTF-8"?>
<!-- Lays out the two deliverables from what Maven has built. Run by `mvn package`. -->
<project name="archives" default="all">
    <target name="all" depends="oar, planner"/>

    <!-- An ONOS application archive: app.xml, and a Maven repository with the Karaf feature and the bundle. -->
    <target name="oar">
        <property name="stage" location="${target}/oar"/>
        <property name="artifact" value="m2/org/chainloom/chainloom/${version}/chainloom-${version}"/>
        <filterset id="project">
            <filter token="version" value="${version}"/>
            <filter token="description" value="${summary}"/>
        </filterset>
        <delete dir="${stage}"/>
        <copy file="${root}/app.xml" todir="${stage}"><filterset refid="project"/></copy>
        <copy file="${root}/src/main/packaging/features.xml" tofile="${stage}/${artifact}-features.xml">
            <filterset refid="project"/>
        </copy>
        <delete file="${target}/chainloom.oar"/>
        <zip destfile="${target}/chainloom.oar" compress="false">
            <fileset dir="${stage}"/>
            <zipfileset file="${target}/chainloom-${version}.jar" fullpath="${artifact}.jar"/>
        </zip>
    </target>

    <!-- The offline planner: the packages that know nothing of ONOS, beside their libraries. -->
    <target name="planner">
        <property name="lib" location="${target}/planner/lib"/>
        <delete dir="${lib}"/>
        <copy todir="${lib}" flatten="true">
            <restrict>
                <path refid="maven.runtime.classpath"/>
                <name name="*.jar"/>
            </restrict>
        </copy>
        <jar destfile="${lib}/chainloom-planner.jar" compress="false">
            <fileset dir="${target}/classes" includes="natives/, web/">
                <include name="org/chainloom/model/"/>
                <include name="org/chainloom/embed/"/>
                <include name="org/chainloom/text/"/>
                <include name="org/chainloom/format/"/>
                <include name="org/chainloom/planner/"/>
            </fileset>
            <manifest>
                <attribute name="Main-Class" value="org.chainloom.planner.Main"/>
                <attribute name="Implementation-Version" value="${version}"/>
            </manifest>
        </jar>
        <tar destfile="${target}/chainloom-planner.tar">
            <tarfileset dir="${root}" includes="bin/chainloom" prefix="chainloom-planner" filemode="755"/>
            <tarfileset dir="${root}" includes="LICENSE, examples/*.problem.json" prefix="chainloom-planner"/>
            <tarfileset dir="${root}/docs" includes="licences.md, planner.md, paper.md, engine.md, engine.svg"
                        prefix="chainloom-planner/docs"/>
            <tarfileset dir="${lib}" prefix="chainloom-planner/lib"/>
        </tar>
    </target>
</project>
