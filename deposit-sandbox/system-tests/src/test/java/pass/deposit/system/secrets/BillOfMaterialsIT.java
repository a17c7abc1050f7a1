package pass.deposit.system.secrets;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Project;
import pass.deposit.sandbox.Web;
import tools.jackson.databind.JsonNode;

class BillOfMaterialsIT {
    @Test
    void billListsExactlyTheJarsLibrariesWithTheirDigests() throws IOException, NoSuchAlgorithmException {
        try (JarFile jar = new JarFile(Project.serviceJar().toFile())) {
            String location = jar.getManifest().getMainAttributes().getValue("Sbom-Location");
            JsonNode bill = Web.JSON.readTree(jar.getInputStream(jar.getEntry(location)));
            Map<String, String> listed = new HashMap<>();
            for (JsonNode component : bill.path("components")) {
                component
                        .path("hashes")
                        .valueStream()
                        .filter(hash -> hash.path("alg").asString().equals("SHA-256"))
                        .forEach(hash -> listed.put(
                                hash.path("content").asString(),
                                component.path("name").asString()));
            }
            assertThat(bill.path("bomFormat").asString()).isEqualTo("CycloneDX");
            assertThat(listed).hasSize(bill.path("components").size());

            for (JarEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().endsWith(".jar")) {
                    byte[] digest = MessageDigest.getInstance("SHA-256")
                            .digest(jar.getInputStream(entry).readAllBytes());
                    assertThat(listed.remove(HexFormat.of().formatHex(digest)))
                            .as(entry.getName())
                            .isNotNull();
                }
            }
            // The loader's classes lie unpacked at the jar's root, and a starter has none.
            assertThat(listed.values())
                    .filteredOn(name -> !name.startsWith("spring-boot-starter"))
                    .containsExactly("spring-boot-loader");
        }
    }
}
