package pass.deposit.sandbox;

import java.net.URI;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Does to a running InvenioRDM what its administrator could. */
public record InvenioAdmin(int port, int indexPort) {
    public String api() {
        return "http://127.0.0.1:" + port + "/api";
    }

    /** An ordinary user with a token, who owns nothing yet. */
    public InvenioAccount newAccount() {
        JsonNode account = control("POST", "accounts", Map.of());
        return new InvenioAccount(
                this, account.path("id").asString(), account.path("token").asString());
    }

    /** Changes Flask's configuration until {@link #restoreSettings}. */
    public void set(Map<String, ?> settings) {
        control("PUT", "settings", settings);
    }

    public void switchJournalFieldOn() {
        control("PUT", "journal-field", Map.of());
    }

    /** Records are given in InvenioRDM's own form only to a client that asks for it by name, as on Zenodo. */
    public void giveAnotherFormForPlainJson() {
        control("PUT", "other-json", Map.of());
    }

    /** From now on a new draft shows in no search, unless InvenioRDM itself asks for a refresh. */
    public void freezeSearches() {
        setRefreshInterval("\"-1\"");
    }

    public void restoreSettings() {
        control("DELETE", "settings", Map.of());
        setRefreshInterval("null");
    }

    /** Leaves a tombstone, with the note "Retracted". */
    public void removeRecord(String id) {
        control("DELETE", "records/" + id, Map.of("note", "Retracted"));
    }

    /** Leaves a tombstone that nobody is shown, as for spam. */
    public void removeRecordUnseen(String id) {
        control("DELETE", "records/" + id, Map.of("is_visible", false));
    }

    JsonNode control(String method, String path, Object body) {
        URI address = URI.create("http://127.0.0.1:" + port + "/sandbox/" + path);
        return Web.JSON.readTree(
                Web.send(Web.to(address), method, "application/json", Web.JSON.writeValueAsString(body)));
    }

    private void setRefreshInterval(String json) {
        URI settings = URI.create("http://127.0.0.1:" + indexPort + "/rdmrecords-drafts/_settings");
        Web.send(Web.to(settings), "PUT", "application/json", "{\"refresh_interval\": " + json + "}");
    }
}
