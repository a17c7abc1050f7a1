package pass.deposit.sandbox.dspace;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dspace.authorize.AuthorizeException;
import org.dspace.authorize.factory.AuthorizeServiceFactory;
import org.dspace.content.BitstreamFormat;
import org.dspace.content.Collection;
import org.dspace.content.Community;
import org.dspace.content.MetadataSchema;
import org.dspace.content.NonUniqueMetadataException;
import org.dspace.content.factory.ContentServiceFactory;
import org.dspace.core.Constants;
import org.dspace.core.Context;
import org.dspace.eperson.EPerson;
import org.dspace.eperson.Group;
import org.dspace.eperson.factory.EPersonServiceFactory;

/** Fills the empty database: registries, three accounts, and the collections 123456789/2 to /7. */
final class FirstContent {
    static final String ADMIN = "admin@example.org";

    /** Fields that a stock DSpace has, and those that a repository adds for embargoes and for ORCIDs. */
    private static final String FIELDS = """
            dc.title dc.contributor.author dc.description dc.description.abstract dc.description.provenance
            dc.identifier dc.identifier.doi dc.identifier.citation dc.identifier.other dc.identifier.uri
            dc.identifier.slug dc.date.issued dc.date.accessioned dc.date.available dc.date.updated dc.publisher
            dc.source dc.type dc.format dc.rights.license dspace.entity.type eperson.firstname eperson.lastname
            eperson.language eperson.phone workflow.step.inProgressUsers workflow.step.finishedUsers
            dc.title.alternative dc.description.sponsorship dc.identifier.issn dc.identifier.isbn dc.identifier.ismn
            dc.identifier.govdoc dc.subject dc.language.iso dc.relation.ispartofseries
            dc.rights dc.rights.uri dcterms.accessRights local.contributor.orcid local.embargo.terms local.embargo.lift""";

    private static final Map<String, String> FORMATS = Map.of(
            "Unknown",
            "application/octet-stream",
            "License",
            "text/plain; charset=utf-8",
            "PDF",
            "application/pdf",
            "CSV",
            "text/csv");

    private final ContentServiceFactory content = ContentServiceFactory.getInstance();
    private final EPersonServiceFactory people = EPersonServiceFactory.getInstance();
    private final Context context = new Context();

    private FirstContent() {}

    static void create() throws Exception {
        FirstContent first = new FirstContent();
        first.context.turnOffAuthorisationSystem();
        for (String field : FIELDS.split("\\s+", -1)) {
            first.registerField(Arrays.copyOf(field.split("\\.", -1), 3));
        }
        first.registerFormats();
        first.createCollections();
        first.context.complete();
    }

    private void registerField(String[] name) throws SQLException, AuthorizeException, NonUniqueMetadataException {
        MetadataSchema schema = content.getMetadataSchemaService().find(context, name[0]);
        if (schema == null) {
            schema = content.getMetadataSchemaService().create(context, name[0], "urn:sandbox:" + name[0]);
        }
        if (content.getMetadataFieldService().findByElement(context, schema, name[1], name[2]) == null) {
            content.getMetadataFieldService().create(context, schema, name[1], name[2], null);
        }
    }

    private void registerFormats() throws SQLException, AuthorizeException {
        var formats = content.getBitstreamFormatService();
        for (Map.Entry<String, String> known : FORMATS.entrySet()) {
            if (formats.findByShortDescription(context, known.getKey()) == null) {
                BitstreamFormat format = formats.create(context);
                format.setShortDescription(context, known.getKey());
                format.setMIMEType(known.getValue());
                if (known.getKey().matches("[A-Z]{3}")) {
                    format.setExtensions(List.of(known.getKey().toLowerCase(Locale.ROOT)));
                }
                formats.update(context, format);
            }
        }
    }

    private void createCollections() throws SQLException, AuthorizeException {
        var groups = people.getGroupService();
        var collections = content.getCollectionService();
        EPerson admin = account(ADMIN);
        EPerson depositor = account("depositor@example.org");
        account("outsider@example.org");
        Group administrators = groups.findByName(context, Group.ADMIN);
        groups.addMember(context, administrators, admin);
        context.setCurrentUser(admin);
        Community community = content.getCommunityService().create(null, context);
        content.getCommunityService().setMetadataSingleValue(context, community, "dc", "title", null, null, "Sandbox");
        content.getCommunityService().update(context, community);
        for (String name : List.of("Direct", "Reviewed", "Item access", "Own form", "Awkward form", "Closed")) {
            Collection collection = collections.create(context, community);
            collections.setMetadataSingleValue(context, collection, "dc", "title", null, null, name);
            groups.addMember(context, collections.createSubmitters(context, collection), depositor);
            if (name.equals("Reviewed")) {
                groups.addMember(context, collections.createWorkflowGroup(context, collection, 1), admin);
            }
            if (name.equals("Closed")) {
                var policies = AuthorizeServiceFactory.getInstance().getAuthorizeService();
                for (int action : List.of(Constants.DEFAULT_ITEM_READ, Constants.DEFAULT_BITSTREAM_READ)) {
                    policies.removePoliciesActionFilter(context, collection, action);
                    policies.addPolicy(context, collection, action, administrators);
                }
            }
            collections.update(context, collection);
        }
    }

    private EPerson account(String email) throws SQLException, AuthorizeException {
        var accounts = people.getEPersonService();
        EPerson person = accounts.create(context);
        person.setEmail(email);
        person.setFirstName(context, "Sandbox");
        person.setLastName(context, email.substring(0, email.indexOf('@')));
        person.setCanLogIn(true);
        accounts.setPassword(person, "test-password");
        accounts.update(context, person);
        return person;
    }
}
