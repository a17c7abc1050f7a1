package pass.deposit.cli;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import pass.deposit.config.Settings;
import pass.deposit.operations.compliance.ComplianceReader;
import pass.deposit.operations.compliance.EmbargoLimits;
import pass.deposit.operations.report.ExportFolder;
import pass.deposit.settings.Variables;

/** The parts of the compliance report, which the mode and the console share. */
@Configuration(proxyBeanMethods = false)
@Import(ComplianceReader.class)
class ComplianceConfig {
    @Bean
    EmbargoLimits embargoLimits(Variables variables) {
        return EmbargoLimits.read(variables);
    }

    @Bean
    ExportFolder exportFolder(Settings settings) {
        return new ExportFolder(settings.delivery().spool());
    }
}
