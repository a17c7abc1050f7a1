<?xml version="1.0" encoding="UTF-8"?>
<!-- Routes as loosely as real brokers do: every event goes to every queue. -->
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:context="http://www.springframework.org/schema/context"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd
                           http://www.springframework.org/schema/context http://www.springframework.org/schema/context/spring-context-3.0.xsd
                           http://activemq.apache.org/schema/core http://activemq.apache.org/schema/core/activemq-core.xsd">
  <context:property-placeholder/>
  <broker xmlns="http://activemq.apache.org/schema/core" brokerName="localhost" useJmx="false" dataDirectory="${fcrepo.home}/broker">
    <destinationInterceptors>
      <virtualDestinationInterceptor>
        <virtualDestinations>
          <compositeTopic name="fedora">
            <forwardTo>
              <queue physicalName="submission"/>
              <queue physicalName="deposit"/>
              <queue physicalName="index"/>
            </forwardTo>
          </compositeTopic>
        </virtualDestinations>
      </virtualDestinationInterceptor>
    </destinationInterceptors>
    <persistenceAdapter><kahaDB directory="${fcrepo.home}/broker" enableJournalDiskSyncs="false"/></persistenceAdapter>
    <plugins>
      <!-- Anonymous clients are let in. One that gives a name must give its password. -->
      <simpleAuthenticationPlugin anonymousAccessAllowed="true">
        <users><authenticationUser username="listener" password="broker-secret" groups="users"/></users>
      </simpleAuthenticationPlugin>
    </plugins>
    <transportConnectors>
      <transportConnector name="openwire" uri="tcp://127.0.0.1:${fcrepo.dynamic.jms.port}"/>
    </transportConnectors>
  </broker>
</beans>
