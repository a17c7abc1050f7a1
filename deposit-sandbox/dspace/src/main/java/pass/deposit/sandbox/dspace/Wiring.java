package pass.deposit.sandbox.dspace;

import static java.util.Objects.requireNonNull;
import static org.springframework.beans.factory.support.BeanDefinitionBuilder.genericBeanDefinition;

import java.io.File;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.dspace.curate.service.XmlWorkflowCuratorService;
import org.dspace.discovery.DiscoverResult;
import org.dspace.discovery.SearchService;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.beans.factory.config.RuntimeBeanReference;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.ManagedList;
import org.springframework.beans.factory.support.ManagedMap;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.context.annotation.ContextAnnotationAutowireCandidateResolver;
import org.springframework.core.PriorityOrdered;

/** Stands in for DSpace's Spring configuration, which is in no Maven artifact. It finds the services by class name. */
public final class Wiring implements BeanDefinitionRegistryPostProcessor, PriorityOrdered {
    private static final String SERVICES =
            "org\\.dspace\\.(access|alerts|content|core|eperson|auth(orize|enticate)|handle|identifier"
                    + "|embargo|event|versioning|xmlworkflow|workflow|storage|supervision|checker|harvest|orcid|license|disseminate|service"
                    + "|app\\.(requestitem|util|ldn)|scripts|submit|profile|qaevent\\.dao)\\..*(DAO|Dao|Service|ServiceFactory)Impl";
    private static final String LEFT_OUT = "News.*|CreativeCommons.*|CCLicense.*"
            + "|BitstreamStorageService|Orcid(Sync|Entity|Profile).*|LDNMessageService";
    private static final String WORKFLOW = "org.dspace.xmlworkflow.";

    public Wiring() {}

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry beans) {
        dropOutsideLookups(beans);
        addServices(beans);
        addStorage(beans);
        addReviewWorkflow(beans);
        addSubmissionOptions(beans);
        addIdle(beans, XmlWorkflowCuratorService.class);
        if (SearchWiring.isWanted()) {
            SearchWiring.addTo(beans);
        } else {
            addIdle(beans, SearchService.class, new DiscoverResult(), List.of());
        }
        tolerateMissingServices((DefaultListableBeanFactory) beans);
    }

    /** Whatever DSpace asks for and is left unwired (Solr, ORCID, DOIs) stays null instead of stopping the start. */
    static void tolerateMissingServices(DefaultListableBeanFactory beans) {
        beans.setAutowireCandidateResolver(new ContextAnnotationAutowireCandidateResolver() {
            @Override
            public boolean isRequired(DependencyDescriptor dependency) {
                return !dependency.getMember().getDeclaringClass().getName().startsWith("org.dspace.")
                        && super.isRequired(dependency);
            }
        });
    }

    private static void dropOutsideLookups(BeanDefinitionRegistry beans) {
        for (String name : beans.getBeanDefinitionNames()) {
            String source = String.valueOf(beans.getBeanDefinition(name).getResourceDescription());
            boolean lookup = source.contains("-addon-") && !source.contains("-validation-");
            if (lookup || name.matches(".*(RegistryUpdater|COARNotifyValidation).*")) {
                beans.removeBeanDefinition(name);
            }
        }
    }

    private static void addServices(BeanDefinitionRegistry beans) {
        var scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.addIncludeFilter(
                (type, readers) -> type.getClassMetadata().getClassName().matches(SERVICES));
        for (BeanDefinition found : scanner.findCandidateComponents("org.dspace")) {
            String type = requireNonNull(found.getBeanClassName());
            String service = type.substring(type.lastIndexOf('.') + 1, type.length() - "Impl".length());
            if (!service.matches(LEFT_OUT)) {
                BeanDefinitionBuilder bean = add(beans, beanName(service, type), type);
                if (service.matches("LegacyPluginService|EmbargoService|AccessStatusService")) {
                    bean.setInitMethodName("init");
                }
                if (service.equals("VersioningService")) {
                    bean.addPropertyReference("provider", "versions");
                }
            }
        }
        add(beans, "versions", "org.dspace.versioning.DefaultItemVersionProvider")
                .addPropertyValue("ignoredMetadataFields", Set.of("dc.date.accessioned", "dc.description.provenance"));
    }

    private static String beanName(String service, String type) {
        if (service.equals("XmlWorkflowServiceFactory")) {
            return "workflowServiceFactory";
        }
        if (service.equals("UtilServiceFactory")) {
            return "appUtilServiceFactory";
        }
        return service.endsWith("Factory") ? Character.toLowerCase(service.charAt(0)) + service.substring(1) : type;
    }

    private static void addStorage(BeanDefinitionRegistry beans) {
        add(beans, "dataSource", "org.apache.commons.dbcp2.BasicDataSource")
                .addPropertyValue("url", "${db.url}")
                .addPropertyValue("username", "sa")
                .addPropertyValue("password", "")
                .addPropertyValue("maxTotal", 30);
        add(beans, "sessionFactory", "org.springframework.orm.hibernate5.LocalSessionFactoryBean")
                .addPropertyReference("dataSource", "dataSource")
                .addPropertyValue("packagesToScan", "org.dspace")
                .addPropertyValue(
                        "hibernateProperties",
                        "hibernate.current_session_context_class=thread\nhibernate.cache.use_second_level_cache=false");
        add(beans, "files", "org.dspace.storage.bitstore.DSBitStoreService")
                .addPropertyValue("baseDir", new File(System.getProperty("dspace.dir"), "assetstore"));
        add(beans, "storage", "org.dspace.storage.bitstore.BitstreamStorageServiceImpl")
                .addPropertyValue("stores", mapOf(0, "files"));
        add(beans, "handles", "org.dspace.identifier.VersionedHandleIdentifierProvider");
        add(beans, "virtualMetadata", "org.dspace.content.virtual.VirtualMetadataPopulator")
                .addPropertyValue("map", Map.of());
    }

    private static void addReviewWorkflow(BeanDefinitionRegistry beans) {
        add(beans, "claim", WORKFLOW + "state.actions.userassignment.ClaimAction")
                .setScope("prototype");
        add(beans, "review", WORKFLOW + "state.actions.processingaction.ReviewAction")
                .setScope("prototype");
        Map.of("claim", "UserSelectionActionConfig", "review", "WorkflowActionConfig")
                .forEach((action, type) -> add(beans, action + "action", WORKFLOW + "state.actions." + type)
                        .addConstructorArgValue(action + "action")
                        .addPropertyReference("processingAction", action)
                        .addPropertyValue("requiresUI", true));
        add(beans, "reviewer", WORKFLOW + "Role")
                .addPropertyValue("scope", "COLLECTION")
                .addPropertyValue("name", "Reviewer");
        add(beans, "reviewstep", WORKFLOW + "state.Step")
                .addPropertyReference("userSelectionMethod", "claimaction")
                .addPropertyReference("role", "reviewer")
                .addPropertyValue("actions", ManagedList.of(new RuntimeBeanReference("reviewaction")));
        add(beans, "defaultWorkflow", WORKFLOW + "state.Workflow")
                .addPropertyReference("firstStep", "reviewstep")
                .addPropertyValue("steps", ManagedList.of(new RuntimeBeanReference("reviewstep")));
        add(beans, "workflows", WORKFLOW + "XmlWorkflowFactoryImpl")
                .addPropertyValue("workflowMapping", mapOf("defaultWorkflow", "defaultWorkflow"));
    }

    /** The access conditions that a stock form offers for a file, less those that no deposit uses. */
    private static void addSubmissionOptions(BeanDefinitionRegistry beans) {
        String model = "org.dspace.submit.model.";
        for (String name : List.of("openaccess", "embargo")) {
            add(beans, name, model + "AccessConditionOption")
                    .addPropertyValue("name", name)
                    .addPropertyValue("groupName", "Anonymous")
                    .addPropertyValue("hasStartDate", name.equals("embargo"))
                    .addPropertyValue("hasEndDate", false)
                    .addPropertyValue("startDateLimit", name.equals("embargo") ? "+36MONTHS" : null);
        }
        var open = new RuntimeBeanReference("openaccess");
        var all = ManagedList.of(open, new RuntimeBeanReference("embargo"));
        ManagedMap<String, RuntimeBeanReference> uploads = new ManagedMap<>();
        Map.of("upload", all, "openfiles", ManagedList.of(open)).forEach((step, options) -> {
            add(beans, step + "Access", model + "UploadConfiguration")
                    .addPropertyValue("name", step)
                    .addPropertyValue("metadata", "bitstream-metadata")
                    .addPropertyValue("options", options);
            uploads.put(step, new RuntimeBeanReference(step + "Access"));
        });
        add(beans, "uploadConfigurationService", model + "UploadConfigurationService")
                .addPropertyValue("map", uploads);
        add(beans, "itemAccess", model + "AccessConditionConfiguration")
                .addPropertyValue("name", "itemAccessConditions")
                .addPropertyValue("canChangeDiscoverable", true)
                .addPropertyValue("options", all);
        add(beans, "accessConditionConfigurationService", model + "AccessConditionConfigurationService");
        add(beans, "importService", "org.dspace.importer.external.service.ImportService");
        // As in a stock DSpace, a CSV file that comes with a new draft is read as a bibliography.
        add(
                        beans,
                        "csvImport",
                        "org.dspace.importer.external.csv.service.CharacterSeparatedImportMetadataSourceServiceImpl")
                .addPropertyValue("supportedExtensions", List.of("csv"))
                .addPropertyValue("metadataFieldMap", Map.of());
        add(beans, "itemCounter", "org.dspace.browse.ItemCounter");
    }

    /** Adds a service that does nothing. Each method returns the first of the answers that fits, or else null. */
    private static <T> void addIdle(BeanDefinitionRegistry beans, Class<T> type, Object... answers) {
        InvocationHandler idle = (proxy, method, arguments) -> {
            Class<?> wanted = method.getReturnType();
            if (wanted == boolean.class) {
                // A curation that does not succeed would stop the review.
                return method.getName().equals("doCuration");
            }
            return wanted == int.class
                    ? (Object) 0
                    : Stream.of(answers).filter(wanted::isInstance).findFirst().orElse(null);
        };
        T service = type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, idle));
        beans.registerBeanDefinition(type.getName(), new RootBeanDefinition(type, () -> service));
    }

    private static ManagedMap<Object, RuntimeBeanReference> mapOf(Object key, String bean) {
        return ManagedMap.ofEntries(Map.entry(key, new RuntimeBeanReference(bean)));
    }

    static BeanDefinitionBuilder add(BeanDefinitionRegistry beans, String name, String type) {
        BeanDefinitionBuilder bean = genericBeanDefinition(type).setLazyInit(true);
        beans.registerBeanDefinition(name, bean.getRawBeanDefinition());
        return bean;
    }
}
