package pass.deposit.assembler;

/** The kinds of file that a package can be. */
public enum ArchiveFormat {
    ZIP(".zip", "application/zip"),
    TAR(".tar", "application/x-tar"),
    TAR_GZIP(".tar.gz", "application/gzip");

    private final String extension;
    private final String mediaType;

    ArchiveFormat(String extension, String mediaType) {
        this.extension = extension;
        this.mediaType = mediaType;
    }

    public String extension() {
        return extension;
    }

    public String mediaType() {
        return mediaType;
    }
}
