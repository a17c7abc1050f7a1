package pass.deposit.transport.sword;

import java.util.Base64;
import pass.deposit.settings.Secret;
import java.net.URI;
import static java.nio.charset.StandardCharsets.UTF_8;
/** A user name and password, and the addresses that they are for. */
record Login(URI url, String username, Secret password) {
    String header() {
        return "Basic " + Base64.getEncoder().encodeToString((username + ":" + password.reveal()).getBytes(UTF_8));
    }

    String hideIn(String text) {
        return password.hideIn(text.replace(header(), "****"));
    }
}
