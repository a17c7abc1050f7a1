package pass.deposit.store.passcore;

import com.amazon.sqs.javamessaging.ProviderConfiguration;
import com.amazon.sqs.javamessaging.SQSConnection;
import com.amazon.sqs.javamessaging.SQSConnectionFactory;
import com.amazon.sqs.javamessaging.SQSSession;
import com.google.common.collect.MapMaker;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.content.Text;
import pass.deposit.network.Proxies;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Network;
import pass.deposit.settings.Variables;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.interceptor.Context;
import software.amazon.awssdk.core.interceptor.ExecutionAttributes;
import software.amazon.awssdk.core.interceptor.ExecutionInterceptor;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.sqs.SqsClient;
import software.amazon.awssdk.services.sqs.SqsClientBuilder;
import software.amazon.awssdk.services.sqs.model.QueueDoesNotExistException;
import software.amazon.awssdk.services.sqs.model.ReceiveMessageRequest;
import software.amazon.awssdk.services.sqs.model.SqsException;

/** Amazon SQS. The login comes from the SDK's usual chain, so also from a task's role. */
final class SqsBroker implements MessageBroker {
    static final String ENDPOINT = "aws.sqs.endpoint.override";

    private static final Logger LOG = LoggerFactory.getLogger(SqsBroker.class);
    /** How long SQS holds a poll open when it has no message. */
    private static final Duration LONG_POLL = Duration.ofSeconds(20);

    private final String name;
    private final List<String> queues;
    private final SqsClient sqs;
    /** Weak, since the listeners drop a connection every second of an outage. */
    private final Set<SQSConnection> open =
            Collections.newSetFromMap(new MapMaker().weakKeys().makeMap());

    SqsBroker(Variables variables, Network network) {
        // Left to itself, the SDK would ask the machine's metadata service for the region.
        String region = variables
                .optional("aws.region")
                .or(() -> variables.optional("aws.default.region"))
                .filter(given -> given.matches("[\\w-]+"))
                .orElseThrow(() -> Variables.mistake(
                        "aws.region",
                        "expected the region of the SQS queues, such as us-east-1."
                                + " If pass-core uses Artemis, set SPRING_ARTEMIS_BROKER_URL instead"));
        queues = Stream.of("submission", "deposit")
                .map(queue -> variables
                        .optional("pass.deposit.queue." + queue + ".name")
                        .orElse(queue))
                .toList();
        Network polling = new Network(
                network.connectTimeout(),
                LONG_POLL.plus(network.connectTimeout()),
                network.replyLimit(),
                network.userAgent());
        SqsClientBuilder builder = SqsClient.builder()
                .region(Region.of(region))
                .httpClient(UrlConnectionHttpClient.create(url -> Proxies.awsRequest(polling, url)))
                .overrideConfiguration(settings -> settings.retryStrategy(retries -> retries.maxAttempts(2))
                        .addExecutionInterceptor(new OutageWatch()));
        Optional<URI> endpoint = variables.optional(ENDPOINT).map(given -> variables.url(ENDPOINT));
        endpoint.ifPresent(builder::endpointOverride);
        sqs = builder.build();
        name = endpoint.map(URI::toString).orElse("SQS in " + region);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public ConnectionFactory connections() {
        return new SQSConnectionFactory(new ProviderConfiguration().withNumberOfMessagesToPrefetch(0), sqs) {
            @Override
            public SQSConnection createConnection() throws JMSException {
                SQSConnection connection = super.createConnection();
                open.add(connection);
                return connection;
            }
        };
    }

    @Override
    public int acknowledgeMode() {
        return SQSSession.UNORDERED_ACKNOWLEDGE;
    }

    @Override
    public Optional<String> probe() {
        for (String queue : queues) {
            try {
                sqs.getQueueUrl(request -> request.queueName(queue));
            } catch (QueueDoesNotExistException e) {
                return Optional.of("it has no queue " + Text.quoted(queue)
                        + " that this login may use. The queues' names must be those that pass-core"
                        + " sends to: see PASS_DEPOSIT_QUEUE_SUBMISSION_NAME and PASS_DEPOSIT_QUEUE_DEPOSIT_NAME");
            } catch (SdkException e) {
                if (e instanceof SqsException refusal && refusal.statusCode() == 403) {
                    throw new ConfigurationException(name + " refused the login (" + Text.cause(e)
                            + "). Check the task's role, or AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY");
                }
                return Optional.of(Text.cause(e));
            }
        }
        return Optional.empty();
    }

    @Override
    public String variables() {
        return "AWS_REGION and " + Variables.variable(ENDPOINT);
    }

    /**
     * The library repeats a failed poll for ever, and tells no listener. Closing its connection makes the listeners
     * report the outage, count as not ready, and connect again.
     */
    private final class OutageWatch implements ExecutionInterceptor {
        private final AtomicReference<String> lastCause = new AtomicReference<>("");

        @Override
        public void onExecutionFailure(Context.FailedExecution failure, ExecutionAttributes attributes) {
            if (failure.request() instanceof ReceiveMessageRequest) {
                List<SQSConnection> broken = List.copyOf(open);
                open.removeAll(broken);
                String cause = Text.cause(failure.exception());
                if (!broken.isEmpty() && !cause.equals(lastCause.getAndSet(cause))) {
                    LOG.warn("A poll of {} failed: {}", name, cause);
                }
                // In another thread, since closing waits for the one that polls.
                broken.forEach(connection -> ForkJoinPool.commonPool().execute(() -> close(connection)));
            }
        }

        private void close(SQSConnection connection) {
            try {
                connection.close();
            } catch (JMSException e) {
                LOG.debug("A broken connection to {} did not close cleanly: {}", name, e.getMessage());
            }
        }
    }
}
