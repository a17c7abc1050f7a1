package pass.deposit.dspace;

import java.util.Map;
import pass.deposit.settings.Secret;

/**
 * An account at one DSpace.
 *
 * @param api the REST API's address, with no slash at its end
 * @param cures what an operator can do about a status, in the words of the binding that names this account
 */
public record DSpaceAccount(String api, String user, Secret password, Map<Integer, String> cures) {}
