package pass.deposit.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;
import pass.deposit.app.DepositConfig;
import pass.deposit.app.JmsConfig;
import pass.deposit.app.NoticeConfig;
import pass.deposit.app.SecretLogFilter;
import pass.deposit.operations.words.StateLog;
import pass.deposit.store.PassConnection;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Starts Spring Boot for one mode. Each bean is made when it is first asked for, so a mode connects only to what it uses. */
abstract class Mode implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    /** Returns the exit code. */
    abstract int run(ConfigurableApplicationContext beans) throws Exception;

    /** Refuses options that do not go together, before anything is started. */
    void validate() {}

    /** Whether it has the listeners and the jobs, and its output is its log. */
    boolean listens() {
        return false;
    }

    @Override
    public final Integer call() throws Exception {
        validate();
        CommandOutput output = CommandOutput.standard();
        SpringApplication spring = new SpringApplication(DepositConfig.class, CommandsConfig.class, NoticeConfig.class);
        if (listens()) {
            spring.addPrimarySources(List.of(JmsConfig.class, ListenerRunner.class));
        } else {
            // Standard output is kept for the results.
            System.setOut(System.err);
        }
        spring.setWebApplicationType(WebApplicationType.NONE);
        spring.setLazyInitialization(true);
        spring.setRegisterShutdownHook(false);
        spring.setDefaultProperties(Map.of(
                "pass.deposit.version",
                ReleaseNumber.number(),
                "deposit.services.version",
                ReleaseNumber.number(),
                "logging.level." + StateLog.class.getName(),
                listens() ? "info" : "error"));
        spring.addListeners(new SecretLogFilter());
        DepositApp app = (DepositApp) requireNonNull(spec).root().userObject();
        ConfigurableApplicationContext beans = spring.run(app.properties());
        beans.getBeanFactory().registerSingleton("output", output);
        // A mistake in the store's settings ends every mode alike.
        beans.getBean(PassConnection.class);
        Shutdown.install(beans.getBeanFactory());
        return run(beans);
    }

    ParameterException misuse(String message) {
        return new ParameterException(requireNonNull(spec).commandLine(), message);
    }
}
