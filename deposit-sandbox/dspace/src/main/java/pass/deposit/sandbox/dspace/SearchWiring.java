package pass.deposit.sandbox.dspace;

import static pass.deposit.sandbox.dspace.Wiring.add;

import java.util.List;
import java.util.Map;
import org.dspace.discovery.IndexingService;
import org.dspace.discovery.SearchService;
import org.dspace.discovery.configuration.DiscoveryConfiguration;
import org.dspace.discovery.configuration.DiscoveryConfigurationService;
import org.dspace.discovery.configuration.DiscoverySortConfiguration;
import org.dspace.discovery.configuration.DiscoverySortFieldConfiguration;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;

/** DSpace's own indexing and search, for a DSpace that has a Solr. It has no facets and no browse indexes. */
final class SearchWiring {
    private static final String DISCOVERY = "org.dspace.discovery.";

    private SearchWiring() {}

    static boolean isWanted() {
        return System.getProperty("discovery.search.server") != null;
    }

    static void addTo(BeanDefinitionRegistry beans) {
        add(beans, "solrHttpConnectionPoolService", "org.dspace.service.impl.HttpConnectionPoolService")
                .addConstructorArgValue("solr");
        add(beans, "searchCore", DISCOVERY + "SolrSearchCore");
        add(beans, SearchService.class.getName(), DISCOVERY + "SolrServiceImpl");
        beans.registerAlias(SearchService.class.getName(), IndexingService.class.getName());
        add(beans, "queryBuilder", DISCOVERY + "utils.DiscoverQueryBuilder");
        add(beans, "indexObjectFactoryFactory", DISCOVERY + "indexobject.factory.IndexObjectFactoryFactoryImpl");
        for (String type : List.of(
                "Item", "Collection", "Community", "WorkspaceItem", "WorkflowItem", "PoolTask", "ClaimedTask")) {
            add(beans, type + "Indexing", DISCOVERY + "indexobject." + type + "IndexFactoryImpl");
        }
        for (String plugin : List.of("ResourceRestriction", "PrivateItem")) {
            add(beans, plugin + "Plugin", DISCOVERY + "SolrService" + plugin + "Plugin");
        }
        add(beans, DiscoveryConfigurationService.class.getName(), DiscoveryConfigurationService.class.getName())
                .addPropertyValue("map", Map.of("default", stockSearch()));
    }

    /** As shipped, a search finds the latest version of each item that is archived. */
    private static DiscoveryConfiguration stockSearch() {
        DiscoverySortFieldConfiguration byScore = new DiscoverySortFieldConfiguration();
        byScore.setDefaultSortOrder(DiscoverySortFieldConfiguration.SORT_ORDER.desc);
        DiscoverySortConfiguration sorting = new DiscoverySortConfiguration();
        sorting.setSortFields(List.of(byScore));
        DiscoveryConfiguration search = new DiscoveryConfiguration();
        search.setId("default");
        search.setSearchSortConfiguration(sorting);
        search.setDefaultFilterQueries(List.of(
                "(search.resourcetype:Item AND latestVersion:true) OR search.resourcetype:Collection"
                        + " OR search.resourcetype:Community",
                "-withdrawn:true AND -discoverable:false"));
        return search;
    }
}
