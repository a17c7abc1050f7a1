package pass.deposit.transport.invenio;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import pass.deposit.assembler.FileSet;
import pass.deposit.model.content.FileRole;
import pass.deposit.model.content.Warnings;
import pass.deposit.sandbox.Configs;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.http.HttpReply;
import tools.jackson.databind.node.ObjectNode;

/** Any answer is read, or refused in words, by each reader. The first byte chooses the status. No request is made. */
public final class InvenioReplyFuzz {
    private static final URI ADDRESS = URI.create("http://localhost/api/records/ab12c-3de45/draft");
    private static final List<Integer> STATUSES = List.of(200, 201, 302, 400, 403, 404, 410, 429, 500, 503);
    private static final ObjectNode SENT = Configs.object("""
            {"access": {"record": "public", "files": "public"}, "custom_fields": {"journal:journal": {"title": "Pond"}},
             "metadata": {"title": "Newts", "publisher": "Reed", "rights": [{"title": {"en": "Free"}, "link": "http://a.test"}],
               "creators": [{"person_or_org": {"family_name": "Kit", "identifiers": [{"scheme": "orcid", "identifier": "1"}]}}],
               "related_identifiers": [{"identifier": "10.5555/1", "relation_type": {"id": "isversionof"}}],
               "funding": [{"funder": {"name": "Reed Trust"}, "award": {"number": "7"}}]}}""");
    private static final List<FileSet.File> FILES =
            List.of(new FileSet.File("paper.pdf", 3, "abc", FileRole.MANUSCRIPT, null, null, 0));

    private InvenioReplyFuzz() {}

    private interface Reader {
        void read() throws TransportException;
    }

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length == 0) {
            return;
        }
        InvenioReply reply = reply(
                STATUSES.get(Math.floorMod(input[0] - '0', STATUSES.size())),
                Arrays.copyOfRange(input, 1, input.length));
        assertThat(reply.unanswered("it").kind() == Kind.REFUSED).isEqualTo(reply.refusesToken());
        assertThat(reply.unconfirmed("it").getMessage())
                .startsWith(ADDRESS + " answered")
                .hasSizeLessThan(6000);
        assertThat(Stream.of(reply.isSuccess(), reply.saysNoSuchId(), reply.saysUnpublished(), reply.saysRemoved()))
                .filteredOn(said -> said)
                .hasSizeLessThan(2);

        ObjectNode draft = SENT.deepCopy();
        RefusedValues refused = new RefusedValues(draft, new Warnings());
        refused.dropUnknownTerm(reply);
        readOrRefused(() -> refused.apply(reply));
        assertThat(draft.at("/metadata/title").asString("")
                        + draft.at("/metadata/creators/0/person_or_org/family_name")
                                .asString(""))
                .isEqualTo("NewtsKit");
        assertThat(draft.path("access")).isEqualTo(SENT.path("access"));

        readOrRefused(() -> CuratorWords.firstComment(reply.hits("the search")));
        readOrRefused(() -> reply.hits("the search").forEach(InvenioRecord::of));
        readOrRefused(() -> read(InvenioRecord.in(reply, null, "the request")));
    }

    private static void read(InvenioRecord record) throws TransportException {
        assertThat(StagedDraft.idIn("http://localhost" + InvenioRecord.draftPath(record.id())))
                .contains(record.id());
        assertThat(record.marks()).allMatch(mark -> mark.text().startsWith("pass-deposit:"));
        assertThat(record.page() == null || record.state() == InvenioRecord.State.PUBLISHED)
                .isTrue();
        ReadBack readBack = new ReadBack(record, new Warnings());
        readBack.compareValues(SENT);
        readOrRefused(() -> readBack.requireFiles(FILES));
        AccessRule.require(SENT.path("access"), record);
    }

    private static void readOrRefused(Reader reader) {
        try {
            reader.read();
        } catch (TransportException refusal) {
            assertThat(refusal.getMessage()).isNotBlank().hasSizeLessThan(6000);
        }
    }

    private static InvenioReply reply(int status, byte[] body) {
        Map<String, Object> answers = Map.of(
                "statusCode",
                status,
                "uri",
                ADDRESS,
                "request",
                HttpRequest.newBuilder(ADDRESS).build(),
                "headers",
                HttpHeaders.of(Map.of(), (name, value) -> true));
        HttpResponse<?> response = (HttpResponse<?>) Proxy.newProxyInstance(
                InvenioReplyFuzz.class.getClassLoader(),
                new Class<?>[] {HttpResponse.class},
                (proxy, method, arguments) -> answers.get(method.getName()));
        return new InvenioReply(new HttpReply(response, body, UnaryOperator.identity()));
    }
}
