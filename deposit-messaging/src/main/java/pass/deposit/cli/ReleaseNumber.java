package pass.deposit.cli;

import java.util.ResourceBundle;
import picocli.CommandLine.IVersionProvider;

/** The release, as the build wrote it into the jar. */
final class ReleaseNumber implements IVersionProvider {
    static String number() {
        return ResourceBundle.getBundle("version").getString("version");
    }

    @Override
    public String[] getVersion() {
        return new String[] {"deposit-services " + number()};
    }
}
