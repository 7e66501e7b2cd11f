<?xml version="1.0" encoding="UTF-8"?>
<!-- GeoServer loads the file of this name from every jar. It must name no class of the WPS extension, which may be absent. -->
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd">
  <bean id="twinlineUndeployment" class="org.twinline.process.limits.Undeployment" destroy-method="close"/>

  <bean id="twinlineStatus" class="org.geoserver.platform.ModuleStatusImpl">
    <property name="module" value="twinline"/>
    <property name="name" value="Twinline"/>
    <property name="component" value="WPS processes and a store for separated least-cost routes"/>
    <property name="version" value="#{T(org.twinline.gis.report.Version).NUMBER}"/>
    <property name="available" value="true"/>
    <property name="enabled" value="true"/>
  </bean>

  <!-- The status page of GeoServer 3 fails on a module that has no category, and version 2 has no such property. This sets it where it exists. -->
  <bean id="twinlineStatusCategory" class="org.springframework.beans.factory.config.PropertyOverrideConfigurer">
    <property name="ignoreInvalidKeys" value="true"/>
    <property name="properties" value="twinlineStatus.category=COMMUNITY"/>
  </bean>
</beans>
