<?xml version="1.0" encoding="UTF-8"?>
<!--
  Stands in for the schema of DSpace's search core, which is in no Maven artifact. It splits a metadata field into words
  by the same steps, less the lists of stop words and synonyms. What only facets and browsing need is left out.
-->
<schema name="discovery" version="1.5">
  <uniqueKey>search.uniqueid</uniqueKey>

  <field name="search.uniqueid" type="exact"/>
  <field name="search.resourceid" type="exact"/>
  <field name="search.resourcetype" type="exact"/>
  <field name="withdrawn" type="exact"/>
  <field name="discoverable" type="exact"/>
  <field name="read" type="exact" multiValued="true"/>
  <field name="SolrIndexer.lastIndexed" type="time"/>
  <field name="lastModified" type="time"/>
  <field name="search_text" type="words" stored="false"/>
  <dynamicField name="*" type="words"/>
  <copyField source="*" dest="search_text"/>

  <fieldType name="exact" class="solr.StrField"/>
  <fieldType name="time" class="solr.DatePointField" docValues="true"/>
  <fieldType name="words" class="solr.TextField" multiValued="true" positionIncrementGap="100">
    <analyzer type="index">
      <tokenizer name="whitespace"/>
      <filter name="wordDelimiter" splitOnCaseChange="1" catenateWords="1" catenateNumbers="1"/>
      <filter name="icuFolding"/>
      <filter name="snowballPorter" language="English"/>
      <filter name="removeDuplicates"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer name="whitespace"/>
      <filter name="wordDelimiter" splitOnCaseChange="1"/>
      <filter name="icuFolding"/>
      <filter name="snowballPorter" language="English"/>
      <filter name="removeDuplicates"/>
    </analyzer>
  </fieldType>
</schema>
