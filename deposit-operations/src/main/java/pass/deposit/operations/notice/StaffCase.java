package pass.deposit.operations.notice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import java.util.Base64;
import java.util.Set;
import java.util.stream.Stream;
import pass.deposit.assembler.Checksum;
import pass.deposit.operations.state.Attention;

/**
 * A Deposit or a Submission that needs a person, in the few bytes that a digest of many can afford.
 *
 * @param marks one for each thing that is wrong with it. A mark that the staff have not been told of is news
 * @param isUnsettled whether it is being sent or cannot be read, so that what was told of it before may still hold
 */
record StaffCase(String id, String key, Attention attention, Set<String> marks, boolean isUnsettled) {
    private static final int KEY_LENGTH = 8;
    private static final int MARK_LENGTH = 12;

    /** The path is the id without the store's base, by which instances may differ. */
    static StaffCase of(String id, String path, Attention attention, Stream<String> faults, boolean isUnsettled) {
        String key = digest(path).substring(0, KEY_LENGTH);
        return new StaffCase(
                id,
                key,
                attention,
                faults.map(fault -> (key + digest(fault)).substring(0, MARK_LENGTH))
                        .collect(toSet()),
                isUnsettled);
    }

    static String keyOf(String mark) {
        return mark.substring(0, KEY_LENGTH);
    }

    private static String digest(String text) {
        return Base64.getUrlEncoder().encodeToString(Checksum.SHA256.start().digest(text.getBytes(UTF_8)));
    }
}
