package pass.deposit.model.content;

import pass.deposit.model.WireValue;

/** What a file is to the article, in the order in which packages list them. */
public enum FileRole implements WireValue {
    MANUSCRIPT,
    FIGURE,
    TABLE,
    SUPPLEMENTAL
}
