package pass.deposit.transport.filesystem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.Fixtures;
import pass.deposit.assembler.archive.Packager;
import pass.deposit.assembler.simple.SimpleProvider;
import pass.deposit.model.record.ShippedFile;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.Configs;
import pass.deposit.transport.DeliveredItem;
import pass.deposit.transport.HeldFile;
import pass.deposit.transport.Holding;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.contract.HoldingQuestions;
import pass.deposit.transport.contract.TransportTrial;
import tools.jackson.databind.node.ObjectNode;

class FolderHoldingsTest extends TransportTrial {

    private String baseDir = "packages";
    private Path stored;

    @Override
    protected ObjectNode binding() {
        return Configs.filesystem(folder.resolve(baseDir)).put("createIfMissing", true);
    }

    private HoldingQuestions delivered() throws TransportException {
        Staged staged = stage(FIRST);
        stored = Path.of(commit(staged).item());
        return new HoldingQuestions(transport(binding()), new DeliveredItem(null, null, null, staged));
    }

    @ParameterizedTest
    @CsvSource({"ZIP, ZIP", "TAR, NONE", "TAR, GZIP"})
    void packageOfAnyFormatIsReadAndAFlippedBitGivesAResultAndNoError(String archive, String compression)
            throws Exception {
        Assembler assembler = new SimpleProvider()
                .create(Fixtures.setting("{\"options\": {\"archive\": \"%s\", \"compression\": \"%s\"}}"
                        .formatted(archive, compression)));
        parcel = new Parcel(
                new Packager(assembler, Fixtures.CONTENT, Long.MAX_VALUE)
                        .build(Fixtures.submission(Map.of()), "package", Fixtures.NOW, folder.resolve("built")),
                () -> true);
        ShippedFile sent = parcel.spooled().files().get(0);
        HoldingQuestions audit = delivered();

        assertThat(audit.held().files())
                .extracting(HeldFile::name, HeldFile::size, HeldFile::md5, HeldFile::sha256)
                .contains(tuple(sent.name(), sent.size(), sent.md5(), sent.sha256()));
        assertThat(audit.knownOnlyAt(stored.toUri().toString()).holding()).isEqualTo(audit.held());

        byte[] whole = Files.readAllBytes(stored);
        int noticed = 0;
        for (int at = 0; at < whole.length; at += whole.length < 1000 ? 1 : 9) {
            whole[at] ^= 0x10;
            Files.write(stored, whole);
            whole[at] ^= 0x10;
            boolean intact = audit.holding() instanceof Holding.Held held
                    && held.files().stream().anyMatch(file -> sent.sha256().equals(file.sha256()));
            noticed += intact ? 0 : 1;
        }
        assertThat(noticed).isGreaterThanOrEqualTo((int) sent.size() / 9);
    }

    @Test
    void packageThatIsCutShortIsDamagedEvenIfItsSizeIsNotOnRecord() throws Exception {
        HoldingQuestions audit = delivered();
        byte[] whole = Files.readAllBytes(stored);

        for (int size : new int[] {0, 3, whole.length / 2, whole.length - 1}) {
            Files.write(stored, Arrays.copyOf(whole, size));

            assertThat(audit.holding())
                    .isEqualTo(new Holding.Damaged("the package " + stored + " has " + size + " bytes, and "
                            + whole.length + " were delivered"));
            assertThat(audit.knownOnlyAt(stored.toUri().toString()).holding()).isInstanceOf(Holding.Damaged.class);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"packages", "days/%s"})
    void missingPackageIsGoneUnlessItIsCollectedOrItsFolderIsNotMounted(String base) throws Exception {
        baseDir = base;
        HoldingQuestions audit = delivered();
        Files.delete(stored);

        assertThat(audit.holding())
                .isInstanceOfSatisfying(
                        Holding.Gone.class,
                        gone -> assertThat(gone.detail()).contains(stored.toString(), "keepsPackages"));
        assertThat(transport(binding().put("keepsPackages", "false")).holding(audit.item()))
                .isEqualTo(new Holding.NothingToAsk("the package has been collected from the folder"));

        Files.delete(stored.getParent());
        assertThatThrownBy(audit::holding).hasMessageContaining("Mount it again");
        assertThat(stored.getParent()).as("an audit makes no folder").doesNotExist();
    }

    @Test
    void afterAChangeOfBaseDirOnlyTheNewFolderIsRead() throws Exception {
        HoldingQuestions before = delivered();
        baseDir = "moved";
        HoldingQuestions after = new HoldingQuestions(transport(binding()), before.item());
        assertThat(after.holding()).isInstanceOf(Holding.NothingToAsk.class);

        Files.move(stored.getParent(), folder.resolve(baseDir));

        assertThat(after.held().files()).isNotEmpty();
        assertThat(after.knownOnlyAt("https://example.org/item").holding()).isInstanceOf(Holding.NothingToAsk.class);
    }
}
