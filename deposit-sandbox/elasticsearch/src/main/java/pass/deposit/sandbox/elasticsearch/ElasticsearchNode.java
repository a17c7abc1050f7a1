package pass.deposit.sandbox.elasticsearch;

import java.nio.file.Path;
import java.util.List;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.node.InternalSettingsPreparer;
import org.elasticsearch.node.Node;
import org.elasticsearch.transport.Netty4Plugin;

/** One empty Elasticsearch node in the working directory. The argument is its HTTP port. */
public final class ElasticsearchNode extends Node {
    private ElasticsearchNode(Settings settings) {
        super(InternalSettingsPreparer.prepareEnvironment(settings, null), List.of(Netty4Plugin.class));
    }

    public static void main(String[] args) throws Exception {
        Settings settings = Settings.builder()
                .put("path.home", Path.of("").toAbsolutePath().toString())
                .put("network.host", "127.0.0.1")
                .put("http.port", args[0])
                .put("transport.tcp.port", 0)
                .put("discovery.type", "single-node")
                .put("cluster.routing.allocation.disk.threshold_enabled", false)
                .build();
        new ElasticsearchNode(settings).start();
        System.out.println("READY");
        Thread.currentThread().join();
    }
}
