package pass.deposit.transport.sword;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.Base64;
import pass.deposit.settings.Secret;

/** A user name and password, and the addresses that they are for. */
record Login(URI url, String username, Secret password) {
    String header() {
        return "Basic " + Base64.getEncoder().encodeToString((username + ":" + password.reveal()).getBytes(UTF_8));
    }

    String hideIn(String text) {
        return password.hideIn(text.replace(header(), "****"));
    }
}
