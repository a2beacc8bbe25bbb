<?xml version="1.0" encoding="UTF-8"?>
<!-- What Karaf installs when ONOS activates the application. -->
<features xmlns="http://karaf.apache.org/xmlns/features/v1.2.0" name="chainloom-@version@">
    <feature name="chainloom" version="@version@" description="@description@">
        <bundle>mvn:org.chainloom/chainloom/@version@</bundle>
    </feature>
</features>
