package pass.deposit.sandbox.dspace;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.UUID;
import org.dspace.content.Item;
import org.dspace.content.factory.ContentServiceFactory;
import org.dspace.core.Context;
import org.dspace.eperson.factory.EPersonServiceFactory;
import org.dspace.handle.factory.HandleServiceFactory;
import org.dspace.xmlworkflow.factory.XmlWorkflowServiceFactory;
import org.jspecify.annotations.Nullable;

/**
 * Does what a curator would do in DSpace's user interface: {@code /curator/find?title=} lists the items whose title
 * starts so, and {@code /curator/{approve,reject,withdraw,delete}/<uuid>} acts on one. It also answers handle addresses.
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
        if (request.getServletPath().equals("/ui/handle")) {
            return ItemView.of(context, (Item)
                    HandleServiceFactory.getInstance().getHandleService().resolveToObject(context, path));
        }
        if (path.equals("find")) {
            return ItemView.withTitle(context, request.getParameter("title"));
        }
        String[] words = path.split("/", 2);
        var items = ContentServiceFactory.getInstance().getItemService();
        var workflows = XmlWorkflowServiceFactory.getInstance();
        Item item = items.find(context, UUID.fromString(words[1]));
        switch (words[0]) {
            case "withdraw" -> items.withdraw(context, item);
            case "delete" -> items.delete(context, item);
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
            default -> throw new IllegalArgumentException("No such action: " + words[0]);
        }
        return "done";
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
