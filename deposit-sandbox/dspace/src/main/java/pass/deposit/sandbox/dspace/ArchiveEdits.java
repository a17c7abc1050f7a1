package pass.deposit.sandbox.dspace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.dspace.authorize.AuthorizeException;
import org.dspace.authorize.factory.AuthorizeServiceFactory;
import org.dspace.content.Bitstream;
import org.dspace.content.Bundle;
import org.dspace.content.DSpaceObject;
import org.dspace.content.Item;
import org.dspace.content.factory.ContentServiceFactory;
import org.dspace.core.Constants;
import org.dspace.core.Context;
import org.dspace.eperson.Group;
import org.dspace.eperson.factory.EPersonServiceFactory;

/** What a curator, a nightly task or a failing disk does to an archived item. An action on one file takes the first. */
record ArchiveEdits(Context context, Item item) {

    private static final String ORIGINAL = "ORIGINAL";

    /** More than DSpace lists on one page, and in front of the item's own. */
    private static final int MANY = 101;

    void apply(String action) throws SQLException, AuthorizeException, IOException {
        var items = ContentServiceFactory.getInstance().getItemService();
        switch (action) {
            case "reinstate" -> items.reinstate(context, item);
            case "edit-metadata" -> items.addMetadata(context, item, "dc", "subject", null, null, "Newts");
            case "hide-item" -> setPublic(item, false);
            case "hide-bundle" -> setPublic(bundle(ORIGINAL), false);
            case "add-private-bundle" -> {
                setPublic(add("PRESERVATION", "notes.txt", new byte[] {1}), false);
                setPublic(bundle("PRESERVATION"), false);
            }
            case "derive" -> derive();
            case "open-text" -> setPublic(bundle("TEXT").getBitstreams().get(0), true);
            default -> applyToFiles(action);
        }
        items.update(context, item);
    }

    private void applyToFiles(String action) throws SQLException, AuthorizeException, IOException {
        Bitstream first = bundle(ORIGINAL).getBitstreams().get(0);
        var content = ContentServiceFactory.getInstance();
        switch (action) {
            case "add-file" -> setPublic(add(ORIGINAL, "erratum.txt", "Erratum".getBytes(UTF_8)), true);
            case "add-many-files" -> addMany();
            case "rename-file" -> {
                first.setName(context, "Accepted manuscript (2031).pdf");
                content.getBitstreamService().update(context, first);
            }
            case "open-file" -> setPublic(first, true);
            case "remove-file" -> content.getBundleService().removeBitstream(context, bundle(ORIGINAL), first);
            case "swap-file" -> {
                add(ORIGINAL, first.getName(), new byte[(int) first.getSizeBytes()]);
                content.getBundleService().removeBitstream(context, bundle(ORIGINAL), first);
            }
            case "rot-file" -> rot(first);
            default -> throw new IllegalArgumentException("No such action: " + action);
        }
    }

    /** As DSpace's filter-media does: a thumbnail for all, and extracted text for whoever may read the file. */
    private void derive() throws SQLException, AuthorizeException, IOException {
        Bitstream first = bundle(ORIGINAL).getBitstreams().get(0);
        setPublic(add("THUMBNAIL", first.getName() + ".jpg", "JPEG".getBytes(UTF_8)), true);
        Bitstream text = add("TEXT", first.getName() + ".txt", "Extracted".getBytes(UTF_8));
        AuthorizeServiceFactory.getInstance().getAuthorizeService().replaceAllPolicies(context, first, text);
    }

    private void addMany() throws SQLException, AuthorizeException, IOException {
        var bundles = ContentServiceFactory.getInstance().getBundleService();
        int own = bundle(ORIGINAL).getBitstreams().size();
        for (int number = 0; number < MANY; number++) {
            add(ORIGINAL, "plate-" + number + ".txt", ("Plate " + number).getBytes(UTF_8));
        }
        for (int moved = 0; moved < own; moved++) {
            bundles.updateBitstreamOrder(context, bundle(ORIGINAL), 0, own + MANY - 1);
        }
    }

    /** Changes the stored bytes, and neither their number nor the checksum in the database. */
    private static void rot(Bitstream file) throws IOException {
        try (Stream<Path> stored = Files.walk(Path.of(System.getProperty("dspace.dir"), "assetstore"))) {
            Path path = stored.filter(one -> one.endsWith(file.getInternalId()))
                    .findFirst()
                    .orElseThrow();
            Files.write(path, new byte[(int) file.getSizeBytes()]);
        }
    }

    private Bitstream add(String bundle, String name, byte[] bytes)
            throws SQLException, AuthorizeException, IOException {
        var files = ContentServiceFactory.getInstance().getBitstreamService();
        Bitstream file = files.create(context, bundle(bundle), new ByteArrayInputStream(bytes));
        file.setName(context, name);
        files.update(context, file);
        return file;
    }

    private Bundle bundle(String name) throws SQLException, AuthorizeException {
        List<Bundle> named = item.getBundles(name);
        return named.isEmpty()
                ? ContentServiceFactory.getInstance().getBundleService().create(context, item, name)
                : named.get(0);
    }

    private void setPublic(DSpaceObject object, boolean readable) throws SQLException, AuthorizeException {
        var policies = AuthorizeServiceFactory.getInstance().getAuthorizeService();
        policies.removePoliciesActionFilter(context, object, Constants.READ);
        if (readable) {
            var groups = EPersonServiceFactory.getInstance().getGroupService();
            policies.addPolicy(context, object, Constants.READ, groups.findByName(context, Group.ANONYMOUS));
        }
    }
}
