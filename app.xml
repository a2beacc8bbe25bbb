<?xml version="1.0" encoding="UTF-8"?>
<!-- The application's descriptor. The build fills in the names between at signs. -->
<app name="org.chainloom" origin="Chainloom" version="@version@" title="Chainloom" category="Traffic Engineering"
     url="/onos/chainloom/ui"
     featuresRepo="mvn:org.chainloom/chainloom/@version@/xml/features" features="chainloom">
    <description>@description@</description>
    <artifact>mvn:org.chainloom/chainloom/@version@</artifact>
</app>
