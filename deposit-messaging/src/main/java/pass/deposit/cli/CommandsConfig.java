package pass.deposit.cli;

import java.util.stream.Stream;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import pass.deposit.app.AuditConfig;
import pass.deposit.config.Settings;
import pass.deposit.model.content.Text;
import pass.deposit.operations.action.AfterRestoreAction;
import pass.deposit.operations.action.HandDeposits;
import pass.deposit.operations.action.PackageAction;
import pass.deposit.operations.action.RefreshAction;
import pass.deposit.operations.action.RequestNotes;
import pass.deposit.operations.action.ResolveAction;
import pass.deposit.operations.action.RetryAction;
import pass.deposit.operations.receipt.ReceiptReader;
import pass.deposit.operations.report.ReportReader;
import pass.deposit.operations.report.StartForecast;
import pass.deposit.operations.select.InheritedBacklog;
import pass.deposit.operations.select.ParallelWork;
import pass.deposit.operations.select.Selector;
import pass.deposit.workflow.state.Requester;
import pass.deposit.workflow.status.ItemChecker;
import pass.deposit.workflow.status.Resolver;

/** The actions, and the parts of the modes that call them. */
@Configuration(proxyBeanMethods = false)
@Import({
    AuditConfig.class,
    Selector.class,
    Resolver.class,
    RequestNotes.class,
    RetryAction.class,
    RefreshAction.class,
    ItemChecker.class,
    ResolveAction.class,
    HandDeposits.class,
    PackageAction.class,
    AfterRestoreAction.class,
    InheritedBacklog.class,
    StartForecast.class,
    ReportReader.class,
    ComplianceConfig.class,
    ReceiptReader.class,
    SelectionRunner.class,
    FailedDepositRunner.class,
    SubmittedUpdateRunner.class,
    ResultsRunner.class,
    CheckRunner.class
})
class CommandsConfig {
    @Bean
    ParallelWork parallelWork(CommandOutput output, Settings settings) {
        return new ParallelWork(settings.delivery().workers(), output::showProgress);
    }

    /** Whoever runs the command. In a container every operator is the same user, so a name can be given. */
    @Bean
    Requester operator() {
        return Requester.named(Stream.of(
                        System.getenv("PASS_DEPOSIT_OPERATOR"),
                        System.getenv("SUDO_USER"),
                        System.getProperty("user.name"))
                .filter(name -> name != null && !name.isBlank() && !name.equals("?"))
                .findFirst()
                .map(name -> Text.brief(name, 100))
                .orElse("an operator"));
    }
}
