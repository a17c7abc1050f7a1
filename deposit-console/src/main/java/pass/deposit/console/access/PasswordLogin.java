package pass.deposit.console.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.authentication.WebAuthenticationDetails;
import pass.deposit.model.content.Text;

/** Checks the login form against the accounts. While an address must wait, not even the right password is looked at. */
final class PasswordLogin implements AuthenticationProvider {
    private static final Logger LOG = LoggerFactory.getLogger(PasswordLogin.class);

    private final List<AccessSettings.Account> accounts;
    private final LoginThrottle throttle;

    /** The try came too soon after wrong ones. */
    static final class TooSoonException extends AuthenticationException {
        private static final long serialVersionUID = 1;
        final long seconds;

        TooSoonException(Duration wait) {
            super("Too many wrong passwords");
            seconds = wait.plusMillis(999).toSeconds();
        }
    }

    PasswordLogin(List<AccessSettings.Account> accounts, LoginThrottle throttle) {
        this.accounts = accounts;
        this.throttle = throttle;
    }

    @Override
    public Authentication authenticate(Authentication form) {
        String address =
                form.getDetails() instanceof WebAuthenticationDetails web ? Text.brief(web.getRemoteAddress(), 60) : "";
        throttle.begin(address).ifPresent(wait -> {
            throw new TooSoonException(wait);
        });
        AccessSettings.Account account =
                accounts.stream().filter(known -> fits(form, known)).findFirst().orElse(null);
        if (account == null) {
            // The name is left out, since people type their password there by mistake.
            LOG.warn("Console: wrong user name or password from {}", address);
            throw new BadCredentialsException("Wrong user name or password");
        }
        if (account.role() == Role.MANAGER) {
            throttle.succeeded(address);
        } else {
            // Otherwise a viewer could log in between guesses at the manager's password, and never have to wait.
            throttle.takeBackOneTry(address);
        }
        return UsernamePasswordAuthenticationToken.authenticated(account.user(), null, List.of(account.role()));
    }

    private static boolean fits(Authentication form, AccessSettings.Account account) {
        boolean rightUser = same(form.getName(), account.user());
        boolean rightPassword =
                same(String.valueOf(form.getCredentials()), account.password().reveal());
        return rightUser && rightPassword;
    }

    /** The time that this takes depends on the length of the first alone. */
    private static boolean same(String given, String expected) {
        return MessageDigest.isEqual(given.getBytes(UTF_8), expected.getBytes(UTF_8));
    }

    @Override
    public boolean supports(Class<?> authentication) {
        return UsernamePasswordAuthenticationToken.class.isAssignableFrom(authentication);
    }
}
