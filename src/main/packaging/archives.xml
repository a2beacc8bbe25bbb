<?xml version="1.0" encoding="UTF-8"?>
<!-- Lays out the deliverables from what Maven has built. Run by `mvn package`. -->
<project name="archives" default="all">
    <target name="all" depends="oar, planner, api"/>

    <filterset id="project">
        <filter token="version" value="${version}"/>
        <filter token="description" value="${summary}"/>
        <filter token="onos" value="${onos}"/>
    </filterset>

    <property name="bundle" location="${target}/chainloom-${version}.jar"/>
    <property name="stage" location="${target}/oar"/>
    <property name="artifact" value="m2/org/chainloom/chainloom/${version}/chainloom-${version}"/>

    <!-- An ONOS application archive: app.xml, and a Maven repository with the Karaf feature and the bundle. -->
    <macrodef name="oar">
        <attribute name="file"/>
        <attribute name="platform"/>
        <sequential>
            <delete file="${stage}/${artifact}.jar"/>
            <zip destfile="${stage}/${artifact}.jar" compress="false">
                <!-- Readers of a jar expect its manifest first. -->
                <zipfileset src="${bundle}" includes="META-INF/MANIFEST.MF"/>
                <zipfileset src="${bundle}" excludes="META-INF/MANIFEST.MF, natives/"/>
                <zipfileset src="${bundle}" includes="natives/ortools-@{platform}.jar"/>
            </zip>
            <delete file="@{file}"/>
            <zip destfile="@{file}" basedir="${stage}"/>
        </sequential>
    </macrodef>

    <!-- One for each platform, since a node has 5 s to fetch it from a peer, and natives are most of its size. -->
    <target name="oar" depends="linux-oars, own-oar, portable-oar"/>

    <target name="linux-oars">
        <delete dir="${stage}"/>
        <copy file="${root}/app.xml" todir="${stage}"><filterset refid="project"/></copy>
        <copy file="${root}/src/main/packaging/features.xml" tofile="${stage}/${artifact}-features.xml">
            <filterset refid="project"/>
        </copy>
        <oar file="${target}/chainloom-linux-x86-64.oar" platform="linux-x86-64"/>
        <oar file="${target}/chainloom-linux-aarch64.oar" platform="linux-aarch64"/>
        <condition property="own" value="linux-x86-64"><os name="Linux" arch="amd64"/></condition>
        <condition property="own" value="linux-aarch64"><os name="Linux" arch="aarch64"/></condition>
    </target>

    <target name="own-oar" if="own">
        <copy file="${target}/chainloom-${own}.oar" tofile="${target}/chainloom.oar" overwrite="true"/>
    </target>

    <!-- What is built on macOS or Windows may be meant for the lab there, or for an ONOS on Linux. -->
    <target name="portable-oar" unless="own">
        <oar file="${target}/chainloom.oar" platform="*"/>
    </target>

    <!-- What other applications compile against. `mvn install` puts it into the Maven repository. -->
    <target name="api">
        <property name="api" location="${target}/api/chainloom-api-${version}"/>
        <delete dir="${target}/api"/>
        <copy file="${root}/src/main/packaging/api.pom" tofile="${api}.pom"><filterset refid="project"/></copy>
        <jar destfile="${api}.jar" basedir="${target}/classes" includes="org/chainloom/api/">
            <metainf file="${root}/LICENSE"/>
        </jar>
        <jar destfile="${api}-sources.jar" basedir="${root}/src/main/java" includes="org/chainloom/api/"/>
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
            <tarfileset dir="${root}/docs"
                        includes="licences.md, planner.md, simulate.*, paper.md, engine.md, engine.svg"
                        prefix="chainloom-planner/docs"/>
            <tarfileset dir="${lib}" prefix="chainloom-planner/lib"/>
        </tar>
    </target>
</project>
