package pass.deposit.transport.sword;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.model.content.Text;
import pass.deposit.transport.CheckResult;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/** Tests what a deposit needs of a SWORD server, as far as that can be done with no deposit. */
record SwordCheck(SwordSettings settings, ServiceDocuments documents, SwordItems items) {
    /** The format is left out of the test if it is not known. */
    CheckResult run(ServiceDocument top, @Nullable PackageOptions format) throws TransportException {
        List<String> untested = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (URI address : settings.collections().all()) {
            ServiceDocument.Collection collection = documents.require(address, top);
            if (format == null || collection.packagings().isEmpty()) {
                untested.add("the packaging that " + address + " accepts, since it lists none");
            }
            if (format != null) {
                requireTakes(address, collection, format);
            }
        }
        String collection = settings.defaultCollection().toString();
        DSpaceAddress dspace = DSpaceAddress.unusedBeside(collection).orElse(null);
        if (dspace == null) {
            untested.add("drafts, links and embargoes, since this is no DSpace and only a deposit would show them");
        } else {
            items.restApiInPlaceOfLinks(collection)
                    .ifPresent(
                            api -> warnings.add("DSpace refuses its own SWORD links, so each package is posted in one"
                                    + " step and followed through " + api + ". " + DSpaceAddress.LINKS_CURE));
            checkEmbargoProof(dspace, untested, warnings);
        }
        untested.add("the import of a package");
        boolean mets = format != null && format.specification().equals(MetsTrimmer.PACKAGING);
        String fields = mets ? ", and packages have " + checkFields(collection, untested, warnings) : "";
        return new CheckResult("the service document lists " + collection + fields, untested, warnings);
    }

    private String checkFields(String collection, List<String> untested, List<String> warnings) {
        Optional<Set<String>> lacking = items.rest().unregisteredFields(collection);
        if (lacking.isEmpty()) {
            untested.add("whether the metadata registry has "
                    + String.join(", ", settings.optionalFields().names()) + ", since no REST API shows it");
        }
        lacking.orElse(Set.of())
                .forEach(field -> warnings.add("DSpace's metadata registry lacks " + field
                        + ", so it is left out of each package. Have it registered, or change the binding"));
        return settings.optionalFields().describe(lacking.orElse(Set.of()));
    }

    private static void requireTakes(URI address, ServiceDocument.Collection collection, PackageOptions format)
            throws TransportException {
        if (!collection.packagings().isEmpty() && !collection.packagings().contains(format.specification())) {
            throw new TransportException(
                    Kind.REFUSED,
                    address + " does not accept the packaging " + format.specification() + ". It accepts "
                            + Text.brief(collection.packagings().toString(), 600)
                            + ". Correct the assembler's specification in repositories.json");
        }
        if (!collection.takes(format.archive().mediaType())) {
            throw new TransportException(
                    Kind.REFUSED,
                    address + " does not accept " + format.archive().mediaType() + ". It accepts "
                            + Text.brief(collection.mediaRanges().toString(), 600)
                            + ". Correct the collection or the assembler's archive in repositories.json");
        }
    }

    private void checkEmbargoProof(DSpaceAddress dspace, List<String> untested, List<String> warnings) {
        untested.add(
                "whether embargo.field.terms is set in DSpace, which shows only once an embargoed item is archived");
        try {
            if (items.rest().locate(dspace).isEmpty()) {
                warnings.add("there is no REST API at " + dspace.restApis().get(0)
                        + ", so no embargo can be verified. Look at each embargoed item with no login");
            }
        } catch (TransportException e) {
            warnings.add(
                    "no embargo can be verified, so each embargoed Deposit will need attention: " + e.getMessage());
        }
    }
}
