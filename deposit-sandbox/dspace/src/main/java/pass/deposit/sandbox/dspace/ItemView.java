package pass.deposit.sandbox.dspace;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.dspace.authorize.factory.AuthorizeServiceFactory;
import org.dspace.content.Bitstream;
import org.dspace.content.Bundle;
import org.dspace.content.Item;
import org.dspace.content.MetadataValue;
import org.dspace.content.factory.ContentServiceFactory;
import org.dspace.core.Constants;
import org.dspace.core.Context;
import org.dspace.eperson.EPerson;
import org.dspace.xmlworkflow.factory.XmlWorkflowServiceFactory;
import org.jspecify.annotations.Nullable;

/** What DSpace holds for one item, read from its database. */
record ItemView(
        UUID id,
        String state,
        @Nullable String handle,
        String submitter,
        Map<String, List<String>> metadata,
        List<FileView> files,
        List<UUID> copies) {

    record FileView(String name, long size, String md5, boolean primary, boolean publicNow) {}

    static List<ItemView> withTitle(Context context, String start) throws SQLException, IOException {
        var content = ContentServiceFactory.getInstance();
        var title = content.getMetadataFieldService().findByElement(context, "dc", "title", null);
        List<ItemView> found = new ArrayList<>();
        for (MetadataValue value : content.getMetadataValueService().findByField(context, title)) {
            if (value.getValue() != null && value.getValue().startsWith(start)) {
                Item item = content.getItemService()
                        .find(context, value.getDSpaceObject().getID());
                if (item != null) {
                    found.add(of(context, item));
                }
            }
        }
        return found;
    }

    static ItemView of(Context context, Item item) throws SQLException {
        Map<String, List<String>> metadata = new TreeMap<>();
        for (MetadataValue value : item.getMetadata()) {
            metadata.computeIfAbsent(value.getMetadataField().toString('.'), field -> new ArrayList<>())
                    .add(value.getValue());
        }
        List<FileView> files = new ArrayList<>();
        for (Bundle bundle : item.getBundles("ORIGINAL")) {
            for (Bitstream file : bundle.getBitstreams()) {
                files.add(new FileView(
                        file.getName(),
                        file.getSizeBytes(),
                        file.getChecksum(),
                        file.equals(bundle.getPrimaryBitstream()),
                        publicMayRead(context, file)));
            }
        }
        return new ItemView(
                item.getID(),
                state(context, item),
                item.getHandle(),
                item.getSubmitter().getEmail(),
                metadata,
                files,
                deposited(item).stream().map(Bitstream::getID).toList());
    }

    /** Every file that holds what was deposited: the item's own, and the package that DSpace keeps. */
    static List<Bitstream> deposited(Item item) {
        return item.getBundles().stream()
                .filter(bundle -> !bundle.getName().equals("LICENSE"))
                .flatMap(bundle -> bundle.getBitstreams().stream())
                .toList();
    }

    private static String state(Context context, Item item) throws SQLException {
        if (item.isWithdrawn()) {
            return "withdrawn";
        }
        if (item.isArchived()) {
            return "archived";
        }
        var task = XmlWorkflowServiceFactory.getInstance()
                .getXmlWorkflowItemService()
                .findByItem(context, item);
        return task == null ? "draft" : "review";
    }

    /** Asks DSpace's own authorisation whether a visitor with no login may read the file today. */
    private static boolean publicMayRead(Context context, Bitstream file) throws SQLException {
        EPerson curator = context.getCurrentUser();
        context.restoreAuthSystemState();
        context.setCurrentUser(null);
        try {
            return AuthorizeServiceFactory.getInstance()
                    .getAuthorizeService()
                    .authorizeActionBoolean(context, file, Constants.READ);
        } finally {
            context.setCurrentUser(curator);
            context.turnOffAuthorisationSystem();
        }
    }
}
