package pass.deposit.model.markup;

import java.util.ArrayList;
import java.util.List;
import pass.deposit.model.content.RichText;
import pass.deposit.model.content.RichText.Style;
import pass.deposit.model.content.Text;

/** Builds {@link RichText} from left to right. A separator waits for the next word, so none is doubled or left at an end. */
final class RichTextBuilder {
    /** Of several in a row, the strongest is written. */
    enum Separator {
        NONE(""),
        SPACE(" "),
        /** A space that is never taken back, such as the one between two cells. */
        FIRM_SPACE(" "),
        LINE("\n"),
        BLANK_LINE("\n\n");

        private final String text;

        Separator(String text) {
            this.text = text;
        }
    }

    /** The text so far of one style that is open. */
    private static final class Level {
        final List<RichText.Part> parts = new ArrayList<>();
        final StringBuilder text = new StringBuilder();

        void flush() {
            if (!text.isEmpty()) {
                parts.add(new RichText.Plain(text.toString()));
                text.setLength(0);
            }
        }
    }

    private final boolean oneLine;
    private final List<Level> levels = new ArrayList<>(List.of(new Level()));
    /** The innermost level that has text. A separator goes there, so that it stays outside a style that follows it. */
    private int written;

    private Separator waiting = Separator.NONE;
    private boolean wordsApart;
    private boolean digitsApart;
    private int last = -1;

    RichTextBuilder(boolean oneLine) {
        this.oneLine = oneLine;
    }

    /** Adds characters among which there is no white space. */
    void word(String word) {
        if (word.isEmpty()) {
            return;
        }
        int first = Text.first(word);
        boolean apart = (wordsApart && Character.isLetterOrDigit(first)) || (digitsApart && Character.isDigit(first));
        levels.get(written).text.append(apart && waiting == Separator.NONE ? " " : waiting.text);
        written = levels.size() - 1;
        levels.get(written).text.append(word);
        last = Text.last(word);
        waiting = Separator.NONE;
        wordsApart = false;
        digitsApart = false;
    }

    /** Adds any text, with each run of white space as one space. */
    void words(String text) {
        int start = 0;
        for (int at = 0; at < text.length(); at++) {
            if (isSpace(text.charAt(at))) {
                word(text.substring(start, at));
                separate(Separator.SPACE);
                start = at + 1;
            }
        }
        word(text.substring(start));
    }

    static boolean isSpace(int c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x85;
    }

    void separate(Separator separator) {
        Separator allowed = oneLine && separator.compareTo(Separator.SPACE) > 0 ? Separator.FIRM_SPACE : separator;
        if (last >= 0 && allowed.compareTo(waiting) > 0) {
            waiting = allowed;
        }
    }

    /** Takes back a space that waits, so that what follows joins the last word. */
    void attach() {
        if (waiting == Separator.SPACE) {
            waiting = Separator.NONE;
        }
        wordsApart = false;
        digitsApart = false;
    }

    /** Keeps the last word and the next from running together. */
    void keepWordsApart() {
        wordsApart |= Character.isLetterOrDigit(last);
    }

    void keepDigitsApart() {
        digitsApart |= Character.isDigit(last);
    }

    /** The last character written, or -1 at the start of the text or of a script, where nothing needs separating. */
    int last() {
        return last;
    }

    /** Whether the last thing written was in this style, which has been closed since. */
    boolean endsWith(Style style) {
        Level level = levels.get(levels.size() - 1);
        return level.text.isEmpty()
                && !level.parts.isEmpty()
                && level.parts.get(level.parts.size() - 1) instanceof RichText.Styled styled
                && styled.style() == style;
    }

    void styled(Style style, Runnable content) {
        Level inner = new Level();
        levels.add(inner);
        int before = last;
        last = style == Style.SUBSCRIPT || style == Style.SUPERSCRIPT ? -1 : last;
        content.run();
        last = last < 0 ? before : last;
        levels.remove(levels.size() - 1);
        written = Math.min(written, levels.size() - 1);
        inner.flush();
        if (!inner.parts.isEmpty()) {
            Level outer = levels.get(levels.size() - 1);
            outer.flush();
            outer.parts.add(new RichText.Styled(style, new RichText(inner.parts)));
        }
    }

    RichText build() {
        levels.get(0).flush();
        return new RichText(levels.get(0).parts);
    }
}
