<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
    <modelVersion>4.0.0</modelVersion>

    <groupId>org.chainloom</groupId>
    <artifactId>chainloom-lint</artifactId>
    <version>1.0.0</version>
    <packaging>pom</packaging>
    <description>
        The Java tools that bin/lint runs. They are apart from the app's pom because they need a newer Guava and JDK
        than ONOS has, and so that packaging never fetches them.
    </description>

    <dependencies>
        <dependency>
            <groupId>com.palantir.javaformat</groupId>
            <artifactId>palantir-java-format</artifactId>
            <version>2.103.0</version>
        </dependency>
        <dependency>
            <groupId>com.puppycrawl.tools</groupId>
            <artifactId>checkstyle</artifactId>
            <version>12.3.1</version>
        </dependency>
        <dependency>
            <groupId>com.google.errorprone</groupId>
            <artifactId>error_prone_core</artifactId>
            <version>2.42.0</version>
        </dependency>
    </dependencies>
</project>
