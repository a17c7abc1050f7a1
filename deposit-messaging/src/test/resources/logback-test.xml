<?xml version="1.0" encoding="UTF-8"?>
<!-- The servers in the tests' own JVM would log every connection that is broken on purpose. -->
<configuration>
  <root level="OFF"/>
</configuration>
