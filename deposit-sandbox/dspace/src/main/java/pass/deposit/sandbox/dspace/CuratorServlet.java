package pass.deposit.sandbox.dspace;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.UUID;
import org.dspace.authorize.AuthorizeException;
import org.dspace.authorize.factory.AuthorizeServiceFactory;
import org.dspace.content.Bitstream;
import org.dspace.content.Item;
import org.dspace.content.factory.ContentServiceFactory;
import org.dspace.core.Constants;
import org.dspace.core.Context;
import org.dspace.embargo.EmbargoServiceImpl;
import org.dspace.embargo.factory.EmbargoServiceFactory;
import org.dspace.eperson.EPerson;
import org.dspace.eperson.Group;
import org.dspace.eperson.factory.EPersonServiceFactory;
import org.dspace.handle.factory.HandleServiceFactory;
import org.dspace.services.factory.DSpaceServicesFactory;
import org.dspace.versioning.factory.VersionServiceFactory;
import org.dspace.xmlworkflow.factory.XmlWorkflowServiceFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;

/**
 * Does what a curator would do in DSpace's user interface: {@code /curator/find?title=} lists the items whose title
 * starts so, and {@code /curator/<action>/<uuid>} acts on one. {@code /curator/set?key=&value=}
 * changes a setting while DSpace runs, and {@code /curator/drafts} lists all drafts. It also answers for items' pages.
 */
final class CuratorServlet extends HttpServlet {
    private static final long serialVersionUID = 1;

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.setContentType("application/json;charset=UTF-8");
        Context context = new Context();
        Object answer;
        try {
            context.setCurrentUser(
                    EPersonServiceFactory.getInstance().getEPersonService().findByEmail(context, FirstContent.ADMIN));
            context.turnOffAuthorisationSystem();
            answer = answer(context, request);
            context.complete();
        } catch (Exception e) {
            context.abort();
            response.setStatus(500);
            answer = e.toString();
        }
        new ObjectMapper().writerWithDefaultPrettyPrinter().writeValue(response.getWriter(), answer);
    }

    private static Object answer(Context context, HttpServletRequest request) throws Exception {
        String path = request.getPathInfo().substring(1);
        if (request.getContextPath().equals("/ui/handle")) {
            return ItemView.of(context, (Item)
                    HandleServiceFactory.getInstance().getHandleService().resolveToObject(context, path));
        }
        var content = ContentServiceFactory.getInstance();
        if (request.getContextPath().equals("/ui/items")) {
            return ItemView.of(context, content.getItemService().find(context, UUID.fromString(path)));
        }
        return switch (path) {
            case "find" -> ItemView.withTitle(context, request.getParameter("title"));
            case "set" -> set(request.getParameter("key"), request.getParameter("value"));
            case "drafts" ->
                content.getWorkspaceItemService().findAll(context).stream()
                        .map(draft -> draft.getItem().getID())
                        .toList();
            case "end-logins" -> endLogins(context);
            default -> act(context, request, path.split("/", 2));
        };
    }

    /** Does to every token what a restart does, and what its expiry does to one. */
    private static String endLogins(Context context) throws SQLException, AuthorizeException {
        var accounts = EPersonServiceFactory.getInstance().getEPersonService();
        for (EPerson account : accounts.findAll(context, EPerson.EMAIL, -1, -1)) {
            account.setSessionSalt("");
            accounts.update(context, account);
        }
        return "done";
    }

    private static String act(Context context, HttpServletRequest request, String[] words) throws Exception {
        var items = ContentServiceFactory.getInstance().getItemService();
        var workflows = XmlWorkflowServiceFactory.getInstance();
        Item item = items.find(context, UUID.fromString(words[1]));
        switch (words[0]) {
            case "withdraw" -> items.withdraw(context, item);
            case "close" -> {
                for (Bitstream file : ItemView.deposited(item)) {
                    setPublic(context, file, false);
                }
            }
            case "open-package" ->
                setPublic(
                        context, item.getBundles("SWORD").get(0).getBitstreams().get(0), true);
            case "resubmit" ->
                workflows
                        .getXmlWorkflowService()
                        .start(
                                context,
                                ContentServiceFactory.getInstance()
                                        .getWorkspaceItemService()
                                        .findByItem(context, item));
            case "delete" -> items.delete(context, item);
            case "replace" -> archiveNewVersion(context, item);
            case "strand" -> {
                new DirectFieldAccessor(item).setPropertyValue("inArchive", false);
                items.update(context, item);
            }
            case "send-back" ->
                workflows
                        .getXmlWorkflowService()
                        .abort(
                                context,
                                workflows.getXmlWorkflowItemService().findByItem(context, item),
                                context.getCurrentUser());
            case "open" -> {
                for (Bitstream file : ItemView.deposited(item)) {
                    setPublic(context, file, true);
                }
            }
            case "reject" ->
                workflows
                        .getXmlWorkflowService()
                        .sendWorkflowItemBackSubmission(
                                context,
                                workflows.getXmlWorkflowItemService().findByItem(context, item),
                                context.getCurrentUser(),
                                "Step: reviewstep",
                                "Not suitable");
            case "approve" -> {
                press(context, request, item, "claimaction", "submit_take_task");
                press(context, request, item, "reviewaction", "submit_approve");
            }
            default -> new ArchiveEdits(context, item).apply(words[0]);
        }
        return "done";
    }

    private static void archiveNewVersion(Context context, Item item) throws Exception {
        Item newer = VersionServiceFactory.getInstance()
                .getVersionService()
                .createNewVersion(context, item)
                .getItem();
        var content = ContentServiceFactory.getInstance();
        content.getInstallItemService()
                .installItem(context, content.getWorkspaceItemService().findByItem(context, newer));
    }

    /** Returns the earlier value. An empty one means that it is not set. */
    private static String set(String key, String value) throws Exception {
        var settings = DSpaceServicesFactory.getInstance().getConfigurationService();
        String before = settings.getProperty(key, "");
        settings.setProperty(key, value.isEmpty() ? null : value);
        // The embargo service reads its settings only while it has none.
        var embargoes = (EmbargoServiceImpl) EmbargoServiceFactory.getInstance().getEmbargoService();
        new DirectFieldAccessor(embargoes).setPropertyValue("terms_schema", null);
        embargoes.init();
        return before;
    }

    private static void setPublic(Context context, Bitstream file, boolean readable)
            throws SQLException, AuthorizeException {
        var policies = AuthorizeServiceFactory.getInstance().getAuthorizeService();
        policies.removePoliciesActionFilter(context, file, Constants.READ);
        if (readable) {
            var groups = EPersonServiceFactory.getInstance().getGroupService();
            policies.addPolicy(context, file, Constants.READ, groups.findByName(context, Group.ANONYMOUS));
        }
    }

    private static void press(Context context, HttpServletRequest request, Item item, String action, String button)
            throws Exception {
        var workflows = XmlWorkflowServiceFactory.getInstance();
        var task = workflows.getXmlWorkflowItemService().findByItem(context, item);
        var workflow = workflows.getWorkflowFactory().getWorkflow(task.getCollection());
        HttpServletRequest form = new HttpServletRequestWrapper(request) {
            @Override
            public @Nullable String getParameter(String name) {
                return name.equals(button) ? "true" : null;
            }

            @Override
            public Enumeration<String> getParameterNames() {
                return Collections.enumeration(List.of(button));
            }
        };
        workflows
                .getXmlWorkflowService()
                .doState(
                        context,
                        context.getCurrentUser(),
                        form,
                        task.getID(),
                        workflow,
                        workflow.getStep("reviewstep").getActionConfig(action));
    }
}
