package pass.deposit.config;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pass.deposit.network.Proxies;
import pass.deposit.settings.Network;
import pass.deposit.settings.Variables;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Reads an {@code s3://bucket/key}. The login comes from the SDK's usual chain, so also from a task's role. */
record S3Object(Variables variables, Network network) {
    private static final Pattern ADDRESS = Pattern.compile("(?is)s3://([^/]+)/(.+)");
    private static final String ENDPOINT = "spring.cloud.aws.s3.endpoint";

    byte[] read(String address) throws IOException {
        Matcher parts = ADDRESS.matcher(address);
        if (!parts.matches()) {
            throw new IOException("expected s3://bucket/key");
        }
        try (S3Client s3 = client();
                InputStream object =
                        s3.getObject(request -> request.bucket(parts.group(1)).key(parts.group(2)))) {
            return network.bounded(object).readAllBytes();
        } catch (S3Exception e) {
            throw new IOException("S3 answered " + e.statusCode() + " "
                    + requireNonNullElse(e.awsErrorDetails().errorCode(), "")
                    + ". Check the bucket, the key and AWS_REGION, and that the login may get that object");
        } catch (SdkException | IllegalArgumentException e) {
            throw new IOException(e);
        }
    }

    private S3Client client() {
        // Left to itself, the SDK would ask the machine's metadata service for the region.
        String region = Stream.of("spring.cloud.aws.s3.region", "aws.region", "aws.default.region")
                .flatMap(property -> variables.optional(property).stream())
                .findFirst()
                .orElseThrow(() -> Variables.mistake(
                        "aws.region",
                        "expected the region of the bucket that holds repositories.json, such as us-east-1"));
        S3ClientBuilder builder = S3Client.builder()
                .region(Region.of(region))
                // Other servers that speak S3 refuse the checksum headers that the SDK sends unasked.
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
                .forcePathStyle(variables.flag("spring.cloud.aws.s3.path-style-access-enabled"))
                .httpClient(UrlConnectionHttpClient.create(url -> Proxies.awsRequest(network, url)));
        variables.optional(ENDPOINT).ifPresent(given -> builder.endpointOverride(variables.url(ENDPOINT)));
        return builder.build();
    }
}
