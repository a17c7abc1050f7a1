package pass.deposit.app;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import pass.deposit.cli.Batch;
import pass.deposit.cli.CheckRunner;
import pass.deposit.cli.FailedDepositRunner;
import pass.deposit.cli.PackageRunner;
import pass.deposit.cli.ResolveRunner;
import pass.deposit.cli.ResultsRunner;
import pass.deposit.cli.Selector;
import pass.deposit.cli.SubmittedUpdateRunner;
import pass.deposit.cli.Terminal;
import pass.deposit.config.Destinations;
import pass.deposit.config.Settings;
import pass.deposit.index.PassIndex;
import pass.deposit.report.ReportReader;
import pass.deposit.report.ReportRunner;
import pass.deposit.store.Locations;
import pass.deposit.store.PassStore;
import pass.deposit.workflow.Resolver;

/** The parts of the modes that run once. */
@Configuration(proxyBeanMethods = false)
@Import({
    FailedDepositRunner.class,
    SubmittedUpdateRunner.class,
    Resolver.class,
    ResolveRunner.class,
    ResultsRunner.class,
    PackageRunner.class,
    CheckRunner.class,
    ReportRunner.class,
    ReportReader.class
})
class CommandsConfig {
    @Bean
    Selector selector(
            ObjectProvider<PassIndex> index, PassStore store, Locations locations, Destinations destinations) {
        return new Selector(index::getObject, store, locations, destinations);
    }

    @Bean
    Batch batch(Terminal terminal, Settings settings) {
        return new Batch(terminal, settings.delivery().workers());
    }
}
