package pass.deposit.console.access;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;

/** Keeps the user name of a failed login for the next form. It stays out of the address, since it may be a password. */
public final class TypedName {
    private static final String KEY = TypedName.class.getName();
    private static final int LONGEST = 200;

    private TypedName() {}

    static void keep(HttpServletRequest request) {
        String name = requireNonNullElse(request.getParameter("username"), "");
        request.getSession().setAttribute(KEY, name.length() <= LONGEST ? name : "");
    }

    /** It is empty if no login has just failed. */
    public static String take(HttpServletRequest request) {
        Object name = request.getSession().getAttribute(KEY);
        request.getSession().removeAttribute(KEY);
        return name instanceof String typed ? typed : "";
    }
}
