package pass.deposit.operations.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.DeliveryRecord;

class DepositDatesTest {
    private static final Instant NOVEMBER = Instant.parse("2026-11-20T10:00:00Z");
    private static final Instant DECEMBER = Instant.parse("2026-12-10T10:00:00Z");
    private static final DeliveryRecord NAMED = DeliveryRecord.orBlank(null).named("newts.tar.gz");
    private static final DeliveryRecord SENT = NAMED.delivered(NOVEMBER, "newts.tar.gz");

    private static DepositDates accepted(DeliveryRecord record) {
        URI id = URI.create("urn:any");
        return DepositDates.of(Deposit.blank(id, id, id).with(DepositStatus.ACCEPTED, record));
    }

    @Test
    void acceptanceHasTheTimeOfItsVerdictAndNotOfWhatCameAfter() {
        assertThat(accepted(SENT.observed("INFO", DECEMBER, "INFO")
                        .resolved(DECEMBER.plusSeconds(60), "as closed, by ines")))
                .isEqualTo(new DepositDates(NOVEMBER, false, DECEMBER));
        assertThat(accepted(SENT.resolved(DECEMBER, "as accepted, by ines")))
                .isEqualTo(new DepositDates(NOVEMBER, false, DECEMBER));
    }

    @Test
    void acceptanceWithNoVerdictIsDatedOnlyIfTheRepositoryNamedItsItemAtOnce() {
        assertThat(accepted(NAMED.delivered(NOVEMBER, "https://archive.example/1"))
                        .accepted())
                .isEqualTo(NOVEMBER);
        assertThat(accepted(SENT).accepted()).isNull();
        assertThat(accepted(null)).isEqualTo(new DepositDates(null, false, null));
    }

    @Test
    void deliveryThatAPersonRecordedIsToldApart() {
        assertThat(accepted(NAMED.delivered(DECEMBER, "as a person has seen")
                        .resolved(DECEMBER.plusMillis(1), "as accepted, by ines")))
                .isEqualTo(new DepositDates(DECEMBER, true, DECEMBER.plusMillis(1)));
    }

    @Test
    void itemThatIsArchivedOnArrivalIsAcceptedThatDayAlthoughItCanBePolled() {
        URI id = URI.create("urn:any");
        DeliveryRecord arrived = NAMED.delivered(NOVEMBER, "https://archive.example/1");
        Deposit pollable = Deposit.blank(id, id, id).withLinks("https://archive.example/api/1", null);

        assertThat(DepositDates.of(pollable.with(DepositStatus.ACCEPTED, arrived))
                        .accepted())
                .isEqualTo(NOVEMBER);
        assertThat(DepositDates.of(pollable.with(DepositStatus.ACCEPTED, arrived.pollFailed(DECEMBER, "no answer")))
                        .accepted())
                .isNull();
    }
}
