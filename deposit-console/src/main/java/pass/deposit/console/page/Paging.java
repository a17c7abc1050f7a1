package pass.deposit.console.page;

import java.util.Map;
import org.springframework.web.servlet.ModelAndView;

/** Which part of a long list a page shows. A number beyond the last page means that one. */
record Paging(int found, int page, int pages) {
    static final int SIZE = 25;

    static Paging of(Map<String, String> parameters, int found) {
        String wanted = parameters.getOrDefault("page", "1");
        if (!wanted.matches("[1-9]\\d{0,8}")) {
            throw ListAddress.mistake("page", wanted, "a number from 1 up");
        }
        int pages = Math.max(1, (found + SIZE - 1) / SIZE);
        return new Paging(found, Math.min(Integer.parseInt(wanted), pages), pages);
    }

    int skipped() {
        return (page - 1) * SIZE;
    }

    ModelAndView addTo(ModelAndView view) {
        return view.addObject("found", found)
                .addObject("skipped", skipped())
                .addObject("page", page)
                .addObject("pages", pages);
    }
}
