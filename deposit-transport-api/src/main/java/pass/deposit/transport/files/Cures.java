package pass.deposit.transport.files;

/** What an operator can do about the refusals that all file servers have in common. */
public final class Cures {
    public static final String FOLDER =
            "Check the folder in repositories.json, and ask the server's owner to let the account write there";
    public static final String ROOM = "Ask the server's owner for more room, or for a higher limit on a file's size";
    public static final String REMOVAL = "Ask the server's owner to remove it, or to let the account delete files";
    public static final String CONNECTIONS =
            "If this recurs, set \"max-connections\" in repositories.json to what the server allows";
    public static final String NO_RENAMING = "If it allows no renaming, set \"two-step\": false in repositories.json";

    private Cures() {}

    /** For a file that the server would not create. */
    public static String forUploadOf(String path) {
        return path.endsWith(".part")
                ? FOLDER + ". If it allows no name that ends in .part, set \"two-step\": false"
                : FOLDER;
    }
}
