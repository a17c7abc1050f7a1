package pass.deposit.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import pass.deposit.model.Ids;
import pass.deposit.sandbox.DropFolder;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;
import tools.jackson.databind.node.ObjectNode;

class FilesystemContractIT extends FileDropContract {
    @Override
    DropFolder drop() {
        return new DropFolder(folder.resolve("packages"));
    }

    @Override
    ObjectNode binding() {
        return Configs.filesystem(drop().home());
    }

    @Override
    ObjectNode unreachable() {
        return Configs.filesystem(folder.resolve("not-mounted"));
    }

    @Override
    ObjectNode refused() {
        return Configs.filesystem(parcel.spooled().file());
    }

    @Test
    void packageIsAcceptedAtOnceUnderItsSubmissionsEncodedId() throws TransportException {
        Receipt receipt = with(
                unreachable().put("createIfMissing", "true"), session -> session.commit(session.stage(parcel, FIRST)));
        assertThat(receipt.accepted()).isTrue();
        assertThat(Path.of(receipt.item()))
                .hasFileName("http:%2F%2Ffedora.test%2Fsubmissions%2F" + Ids.lastSegment(submission))
                .hasSameBinaryContentAs(parcel.spooled().file());
    }

    @Test
    void overwriteReplacesAnEarlierFile() throws Exception {
        Files.writeString(drop().home().resolve(parcel.name()), "earlier");
        with(binding().put("overwrite", "true"), session -> session.commit(session.stage(parcel, FIRST)));
        assertThat(finished()).isOne();
    }
}
