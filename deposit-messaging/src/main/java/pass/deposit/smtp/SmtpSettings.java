package pass.deposit.smtp;

import jakarta.mail.internet.InternetAddress;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import pass.deposit.model.content.Text;
import pass.deposit.network.Authorities;
import pass.deposit.settings.Secret;
import pass.deposit.settings.Variables;

/**
 * The {@code SPRING_MAIL_} variables, with the meaning that Spring Boot gives them, and the sender. Boot's own mail module
 * is not used, since it would add a health check by which a mail outage takes the service down.
 *
 * @param protocol {@code smtp} or {@code smtps}
 * @param properties for Jakarta Mail
 */
public record SmtpSettings(
        String protocol,
        String host,
        int port,
        @Nullable String username,
        Secret password,
        Map<String, String> properties,
        InternetAddress from) {
    private static final String FROM = "pass.deposit.notify.from";
    private static final String PORT = "spring.mail.port";
    private static final String PROTOCOL = "spring.mail.protocol";
    private static final String USERNAME = "spring.mail.username";
    private static final String PASSWORD = "spring.mail.password";
    private static final String BUNDLE = "spring.mail.ssl.bundle";

    public static SmtpSettings read(Variables variables, Environment environment) {
        String protocol = variables.optional(PROTOCOL).orElse("smtp").toLowerCase(Locale.ROOT);
        if (!protocol.matches("smtps?")) {
            throw Variables.mistake(PROTOCOL, "expected smtp or smtps, found " + Text.quoted(protocol));
        }
        if (variables.optional(BUNDLE).isPresent()) {
            throw Variables.mistake(
                    BUNDLE,
                    "bundles are not read. To trust an authority, set " + Variables.variable(Authorities.FILES));
        }
        String prefix = "mail." + protocol + ".";
        Map<String, String> properties = new HashMap<>(Binder.get(environment)
                .bind("spring.mail.properties", Bindable.mapOf(String.class, String.class))
                .orElseGet(Map::of));
        if (protocol.equals("smtps") || variables.flag("spring.mail.ssl.enabled")) {
            properties.put(prefix + "ssl.enable", "true");
        }
        String username = variables.optional(USERNAME).orElse(null);
        Secret password = variables.secret(PASSWORD);
        if (username != null && password.reveal().isEmpty()) {
            throw Variables.mistake(PASSWORD, "it needs a value, since SPRING_MAIL_USERNAME has one");
        }
        String usualPort = Boolean.parseBoolean(properties.get(prefix + "ssl.enable")) ? "465" : "25";
        return new SmtpSettings(
                protocol,
                host(variables),
                variables.optional(PORT).isPresent()
                        ? variables.port(PORT)
                        : Variables.of(Map.of(PORT, properties.getOrDefault(prefix + "port", usualPort)))
                                .port(PORT),
                username,
                password,
                Map.copyOf(properties),
                MailAddresses.require(FROM, needed(variables, FROM)));
    }

    /** Whether one of the protocol's switches is on, such as {@code starttls.required}. */
    boolean has(String name) {
        return Boolean.parseBoolean(properties.get("mail." + protocol + "." + name));
    }

    private static String host(Variables variables) {
        String host = needed(variables, "spring.mail.host");
        if (!host.matches("[\\w.-]+|\\[?[0-9a-fA-F]*:[0-9a-fA-F.]*:[0-9a-fA-F:.]*]?")) {
            throw Variables.mistake("spring.mail.host", "expected a host name alone, with no scheme, login or port");
        }
        return host;
    }

    private static String needed(Variables variables, String property) {
        return variables
                .optional(property)
                .orElseThrow(
                        () -> Variables.mistake(property, "it needs a value, since PASS_DEPOSIT_NOTIFY_TO is set"));
    }

    /** A property may be a proxy's password. */
    @Override
    public String toString() {
        return host + ":" + port;
    }
}
