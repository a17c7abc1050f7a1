package pass.deposit.network;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.security.Security;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.ManagerFactoryParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.TrustManagerFactorySpi;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;
import pass.deposit.settings.Variables;

/**
 * Adds a site's certificate authorities to those that the JVM trusts. Many libraries make an SSLContext of their own, so
 * setting the default one would miss them. All of them get their trust from a TrustManagerFactory, so it is added there.
 */
public final class Authorities {
    public static final String FILES = "pass.deposit.ca-files";
    private static final String PROVIDER = "SiteAuthorities";

    private Authorities() {}

    /** The certificates in the files that the setting names. */
    public static List<X509Certificate> read(Variables variables) {
        String names = variables.optional(FILES).orElse("");
        if (names.contains("-----BEGIN")) {
            throw Variables.mistake(FILES, "expected the paths of PEM files, not their text");
        }
        return Stream.of(names.split(","))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .flatMap(name -> new PemFile(name).certificates().stream())
                .distinct()
                .toList();
    }

    /** It has no effect on an SSLContext that has been made already. */
    public static void install(List<X509Certificate> added) {
        Security.removeProvider(PROVIDER);
        if (!added.isEmpty()) {
            String algorithm = TrustManagerFactory.getDefaultAlgorithm();
            Provider usual = Security.getProviders("TrustManagerFactory." + algorithm)[0];
            Security.insertProviderAt(new AddingProvider(algorithm, usual, added), 1);
        }
    }

    private static final class AddingProvider extends Provider {
        private static final long serialVersionUID = 1;

        AddingProvider(String algorithm, Provider usual, List<X509Certificate> added) {
            super(PROVIDER, "1", "Adds the authorities of " + Variables.variable(FILES));
            putService(new Service(this, "TrustManagerFactory", algorithm, AddingFactory.class.getName(), null, null) {
                @Override
                public Object newInstance(@Nullable Object parameter) throws NoSuchAlgorithmException {
                    return new AddingFactory(TrustManagerFactory.getInstance(algorithm, usual), added);
                }
            });
        }
    }

    /** It only lengthens the list of authorities. Every check of a certificate is still the JDK's own. */
    private static final class AddingFactory extends TrustManagerFactorySpi {
        private final TrustManagerFactory usual;
        private final List<X509Certificate> added;

        AddingFactory(TrustManagerFactory usual, List<X509Certificate> added) {
            this.usual = usual;
            this.added = added;
        }

        @Override
        protected void engineInit(@Nullable KeyStore given) throws KeyStoreException {
            usual.init(given);
            List<X509Certificate> all = new ArrayList<>(added);
            all.addAll(List.of(((X509TrustManager) usual.getTrustManagers()[0]).getAcceptedIssuers()));
            KeyStore both = KeyStore.getInstance("PKCS12");
            try {
                both.load(null, null);
            } catch (IOException | GeneralSecurityException e) {
                throw new KeyStoreException(e);
            }
            for (int index = 0; index < all.size(); index++) {
                both.setCertificateEntry(String.valueOf(index), all.get(index));
            }
            usual.init(both);
        }

        @Override
        protected void engineInit(ManagerFactoryParameters parameters) throws InvalidAlgorithmParameterException {
            usual.init(parameters);
        }

        @Override
        protected TrustManager[] engineGetTrustManagers() {
            return usual.getTrustManagers();
        }
    }
}
