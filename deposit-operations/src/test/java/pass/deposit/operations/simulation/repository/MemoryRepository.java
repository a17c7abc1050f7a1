package pass.deposit.operations.simulation.repository;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportException.Reach;

/** A repository that counts each package which it is ever given, whatever becomes of it afterwards. */
public abstract sealed class MemoryRepository permits MemoryFolder, MemoryArchive {
    /** Is told the name of each package that arrives. */
    public Consumer<String> onArrival = name -> {};

    private final String name;
    private final List<String> arrivals = new ArrayList<>();

    MemoryRepository(String name) {
        this.name = name;
    }

    public String name() {
        return name;
    }

    public abstract Transport transport(Link link, boolean twoStep);

    /** How many whole packages it holds now. */
    public abstract int finished();

    /** How many temporary files, partial files or drafts it holds now. */
    public abstract int unfinished();

    /** Removes the finished packages, as a repository does when it takes them in. */
    public abstract void takeAway();

    /** From now on an account may deliver, but is told nothing about its packages. */
    public abstract void denyQuestions();

    public int arrivalsOf(String namePrefix) {
        return (int) arrivals.stream().filter(one -> one.startsWith(namePrefix)).count();
    }

    void arrived(String packageName) {
        arrivals.add(packageName);
        onArrival.accept(packageName);
    }

    TransportException refusal(String why) {
        return new TransportException(Kind.REFUSED, name + " " + why).at(Reach.NOT_BEGUN);
    }

    /** Reads the package as an upload would, which fails once the lease has run out. */
    static long read(Parcel parcel) throws TransportException {
        try (InputStream bytes = parcel.open()) {
            return bytes.readAllBytes().length;
        } catch (IOException e) {
            throw new TransportException(Kind.NO_REPLY, "the upload was broken off", e).at(Reach.CUT_SHORT);
        }
    }
}
