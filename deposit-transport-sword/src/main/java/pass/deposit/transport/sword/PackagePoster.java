package pass.deposit.transport.sword;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pass.deposit.assembler.Checksum;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.model.content.Text;
import pass.deposit.transport.LastCheck;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportException.Reach;

/**
 * Posts a package to its collection, and makes sure that it arrived undamaged.
 *
 * @param followedByRest whether the item will have to be found through the REST API
 * @param warnings gets a warning if the package could not be verified
 */
record PackagePoster(
        SwordSettings settings, SwordHttp http, RestFallback rest, boolean followedByRest, List<String> warnings) {
    private static final String UNVERIFIED =
            "The repository refused the package's checksum, and it was sent again without one. The"
                    + " repository does not show that it stored the same bytes, so compare the item's files with those in PASS.";

    /** Any status is returned. */
    SwordReply post(PostedPackage posted, Parcel parcel, boolean draft, LastCheck check) throws TransportException {
        PackageOptions options = parcel.spooled().options();
        Map<String, String> headers = new HashMap<>();
        headers.put("Content-Type", options.archive().mediaType());
        headers.put("Content-Disposition", "attachment; filename=" + posted.fileName());
        headers.put("Packaging", options.specification());
        headers.put("In-Progress", String.valueOf(draft));
        headers.put("Prefer", settings.askForReceipt() ? "return=representation" : "return=minimal");
        if (followedByRest) {
            // The REST API hides an embargoed item's package, so this is the only mark by which it can be found again.
            headers.put("Slug", posted.fileName());
        }
        String md5 = md5(parcel);
        headers.put("Content-MD5", md5);
        check.require();
        SwordReply reply = http.upload(posted.collection(), headers, parcel);
        // DSpace 8 shares one MD5 state between all its requests, so any other request during an upload gives a false
        // mismatch. A mismatch stores nothing.
        if (reply.isOwnRefusal() && reply.text().contains("ErrorChecksumMismatch")) {
            headers.remove("Content-MD5");
            check.require();
            // It stands even if this request gets no reply.
            warnings.add(UNVERIFIED);
            reply = http.upload(posted.collection(), headers, parcel);
            String kept = location(reply)
                    .flatMap(DSpaceAddress::of)
                    .flatMap(rest::keptMd5)
                    .orElse(null);
            if (md5.equalsIgnoreCase(kept)) {
                warnings.remove(UNVERIFIED);
            } else if (kept != null && draft) {
                throw new TransportException(
                        Kind.SERVER_ERROR,
                        posted.collection() + " has stored the package with the MD5 " + Text.quoted(kept)
                                + ", but it has " + md5 + ". Have DSpace's storage, and any proxy, checked");
            }
        }
        return reply;
    }

    static SwordReply orFail(SwordReply reply, Parcel parcel) throws TransportException {
        if (reply.status() == 500) {
            throw new TransportException(Kind.SERVER_ERROR, reply.describe("the package") + badPackage(parcel));
        }
        return reply.orFail("the package");
    }

    /** Registering the field alone would make the error go, and leave the files public. */
    private static String badPackage(Parcel parcel) {
        return ". DSpace also says this of a bad package: see its log"
                + (parcel.spooled().article().embargoEnd() == null
                        ? ""
                        : ". An embargo needs the assembler's embargo-field (local.embargo.terms by default) and a field"
                                + " for its end in DSpace's metadata registry, and also embargo.field.terms and"
                                + " embargo.field.lift set to those two in local.cfg. Without the settings the files"
                                + " would be public");
    }

    /** The edit address in a reply's Location header. */
    Optional<String> location(SwordReply reply) {
        return reply.location()
                .flatMap(to -> SwordHttp.resolve(reply.address(), to))
                .map(URI::toString)
                .map(settings::ownLink);
    }

    private static String md5(Parcel parcel) throws TransportException {
        try (InputStream bytes = parcel.open()) {
            return Checksum.MD5.of(bytes);
        } catch (IOException e) {
            throw new TransportException(Kind.UNAVAILABLE, "the spooled package could not be read", e)
                    .at(Reach.NOT_BEGUN);
        }
    }
}
