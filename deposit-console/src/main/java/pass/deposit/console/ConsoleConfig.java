package pass.deposit.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Clock;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.thymeleaf.spring6.SpringTemplateEngine;
import org.thymeleaf.spring6.view.ThymeleafViewResolver;
import pass.deposit.console.page.ActionController;
import pass.deposit.console.page.AssetController;
import pass.deposit.console.page.CommonModel;
import pass.deposit.console.page.ComplianceController;
import pass.deposit.console.page.ComplianceDownloads;
import pass.deposit.console.page.ConfirmController;
import pass.deposit.console.page.ErrorController;
import pass.deposit.console.page.HomeController;
import pass.deposit.console.page.ItemController;
import pass.deposit.console.page.LikelyItemController;
import pass.deposit.console.page.ListController;
import pass.deposit.console.page.LoginController;
import pass.deposit.console.page.PackageController;
import pass.deposit.console.page.PageLinks;
import pass.deposit.console.page.PageWords;
import pass.deposit.console.page.ReceiptController;
import pass.deposit.console.page.SubmissionController;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.operations.catalogue.CatalogueCompliance;
import pass.deposit.operations.catalogue.CatalogueUpdater;
import pass.deposit.operations.catalogue.RepositoryStates;
import pass.deposit.operations.catalogue.RereadPolicy;
import pass.deposit.operations.catalogue.SubmissionCatalogue;
import pass.deposit.operations.catalogue.SubmissionViewBuilder;
import pass.deposit.operations.catalogue.SubmissionViews;
import pass.deposit.operations.report.HtmlReport;
import pass.deposit.operations.request.RequestRunner;
import pass.deposit.store.PassStore;
import pass.deposit.workflow.delivery.Workers;
import pass.deposit.workflow.embargo.EmbargoChanges;
import pass.deposit.workflow.state.AgeLimit;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.status.StatusPoller;

/** The console's parts and its templates. */
@Configuration(proxyBeanMethods = false)
@EnableWebMvc
@Import({
    SubmissionCatalogue.class,
    SubmissionViews.class,
    RepositoryStates.class,
    RequestRunner.class,
    PageWords.class,
    PageLinks.class,
    CommonModel.class,
    ErrorController.class,
    AssetController.class,
    LoginController.class,
    HomeController.class,
    ListController.class,
    CatalogueCompliance.class,
    ComplianceDownloads.class,
    ComplianceController.class,
    SubmissionController.class,
    ConfirmController.class,
    LikelyItemController.class,
    ActionController.class,
    ItemController.class,
    ReceiptController.class,
    PackageController.class
})
class ConsoleConfig {
    @Bean
    SubmissionViewBuilder viewBuilder(
            RepositoryNames names,
            StatusPoller poller,
            EmbargoChanges embargoChanges,
            Workers workers,
            SubmissionLimits limits,
            ConsoleSettings settings,
            AgeLimit age) {
        return new SubmissionViewBuilder(
                names, poller, embargoChanges, workers::has, limits.metadata(), settings.overdue(), age);
    }

    @Bean
    CatalogueUpdater updater(
            PassStore store,
            SubmissionCatalogue catalogue,
            SubmissionViews views,
            CriticalPath critical,
            ConsoleSettings settings,
            Clock clock) {
        CatalogueUpdater updater = new CatalogueUpdater(
                store, catalogue, views, new RereadPolicy(settings.refresh(), settings.overdue()), clock);
        critical.observe(updater);
        return updater;
    }

    @Bean
    ThymeleafViewResolver views() {
        SpringTemplateEngine engine = new SpringTemplateEngine();
        engine.addTemplateResolver(HtmlReport.templates("console/"));
        engine.addTemplateResolver(HtmlReport.templates("report/"));
        ThymeleafViewResolver views = new ThymeleafViewResolver();
        views.setTemplateEngine(engine);
        views.setCharacterEncoding(UTF_8.name());
        // A page that fails half way must become an error page, not half a page.
        views.setProducePartialOutputWhileProcessing(false);
        return views;
    }
}
