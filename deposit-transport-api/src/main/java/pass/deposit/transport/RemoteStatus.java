package pass.deposit.transport;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** An item's state in the repository's own words, and its address if it has one. */
public record RemoteStatus(String state, @Nullable URI item) {}
