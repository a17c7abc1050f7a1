<input-forms>
  <form-definitions>
    <!-- The fields of the three stock forms. The drop-down lists are shorter. -->
    <form name="traditionalpageone">
      <row><field><dc-schema>dc</dc-schema><dc-element>contributor</dc-element><dc-qualifier>author</dc-qualifier><label>Author</label><input-type>onebox</input-type><repeatable>true</repeatable><hint/></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>title</dc-element><label>Title</label><input-type>onebox</input-type><repeatable>false</repeatable><hint/><required>Give a value.</required></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>title</dc-element><dc-qualifier>alternative</dc-qualifier><label>Other titles</label><input-type>onebox</input-type><repeatable>true</repeatable><hint/></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>date</dc-element><dc-qualifier>issued</dc-qualifier><label>Issued</label><input-type>date</input-type><repeatable>false</repeatable><hint/><required>Give a value.</required></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>publisher</dc-element><label>Publisher</label><input-type>onebox</input-type><repeatable>false</repeatable><hint/></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>identifier</dc-element><dc-qualifier>citation</dc-qualifier><label>Citation</label><input-type>onebox</input-type><repeatable>false</repeatable><hint/></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>relation</dc-element><dc-qualifier>ispartofseries</dc-qualifier><label>Series</label><input-type>series</input-type><repeatable>true</repeatable><hint/></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>identifier</dc-element><label>Identifiers</label><input-type value-pairs-name="common_identifiers">qualdrop_value</input-type><repeatable>true</repeatable><hint/></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>type</dc-element><label>Type</label><input-type value-pairs-name="common_types">dropdown</input-type><repeatable>true</repeatable><hint/><required>Give a value.</required></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>language</dc-element><dc-qualifier>iso</dc-qualifier><label>Language</label><input-type value-pairs-name="common_iso_languages">dropdown</input-type><repeatable>false</repeatable><hint/></field></row>
    </form>
    <form name="traditionalpagetwo">
      <row><field><dc-schema>dc</dc-schema><dc-element>subject</dc-element><label>Keywords</label><input-type>tag</input-type><repeatable>true</repeatable><hint/></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>description</dc-element><dc-qualifier>abstract</dc-qualifier><label>Abstract</label><input-type>textarea</input-type><repeatable>false</repeatable><hint/></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>description</dc-element><dc-qualifier>sponsorship</dc-qualifier><label>Sponsors</label><input-type>textarea</input-type><repeatable>false</repeatable><hint/></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>description</dc-element><label>Description</label><input-type>textarea</input-type><repeatable>false</repeatable><hint/></field></row>
    </form>
    <form name="bitstream-metadata">
      <row><field><dc-schema>dc</dc-schema><dc-element>title</dc-element><label>Title</label><input-type>onebox</input-type><repeatable>false</repeatable><hint/><required>Give a value.</required></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>description</dc-element><label>Description</label><input-type>textarea</input-type><repeatable>true</repeatable><hint/></field></row>
    </form>
    <!-- A site's own form, with fields for the DOI, ORCIDs and the licence. -->
    <form name="manuscript">
      <row><field><dc-schema>dc</dc-schema><dc-element>title</dc-element><label>Title</label><input-type>onebox</input-type><repeatable>false</repeatable><hint/><required>Give a value.</required></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>contributor</dc-element><dc-qualifier>author</dc-qualifier><label>Author</label><input-type>onebox</input-type><repeatable>true</repeatable><hint/><required>Give a value.</required></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>date</dc-element><dc-qualifier>issued</dc-qualifier><label>Issued</label><input-type>date</input-type><repeatable>false</repeatable><hint/></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>identifier</dc-element><dc-qualifier>doi</dc-qualifier><label>DOI</label><input-type>onebox</input-type><repeatable>false</repeatable><hint/></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>description</dc-element><dc-qualifier>abstract</dc-qualifier><label>Abstract</label><input-type>textarea</input-type><repeatable>false</repeatable><hint/></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>description</dc-element><dc-qualifier>sponsorship</dc-qualifier><label>Sponsors</label><input-type>onebox</input-type><repeatable>true</repeatable><hint/></field></row>
      <row><field><dc-schema>local</dc-schema><dc-element>contributor</dc-element><dc-qualifier>orcid</dc-qualifier><label>ORCIDs</label><input-type>onebox</input-type><repeatable>true</repeatable><hint/></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>rights</dc-element><label>Licence</label><input-type>onebox</input-type><repeatable>true</repeatable><hint/></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>rights</dc-element><dc-qualifier>uri</dc-qualifier><label>Licence address</label><input-type>onebox</input-type><repeatable>true</repeatable><hint/></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>identifier</dc-element><dc-qualifier>govdoc</dc-qualifier><label>Number</label><input-type>onebox</input-type><repeatable>true</repeatable><hint/><regex>[0-9]+</regex></field></row>
      <row><field><dc-schema>local</dc-schema><dc-element>funding</dc-element><dc-qualifier>award</dc-qualifier><label>Not in the registry</label><input-type>onebox</input-type><repeatable>true</repeatable><hint/></field></row>
    </form>
    <!-- A form that fits a Submission badly. It requires keywords, and more of books and of reviewers. -->
    <form name="awkward">
      <row><field><dc-schema>dc</dc-schema><dc-element>title</dc-element><label>Title</label><input-type>onebox</input-type><repeatable>false</repeatable><hint/><required>Give a value.</required></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>contributor</dc-element><dc-qualifier>author</dc-qualifier><label>Authors</label><input-type>onebox</input-type><repeatable>false</repeatable><hint/></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>type</dc-element><label>Type</label><input-type value-pairs-name="own_types">dropdown</input-type><repeatable>false</repeatable><hint/></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>subject</dc-element><label>Keywords</label><input-type>tag</input-type><repeatable>true</repeatable><hint/><required>Give a value.</required></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>identifier</dc-element><dc-qualifier>isbn</dc-qualifier><label>ISBN</label><input-type>onebox</input-type><repeatable>false</repeatable><hint/><required>Give a value.</required><type-bind>book</type-bind></field></row>
      <row><field><dc-schema>dc</dc-schema><dc-element>description</dc-element><dc-qualifier>sponsorship</dc-qualifier><label>Sponsors</label><input-type>onebox</input-type><repeatable>false</repeatable><hint/><required>Give a value.</required><visibility>workflow</visibility></field></row>
    </form>
  </form-definitions>
  <form-value-pairs>
    <value-pairs value-pairs-name="common_types" dc-term="type">
      <pair><displayed-value>Article</displayed-value><stored-value>Article</stored-value></pair>
      <pair><displayed-value>Book</displayed-value><stored-value>Book</stored-value></pair>
      <pair><displayed-value>Preprint</displayed-value><stored-value>Preprint</stored-value></pair>
      <pair><displayed-value>Other</displayed-value><stored-value>Other</stored-value></pair>
    </value-pairs>
    <value-pairs value-pairs-name="own_types" dc-term="type">
      <pair><displayed-value>Book</displayed-value><stored-value>book</stored-value></pair>
      <pair><displayed-value>Journal Article</displayed-value><stored-value>journal-article</stored-value></pair>
    </value-pairs>
    <value-pairs value-pairs-name="common_identifiers" dc-term="identifier">
      <pair><displayed-value>ISSN</displayed-value><stored-value>issn</stored-value></pair>
      <pair><displayed-value>Other</displayed-value><stored-value>other</stored-value></pair>
      <pair><displayed-value>ISMN</displayed-value><stored-value>ismn</stored-value></pair>
      <pair><displayed-value>Government document</displayed-value><stored-value>govdoc</stored-value></pair>
      <pair><displayed-value>URI</displayed-value><stored-value>uri</stored-value></pair>
      <pair><displayed-value>ISBN</displayed-value><stored-value>isbn</stored-value></pair>
    </value-pairs>
    <value-pairs value-pairs-name="common_iso_languages" dc-term="language_iso">
      <pair><displayed-value>English</displayed-value><stored-value>en</stored-value></pair>
      <pair><displayed-value>Other</displayed-value><stored-value>other</stored-value></pair>
    </value-pairs>
  </form-value-pairs>
</input-forms>
