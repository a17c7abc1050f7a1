package pass.deposit.transport.ftp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DropFolder;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FtpSite;
import pass.deposit.sandbox.Waiting;
import pass.deposit.transport.Finding;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportSession;
import pass.deposit.transport.contract.FileDropContract;
import pass.deposit.transport.contract.Plugins;
import tools.jackson.databind.node.ObjectNode;

class FtpContractIT extends FileDropContract {
    @AutoClose
    private FtpSite ftp;

    @BeforeEach
    void start() {
        // The address that PASV names is one on which nothing listens.
        ftp = new FtpSite(folder.resolve("ftp"), (listener, data) -> data.setPassiveExternalAddress("127.0.0.9"));
    }

    private static Transport via(FaultProxy proxy, Duration stallTimeout) {
        return Plugins.transport(Configs.ftp(proxy.port()), Plugins.context(stallTimeout, Map.of()));
    }

    @Override
    protected ObjectNode binding() {
        return Configs.ftp(ftp.port());
    }

    @Override
    protected DropFolder drop() {
        return ftp.folder();
    }

    @Override
    protected void denyQuestions() {
        ftp.hideFiles();
    }

    @ParameterizedTest
    @ValueSource(strings = {"421 Closing", "451 Local error", "502 Not implemented", "550 Permission denied"})
    void renameThatAGatewayPassesOnAndThenRefusesIsFound(String reply) throws TransportException {
        try (FaultProxy proxy = proxy()) {
            Staged staged = stage(FIRST);
            proxy.answerInstead("RNTO", reply);

            assertThatThrownBy(() -> with(through(proxy), session -> session.commit(staged)))
                    .isInstanceOf(TransportException.class);
            assertThat(inquire(staged)).isInstanceOf(Finding.Committed.class);
        }
        assertThat(List.of(finished(), unfinished())).containsExactly(1, 0);
    }

    @Test
    void folderHoldsTheDayInUtcAndLoginComesFirst() throws TransportException {
        commit(stage(FIRST));
        assertThat(drop().files())
                .containsExactly(drop().home().resolve("upload/2030-03-10").resolve(parcel.name()));
        assertThat(ftp.commands())
                .startsWith("USER " + FtpSite.USER, "PASS", "TYPE I")
                .contains("EPSV", "STOR " + parcel.name() + ".part");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "in/box/", "/"})
    void folderMayBeRelativeOrTheLoginsOwn(String directory) throws TransportException {
        with(binding().put("default-directory", directory), session -> session.commit(session.stage(parcel, FIRST)));
        assertThat(drop().files()).containsExactly(Path.of(drop().home().toString(), directory, parcel.name()));
    }

    @Test
    void activeModeIsUsedIfPassiveIsOff() throws TransportException {
        with(binding().put("use-pasv", "false"), session -> session.commit(session.stage(parcel, FIRST)));
        assertThat(finished()).isOne();
        assertThat(ftp.commands())
                .anyMatch(command -> command.matches("(PORT|EPRT) .*"))
                .doesNotContain("EPSV", "PASV");
    }

    @Test
    void oldServerWithNoEpsvNoSizeAndAWrongPasvAddressStillWorks() throws TransportException {
        ftp.refuse("EPSV", 502, "Not implemented");
        ftp.refuse("SIZE", 502, "Not implemented");
        Staged staged = stage(FIRST);
        assertThat(inquire(staged)).isEqualTo(new Finding.Waiting());
        commit(staged);
        assertThat(inquire(staged)).isInstanceOf(Finding.Committed.class);
    }

    @Test
    void replyCodeDecidesWhetherItIsTriedAgain() {
        ftp.refuse("STOR", 452, "Busy");
        assertThat(failure(binding()))
                .hasMessageContaining("452 Busy")
                .extracting("kind")
                .isEqualTo(Kind.UNAVAILABLE);
        ftp.refuse("PASS", 530, "No such password as " + FtpSite.PASSWORD);
        assertThat(failure(binding()))
                .hasMessageContaining("530 No such password as ****")
                .extracting("kind")
                .isEqualTo(Kind.REFUSED);
    }

    @Test
    void replyPastTheLimitIsGivenUp() {
        ftp.refuse("USER", 530, "x".repeat(5 << 20));
        assertThat(failure(binding())).hasMessageContaining("PASS_DEPOSIT_LIMITS_REPLY_BYTES");
    }

    @Test
    void serverThatIsSlowToConfirmALargeUploadIsWaitedFor() throws Exception {
        Files.write(parcel.spooled().file(), new byte[50 << 20]);
        repack(parcel.spooled().options());
        Duration stall = Waiting.stretched(Duration.ofSeconds(3));
        try (FaultProxy proxy = new FaultProxy(ftp.port())) {
            proxy.on(
                    FaultProxy.Moment.AFTER,
                    "^STOR",
                    FaultProxy.Effect.NONE,
                    () -> Waiting.pause(stall.plusSeconds(1)));
            try (TransportSession session = via(proxy, stall).open()) {
                session.commit(session.stage(parcel, FIRST));
            }
        }
        assertThat(finished()).isOne();
    }

    @Test
    void uploadThatTheServerStopsReadingTimesOut() throws IOException {
        try (RandomAccessFile large =
                        new RandomAccessFile(parcel.spooled().file().toFile(), "rw");
                FaultProxy proxy = new FaultProxy(ftp.port())) {
            large.setLength(200 << 20);
            repack(parcel.spooled().options());
            // Otherwise the upload would be resumed.
            ftp.refuse("REST", 502, "Not implemented");
            proxy.on(FaultProxy.Moment.DURING, "^STOR", FaultProxy.Effect.STALL);
            Duration stall = Waiting.stretched(Duration.ofSeconds(1));
            Transport impatient = via(proxy, stall);
            assertThatThrownBy(() -> impatient.open().stage(parcel, FIRST))
                    .hasMessageContaining("nothing moved for " + stall.toMillis() + " ms");
        }
    }

    @Test
    void pathThatAReplyRepeatsIsNotReadAsItsMeaning() {
        ftp.refuse("CWD", 550, "Denied");
        ftp.refuse("STOR", 553, "/tls/" + parcel.name() + ".part: Bad name");
        assertThat(failure(binding().put("default-directory", "/tls")))
                .hasMessageContaining("553")
                .hasMessageNotContaining("use-tls");
    }

    @Test
    void listingPastTheLimitStillProvesTheDataConnection() throws Exception {
        for (int file = 0; file < 100; file++) {
            Files.createFile(drop().home().resolve("x".repeat(200) + file));
        }
        TransportContext small =
                new TransportContext(Waiting.PATIENCE, Waiting.PATIENCE, 4096, "test-agent", name -> Optional.empty());
        try (TransportSession session = Plugins.transport(binding(), small).open()) {
            assertThat(session.check()).contains("a data connection works");
        }
    }
}
