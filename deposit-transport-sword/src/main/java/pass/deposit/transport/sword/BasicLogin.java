package pass.deposit.transport.sword;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.Base64;
import pass.deposit.dspace.Provenance;
import pass.deposit.settings.Secret;

/** A user name and password, and the addresses that they are for. */
record BasicLogin(URI url, String username, Secret password) {
    String header() {
        return "Basic " + Base64.getEncoder().encodeToString((username + ":" + password.reveal()).getBytes(UTF_8));
    }

    String hideIn(String text) {
        return Provenance.withoutPeople(password.hideIn(text.replace(header(), "****")));
    }
}
