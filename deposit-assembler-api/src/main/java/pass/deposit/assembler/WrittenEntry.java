package pass.deposit.assembler;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/** An entry that is in the package, with the digests that the package's options ask for, in lower-case hex. */
public record WrittenEntry(String path, long size, Map<Checksum, String> digests) {
    public String digest(Checksum checksum) {
        return requireNonNull(digests.get(checksum));
    }
}
