<item-submission>
  <!-- The steps of a stock submission. With no DTD, DSpace fails on white space inside a step-definition. -->
  <submission-map><name-map collection-handle="default" submission-name="traditional"/></submission-map>
  <step-definitions>
    <step-definition id="collection"><processing-class>org.dspace.app.rest.submit.step.CollectionStep</processing-class><type>collection</type></step-definition>
    <step-definition id="traditionalpageone"><processing-class>org.dspace.app.rest.submit.step.DescribeStep</processing-class><type>submission-form</type></step-definition>
    <step-definition id="traditionalpagetwo"><processing-class>org.dspace.app.rest.submit.step.DescribeStep</processing-class><type>submission-form</type></step-definition>
    <step-definition id="upload"><processing-class>org.dspace.app.rest.submit.step.UploadStep</processing-class><type>upload</type></step-definition>
    <step-definition id="license"><processing-class>org.dspace.app.rest.submit.step.LicenseStep</processing-class><type>license</type></step-definition>
  </step-definitions>
  <submission-definitions>
    <submission-process name="traditional">
      <step id="collection"/><step id="traditionalpageone"/><step id="traditionalpagetwo"/><step id="upload"/><step id="license"/>
    </submission-process>
  </submission-definitions>
</item-submission>
