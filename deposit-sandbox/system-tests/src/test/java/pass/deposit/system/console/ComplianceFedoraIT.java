package pass.deposit.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.jms.JMSException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.Ports;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Site;

class ComplianceFedoraIT extends ComplianceSuite<FedoraSite> {
    @Override
    FedoraSite newSite() throws JMSException {
        FedoraSite fresh = new FedoraSite();
        fresh.followWithIndexer();
        return fresh;
    }

    @Override
    URI create(String type, Map<String, ?> fields) {
        return site.pass.create(type, fields);
    }

    @Override
    URI submit(String title, Map<String, String> metadata, Map<String, Object> fields, URI... repositories) {
        Manuscript paper = Manuscript.withFigure(title);
        metadata.forEach(paper::with);
        fields.forEach(paper::field);
        return paper.submit(site.pass, repositories);
    }

    @Override
    void draft(Map<String, Object> fields, URI repository) {
        Manuscript paper = new Manuscript("A draft");
        fields.forEach(paper::field);
        paper.draft(site.pass, repository);
    }

    @Override
    Predicate<String> reads(URI submission) {
        return request -> request.contains(submission.getPath());
    }

    @Test
    void earlierExportStaysWhileTheIndexIsAway() {
        Path earlier = site.write("weekly.csv", "last week's");
        String index = site.env.put("PASS_ELASTICSEARCH_URL", "http://127.0.0.1:" + Ports.free() + "/pass");
        try {
            Site.Run run = site.run("compliance", "--output=weekly.csv");
            assertThat(run.exit()).isOne();
            assertThat(run.all()).contains("index");
            assertThat(earlier).hasContent("last week's");
        } finally {
            site.env.put("PASS_ELASTICSEARCH_URL", index);
        }
    }
}
