package pass.deposit.console.page;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import pass.deposit.operations.report.PageAssets;

/** The one style sheet and the one script. No folder is served, so nothing else on the class path can be. */
@RestController
public final class AssetController {
    private final String styles = PageAssets.sharedStyles()
            + PageAssets.read("console/console.css")
            + PageAssets.read("report/compliance.css");
    private final String script = PageAssets.read("console/console.js");

    @GetMapping(path = "/console.css", produces = "text/css;charset=UTF-8")
    String styles() {
        return styles;
    }

    @GetMapping(path = "/console.js", produces = "text/javascript;charset=UTF-8")
    String script() {
        return script;
    }
}
