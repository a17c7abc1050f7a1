package pass.deposit.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.StringReader;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.springframework.beans.factory.config.YamlPropertiesFactoryBean;
import org.springframework.core.io.ByteArrayResource;
import org.yaml.snakeyaml.error.YAMLException;
import pass.deposit.config.Settings;
import pass.deposit.model.content.Text;
import pass.deposit.network.Proxies;
import pass.deposit.settings.Network;
import pass.deposit.settings.Variables;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.ssm.SsmClient;
import software.amazon.awssdk.services.ssm.SsmClientBuilder;
import software.amazon.awssdk.services.ssm.model.Parameter;

/** AWS Systems Manager's Parameter Store. The login comes from the SDK's usual chain, so also from a task's role. */
record ParameterStore(Variables variables) {
    private static final Pattern ADDRESS = Pattern.compile(
            "(?<path>/[\\w./-]*)(\\?prefix=(?<prefix>\\S*)|\\?extension=(?<format>(?i)properties|json|yaml))?");

    /** A name cannot hold brackets, so {@code list_0_} stands for {@code list[0]}. */
    private static final Pattern INDEX = Pattern.compile("_(\\d+)_(?=$|\\.|_\\d)");

    private static final String SPRING = "spring.cloud.aws.";

    /** All that lies under a path, by name. An exception's message follows the address, and quotes no parameter. */
    Map<String, Object> read(String address) throws IOException {
        Matcher parts = ADDRESS.matcher(address);
        if (!parts.matches()) {
            throw new IOException("is not a path such as /pass/deposit/, which ?prefix=NAME. or"
                    + " ?extension=properties, json or yaml may follow");
        }
        String path = parts.group("path");
        Map<String, Object> values = new HashMap<>();
        for (Parameter parameter : fetch(path)) {
            if (parts.group("format") == null) {
                values.put(requireNonNullElse(parts.group("prefix"), "") + name(parameter, path), parameter.value());
            } else {
                parse(parameter.value(), parts.group("format")).forEach((key, value) -> values.put("" + key, value));
            }
        }
        if (values.isEmpty()) {
            throw new IOException("has no parameters. Check the path, the account and AWS_REGION");
        }
        return values;
    }

    private static String name(Parameter parameter, String path) {
        String below = parameter.name().replaceFirst("^(" + Pattern.quote(path) + ")?/?", "");
        return INDEX.matcher(below.replace('/', '.')).replaceAll("[$1]");
    }

    private static Properties parse(String document, String format) throws IOException {
        try {
            if (format.equalsIgnoreCase("properties")) {
                Properties properties = new Properties();
                properties.load(new StringReader(document));
                return properties;
            }
            YamlPropertiesFactoryBean yaml = new YamlPropertiesFactoryBean();
            yaml.setResources(new ByteArrayResource(document.getBytes(UTF_8)));
            return requireNonNull(yaml.getObject());
        } catch (IllegalArgumentException | YAMLException e) {
            throw new IOException("has a parameter that is not valid " + format);
        }
    }

    private List<Parameter> fetch(String path) throws IOException {
        try (SsmClient ssm = client()) {
            return ssm
                    .getParametersByPathPaginator(
                            request -> request.path(path).recursive(true).withDecryption(true))
                    .stream()
                    .flatMap(page -> page.parameters().stream())
                    .toList();
        } catch (AwsServiceException e) {
            // Amazon's own words can quote the request, with its session token.
            throw new IOException("could not be read: AWS answered " + e.statusCode() + " "
                    + requireNonNullElse(e.awsErrorDetails().errorCode(), "with no code")
                    + ". The login needs ssm:GetParametersByPath there, and kms:Decrypt for a SecureString");
        } catch (SdkException | IllegalArgumentException e) {
            throw new IOException("could not be read: " + explain(e));
        }
    }

    /** Only the network's errors are quoted. A parser's would quote the answer. */
    private static String explain(RuntimeException failure) {
        if (String.valueOf(failure.getMessage()).contains("Unable to load credentials")) {
            return "there is no AWS login. Give the service a role, or set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY";
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SocketException
                    || cause instanceof InterruptedIOException
                    || cause instanceof UnknownHostException
                    || cause instanceof SSLException) {
                return "Parameter Store cannot be reached (" + Text.cause(cause)
                        + "). Check AWS_REGION and the network";
            }
        }
        return "no answer of Parameter Store came. Check the endpoint, and any proxy before it";
    }

    private SsmClient client() throws IOException {
        // Left to itself, the SDK would ask the machine's metadata service for the region.
        String region = firstSet(
                        SPRING + "parameterstore.region", SPRING + "region.static", "aws.region", "aws.default.region")
                .map(variables::text)
                .filter(given -> given.matches("[\\w-]+"))
                .orElseThrow(() -> new IOException("needs a region. Set AWS_REGION to one, such as us-east-1"));
        Network network = Settings.network(variables);
        SsmClientBuilder builder = SsmClient.builder()
                .region(Region.of(region))
                .httpClient(UrlConnectionHttpClient.create(url -> Proxies.awsRequest(network, url)));
        firstSet(SPRING + "parameterstore.endpoint", SPRING + "endpoint")
                .map(variables::url)
                .ifPresent(builder::endpointOverride);
        variables
                .optional(SPRING + "credentials.access-key")
                .map(key -> AwsBasicCredentials.create(key, variables.text(SPRING + "credentials.secret-key")))
                .ifPresent(login -> builder.credentialsProvider(StaticCredentialsProvider.create(login)));
        return builder.build();
    }

    private Optional<String> firstSet(String... properties) {
        return Stream.of(properties).filter(variables::isSet).findFirst();
    }
}
