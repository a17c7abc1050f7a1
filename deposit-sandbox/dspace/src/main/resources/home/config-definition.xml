<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <override>
    <system/>
    <properties fileName="dspace.cfg" encoding="UTF-8"/>
  </override>
</configuration>
