package pass.deposit.config;

import java.util.List;
import java.util.Optional;
import pass.deposit.settings.Variables;

/** Finds the settings of PASS's own deposit services that are set and have no effect here. It never shows a value. */
public final class IgnoredSettings {
    private static final List<Rule> RULES = List.of(
            new Rule("(?!.*SKIP_DEPOSITS$)(PASS_TEST|TEST_DATA)_.+", "no job makes or removes test data", ""),
            new Rule("SPRING_CLOUD_AWS_S3_ENABLED", "an s3:// address of repositories.json is always read", ""),
            new Rule("PASS_JSONLD_CONTEXT", "no JSON-LD context is needed", ""),
            new Rule(
                    "PASS_DEPOSIT_TRANSPORT_SWORDV2_FOLLOW_?REDIRECTS",
                    "redirects are always followed, and a login goes only to its own address",
                    ""),
            new Rule("TRANSPORT_\\w+_DEPOSIT_TRANSPORT_.+", "a repository's settings are in repositories.json", ""),
            Rule.onlyFor(
                    "Fedora",
                    "FCREPO_(JMS_)?PORT|ES_PORT|PASS_ELASTICSEARCH_LIMIT|ACTIVEMQ_BROKER_URI"
                            + "|SPRING_ACTIVEMQ_(BROKER_URL|USER|PASSWORD)"),
            Rule.onlyFor(
                    "pass-core",
                    "PASS_STATUS_UPDATE_WINDOW_DAYS|PASS_DEPOSIT_RETRY_FAILED_ENABLED|PASS_REPO_VERIFY_CONNECT_TIMEOUT_MS"
                            + "|(PASS_TEST|TEST_DATA)_SKIP_DEPOSITS|AWS_SQS_ENDPOINT_OVERRIDE"
                            + "|SPRING_ARTEMIS_(BROKER_URL|USER|PASSWORD)"));

    /**
     * Settings that are ignored for one reason.
     *
     * @param variables a regular expression
     * @param readBy the store with which they do have an effect, if any
     */
    private record Rule(String variables, String reason, String readBy) {
        static Rule onlyFor(String store, String variables) {
            return new Rule(variables, "it is only for a PASS on " + store, store);
        }
    }

    private IgnoredSettings() {}

    /** A sentence for each. */
    public static List<String> describe(SpringVariables variables) {
        return variables
                .names()
                .flatMap(name -> describe(
                                Variables.variable(name), variables.store().name())
                        .stream()
                        .filter(sentence -> variables.isSet(name)))
                .distinct()
                .sorted()
                .toList();
    }

    private static Optional<String> describe(String variable, String store) {
        return RULES.stream()
                .filter(rule ->
                        variable.matches(rule.variables()) && !rule.readBy().equals(store))
                .findFirst()
                .map(rule -> variable + " is set, but has no effect: " + rule.reason());
    }
}
