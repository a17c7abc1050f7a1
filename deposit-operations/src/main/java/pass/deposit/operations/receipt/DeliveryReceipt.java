package pass.deposit.operations.receipt;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.ShippedFile;
import pass.deposit.operations.report.JsonReport;
import pass.deposit.settings.Urls;

/**
 * What went where and when. These names are those of its JSON, and are only ever added to. What is absent is not known.
 *
 * @param files absent if they are not on record. PASS's files of today are no proof of what was sent
 * @param notes sentences on what the receipt cannot show, and why
 */
public record DeliveryReceipt(
        Instant generated,
        URI deposit,
        Work paper,
        Delivery delivery,
        @Nullable List<ShippedFile> files,
        EmbargoTerms embargo,
        Custody audit,
        List<String> notes) {

    /** The paper, as PASS describes it now. */
    public record Work(
            @Nullable URI submission,
            @Nullable String title,
            @Nullable String doi,
            @Nullable String submitter,
            List<String> awards) {}

    /**
     * Where it went.
     *
     * @param item the address of the item
     */
    public record Delivery(
            String repository,
            String status,
            @Nullable Instant at,
            @Nullable TimeSource source,
            @Nullable String packageName,
            @Nullable String item,
            List<String> externalIds) {

        /** The item's address, only if a browser would take it for a web page. */
        @JsonIgnore
        public @Nullable String itemLink() {
            return Optional.ofNullable(item)
                    .flatMap(Urls::http)
                    .map(URI::toASCIIString)
                    .orElse(null);
        }
    }

    /** What the time of a delivery rests on. */
    public enum TimeSource {
        /** This service saw the delivery. */
        SERVICE,
        /** A person recorded it then. */
        PERSON,
        /** Other software created the Deposit then, as it did when it sent one. */
        CREATION
    }

    /** With no end there is no embargo, unless the source is unknown. */
    public record EmbargoTerms(@Nullable LocalDate end, EmbargoSource source) {}

    /** Whose word an embargo is. */
    public enum EmbargoSource {
        DELIVERED,
        PASS,
        UNKNOWN
    }

    /**
     * What audits have seen.
     *
     * @param lastWhole when the repository last listed each file with the size and digest that were delivered
     * @param lastDownloaded when each file was last read, and had the bytes that were delivered
     */
    public record Custody(
            @Nullable Instant last,
            @Nullable Instant lastWhole,
            @Nullable Instant lastDownloaded,
            List<Finding> findings) {}

    /** Something that is wrong with the item. Closing it does not put it right, so it is listed then too. */
    public record Finding(
            String attention,
            String detail,
            @Nullable Instant since,
            @Nullable Instant closed) {}

    public String toJson() {
        StringWriter out = new StringWriter();
        try {
            JsonReport.writeObject(
                    out,
                    json -> json.writePOJOProperty("generated", generated)
                            .writePOJOProperty("deposit", deposit)
                            .writePOJOProperty("paper", paper)
                            .writePOJOProperty("delivery", delivery)
                            .writePOJOProperty("files", files)
                            .writePOJOProperty("embargo", embargo)
                            .writePOJOProperty("audit", audit)
                            .writePOJOProperty("notes", notes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }
}
