<?xml version="1.0" encoding="UTF-8"?>
<!-- GeoServer loads the file of this name from every jar. -->
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd">
  <bean id="twinlineUndeployment" class="org.twinline.process.limits.Undeployment" destroy-method="close"/>
</beans>
