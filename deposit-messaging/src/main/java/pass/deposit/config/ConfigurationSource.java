package pass.deposit.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.springframework.core.io.FileSystemResourceLoader;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.ResourceUtils;
import pass.deposit.http.RedirectFollower;
import pass.deposit.http.RedirectFollower.Hop;
import pass.deposit.model.content.Text;
import pass.deposit.network.Proxies;
import pass.deposit.settings.Address;
import pass.deposit.settings.Network;
import pass.deposit.settings.Urls;
import pass.deposit.settings.Variables;

/** Fetches repositories.json from a path, a Spring resource, a web address or S3. */
record ConfigurationSource(Variables variables, Network network) {
    static final String PROPERTY = "pass.deposit.repository.configuration";

    String name() {
        return builtIn().isPresent() ? "the built-in repositories.json" : Urls.withoutLogin(variables.text(PROPERTY));
    }

    /** A store may have repositories of its own, for a site that names no file. */
    private Optional<String> builtIn() {
        return variables.isSet(PROPERTY) ? Optional.empty() : variables.optional("pass.deposit.repository.built-in");
    }

    byte[] read() {
        try (InputStream file = open(variables.text(PROPERTY))) {
            return network.bounded(file).readAllBytes();
        } catch (NoSuchFileException | FileNotFoundException e) {
            throw Variables.mistake(PROPERTY, "there is no readable file " + name());
        } catch (IOException | InvalidPathException e) {
            throw Variables.mistake(
                    PROPERTY, name() + " could not be read (" + Urls.withoutLogin(Text.cause(e)) + ")" + proxyHint());
        }
    }

    private String proxyHint() {
        return variables.text(PROPERTY).matches("(?i)https?:.*")
                ? Proxies.hint(Address.read(variables, PROPERTY).url())
                : "";
    }

    private InputStream open(String location) throws IOException {
        if (builtIn().isPresent()) {
            return new ByteArrayInputStream(builtIn().get().getBytes(UTF_8));
        }
        if (location.matches("(?is)s3:.*")) {
            return new ByteArrayInputStream(new S3Object(variables, network).read(location));
        }
        if (location.matches("(?i)https?:.*")) {
            return download(Address.read(variables, PROPERTY));
        }
        if (!ResourceUtils.isUrl(location) && !location.startsWith("classpath*:")) {
            return Files.newInputStream(Path.of(location));
        }
        Resource[] found =
                new PathMatchingResourcePatternResolver(new FileSystemResourceLoader()).getResources(location);
        if (found.length == 0) {
            throw new NoSuchFileException(location);
        }
        return found[0].getInputStream();
    }

    private InputStream download(Address address) throws IOException {
        Hop<HttpURLConnection> last = RedirectFollower.follow(address.url(), Optional::of, url -> {
            HttpURLConnection request = network.request(url);
            if (address.authorization() != null && Urls.sameOrigin(url, address.url())) {
                request.setRequestProperty(
                        "Authorization", address.authorization().reveal());
            }
            Hop<HttpURLConnection> hop =
                    new Hop<>(url, request.getResponseCode(), request.getHeaderField("Location"), request);
            if (hop.status() != 200) {
                request.disconnect();
            }
            return hop;
        });
        if (last.status() != 200) {
            throw new IOException("the server answered " + last.status());
        }
        return last.reply().getInputStream();
    }
}
