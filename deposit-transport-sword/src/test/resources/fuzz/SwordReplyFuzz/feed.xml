<feed xmlns="http://www.w3.org/2005/Atom"><category scheme="http://purl.org/net/sword/terms/state" term="urn:archived"/><entry><id>urn:1</id><title>Newts &amp; tea</title></entry></feed>
