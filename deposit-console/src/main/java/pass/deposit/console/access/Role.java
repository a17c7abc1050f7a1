package pass.deposit.console.access;

import org.springframework.security.core.GrantedAuthority;

/** What someone who has logged in may do. */
public enum Role implements GrantedAuthority {
    MANAGER,
    /** May look and export. Changes nothing, and gets no manuscript's files, which may be under embargo. */
    VIEWER;

    @Override
    public String getAuthority() {
        return "ROLE_" + name();
    }
}
