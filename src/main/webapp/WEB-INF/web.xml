<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="http://java.sun.com/xml/ns/javaee" version="2.5">
    <display-name>Chainloom</display-name>

    <servlet>
        <servlet-name>chainloom</servlet-name>
        <servlet-class>org.glassfish.jersey.servlet.ServletContainer</servlet-class>
        <init-param>
            <param-name>javax.ws.rs.Application</param-name>
            <param-value>org.chainloom.rest.ChainloomApplication</param-value>
        </init-param>
        <init-param>
            <param-name>jersey.config.server.wadl.disableWadl</param-name>
            <param-value>true</param-value>
        </init-param>
        <load-on-startup>1</load-on-startup>
    </servlet>
    <servlet-mapping>
        <servlet-name>chainloom</servlet-name>
        <url-pattern>/*</url-pattern>
    </servlet-mapping>

    <!-- This lets ONOS's users in. Its AuthorizationFilter then keeps viewers from writing. -->
    <login-config>
        <auth-method>BASIC</auth-method>
        <realm-name>karaf</realm-name>
    </login-config>
    <security-role><role-name>viewer</role-name></security-role>
    <security-role><role-name>admin</role-name></security-role>
    <security-constraint>
        <web-resource-collection>
            <web-resource-name>Everything</web-resource-name>
            <url-pattern>/*</url-pattern>
        </web-resource-collection>
        <auth-constraint>
            <role-name>viewer</role-name>
            <role-name>admin</role-name>
        </auth-constraint>
    </security-constraint>
</web-app>
