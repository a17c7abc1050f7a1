package pass.deposit.sandbox.dspace;

import static java.util.Objects.requireNonNull;
import static org.springframework.beans.factory.support.BeanDefinitionBuilder.genericBeanDefinition;

import java.io.File;
import java.lang.reflect.Proxy;
import java.util.Map;
import org.dspace.curate.service.XmlWorkflowCuratorService;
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
    private static final String SERVICES = "org\\.dspace\\.(content|core|eperson|auth(orize|enticate)|handle|identifier"
            + "|embargo|event|versioning|xmlworkflow|workflow|storage|supervision|checker|harvest|orcid|license"
            + "|app\\.(requestitem|util|ldn)|scripts|submit|profile|qaevent\\.dao)\\..*(DAO|Dao|Service|ServiceFactory)Impl";
    private static final String LEFT_OUT = "News.*|SubmissionConfigService|CreativeCommons.*|CCLicense.*"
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
        beans.registerBeanDefinition(
                "curation", new RootBeanDefinition(XmlWorkflowCuratorService.class, Wiring::noCuration));
        // Whatever is left unwired (Solr, ORCID, DOIs) stays null instead of stopping the start.
        ((DefaultListableBeanFactory) beans)
                .setAutowireCandidateResolver(new ContextAnnotationAutowireCandidateResolver() {
                    @Override
                    public boolean isRequired(DependencyDescriptor dependency) {
                        return false;
                    }
                });
    }

    private static void dropOutsideLookups(BeanDefinitionRegistry beans) {
        for (String name : beans.getBeanDefinitionNames()) {
            String source = String.valueOf(beans.getBeanDefinition(name).getResourceDescription());
            if (source.contains("-addon-") || name.contains("RegistryUpdater")) {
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
                if (service.matches("LegacyPluginService|EmbargoService")) {
                    bean.setInitMethodName("init");
                }
            }
        }
    }

    private static String beanName(String service, String type) {
        if (service.equals("XmlWorkflowServiceFactory")) {
            return "workflowServiceFactory";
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

    private static XmlWorkflowCuratorService noCuration() {
        return (XmlWorkflowCuratorService) Proxy.newProxyInstance(
                Wiring.class.getClassLoader(),
                new Class<?>[] {XmlWorkflowCuratorService.class},
                (proxy, method, arguments) -> {
                    if (method.getName().equals("hashCode")) {
                        return 0;
                    }
                    return method.getReturnType() == boolean.class
                            ? method.getName().equals("doCuration")
                            : null;
                });
    }

    private static ManagedMap<Object, RuntimeBeanReference> mapOf(Object key, String bean) {
        return ManagedMap.ofEntries(Map.entry(key, new RuntimeBeanReference(bean)));
    }

    private static BeanDefinitionBuilder add(BeanDefinitionRegistry beans, String name, String type) {
        BeanDefinitionBuilder bean = genericBeanDefinition(type).setLazyInit(true);
        beans.registerBeanDefinition(name, bean.getRawBeanDefinition());
        return bean;
    }
}
