<input-forms>
  <!-- The pages of a stock form, with the fields that it requires. SWORD uses no form, but the REST API shows a draft through one. -->
  <form-definitions>
    <form name="traditionalpageone">
      <row><field><dc-schema>dc</dc-schema><dc-element>title</dc-element><repeatable>false</repeatable><label>Title</label><input-type>onebox</input-type><hint/><required>Give a value.</required></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>contributor</dc-element><dc-qualifier>author</dc-qualifier><repeatable>true</repeatable><label>Author</label><input-type>onebox</input-type><hint/></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>date</dc-element><dc-qualifier>issued</dc-qualifier><repeatable>false</repeatable><label>Issued</label><input-type>date</input-type><hint/><required>Give a value.</required></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>type</dc-element><repeatable>true</repeatable><label>Type</label><input-type value-pairs-name="common_types">dropdown</input-type><hint/><required>Give a value.</required></field></row>
    </form>
    <form name="traditionalpagetwo">
      <row><field><dc-schema>dc</dc-schema><dc-element>description</dc-element><dc-qualifier>abstract</dc-qualifier><repeatable>false</repeatable><label>Abstract</label><input-type>textarea</input-type><hint/></field></row>
    </form>
    <form name="bitstream-metadata">
      <row><field><dc-schema>dc</dc-schema><dc-element>title</dc-element><repeatable>false</repeatable><label>Title</label><input-type>onebox</input-type><hint/><required>Give a value.</required></field></row>
    </form>
  </form-definitions>
  <form-value-pairs>
    <value-pairs value-pairs-name="common_types" dc-term="type">
      <pair><displayed-value>Article</displayed-value><stored-value>Article</stored-value></pair>
    </value-pairs>
  </form-value-pairs>
</input-forms>
