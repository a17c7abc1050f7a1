<error href="http://purl.org/net/sword/error/ErrorContent"><summary>No</summary><p><b>Message</b> Bad</p><pre>Cause</pre></error>
