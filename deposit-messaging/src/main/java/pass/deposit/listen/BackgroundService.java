package pass.deposit.listen;

/** Something that runs beside the listeners. */
public interface BackgroundService {
    void start();

    /** Begins nothing more, and does not wait for what is under way. */
    void stop();
}
