package pass.deposit.transport;

import org.jspecify.annotations.Nullable;
import java.net.URI;
/** An item's state in the repository's own words, and its address if it has one. */
public record RemoteStatus(String state, @Nullable URI item) {}
