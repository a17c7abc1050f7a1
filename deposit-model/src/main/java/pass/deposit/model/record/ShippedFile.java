package pass.deposit.model.record;

/** A file under the name that it has in the package, with its digests in lower-case hex. Repositories list the MD5. */
public record ShippedFile(String name, long size, String md5, String sha256) {}
