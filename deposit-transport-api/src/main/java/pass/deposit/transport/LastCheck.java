package pass.deposit.transport;

/** Makes sure that a package still agrees with the embargo in PASS, and that no hold stands in its way. */
public interface LastCheck {
    /** For a caller that has nothing to check. */
    LastCheck NONE = () -> {};

    /**
     * Returns if the commit may leave at once. It asks PASS only if its last reading is some seconds old.
     *
     * @throws TransportException marked NOT_BEGUN. If an earlier request of this commit has left, the transport must take
     *     that mark off
     */
    void require() throws TransportException;
}
