package pass.deposit.operations.simulation.repository;

import java.net.URI;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import pass.deposit.assembler.Checksum;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.Staged;
import pass.deposit.operations.simulation.repository.Link.Method;
import pass.deposit.transport.DeliveredItem;
import pass.deposit.transport.Finding;
import pass.deposit.transport.HeldFile;
import pass.deposit.transport.Holding;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.PublicView;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.RemoteStatus;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportSession;
import pass.deposit.workflow.embargo.PublicAccess;

/** A repository like DSpace. A package is posted as a draft and completed, and a curator then gives the verdict. */
public final class MemoryArchive extends MemoryRepository {
    private static final String POSTED = "posted:";
    private static final String FILE = "/file";

    private final URI home;
    private final List<Item> items = new ArrayList<>();
    private boolean answersQuestions = true;

    /** Where an item stands. */
    public enum State {
        DRAFT,
        IN_REVIEW,
        RETURNED,
        ARCHIVED,
        WITHDRAWN,
        DELETED;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** One posted package. */
    public static final class Item {
        public final URI address;
        public final LocalDate embargoEnd;
        public State state = State.DRAFT;

        /** Whether anyone can read its files. */
        public boolean isOpen;

        public boolean isWithCurator;

        /** What a curator has done to it since its acceptance, if anything. Only an audit is shown this. */
        public Alert.Kind tampering;

        private final String packageName;
        private final String mark;

        private Item(URI address, Parcel parcel, String mark) {
            this.address = address;
            packageName = parcel.name();
            embargoEnd = parcel.spooled().article().embargoEnd();
            this.mark = mark;
        }

        public boolean isExposed() {
            return isOpen && embargoEnd != null;
        }

        private boolean isOpenToAnAudit() {
            return tampering == Alert.Kind.OPENED_EARLY || (isOpen && tampering != Alert.Kind.STILL_CLOSED);
        }

        private Holding holding(URI home) {
            if (state != State.ARCHIVED || tampering == Alert.Kind.ITEM_GONE) {
                return new Holding.Gone("it is not in the archive");
            }
            String md5 = HexFormat.of().formatHex(Checksum.MD5.start().digest(bytes()));
            HeldFile file = new HeldFile("paper.pdf", bytes().length, md5, null, URI.create(address + FILE), List.of());
            return new Holding.Held(List.of(file), false, home, null);
        }

        private byte[] bytes() {
            return new byte[tampering == Alert.Kind.FILES_CHANGED ? 9 : 10];
        }

        private boolean isFinished() {
            return state != State.DRAFT && state != State.DELETED;
        }

        private Receipt receipt() {
            return new Receipt(address.toString(), null, false);
        }
    }

    public MemoryArchive(String name) {
        super(name);
        home = URI.create("http://" + name + ".test/");
    }

    @Override
    public Transport transport(Link link, boolean twoStep) {
        return new Client(link, twoStep);
    }

    @Override
    public int finished() {
        return finishedItems("").size();
    }

    @Override
    public int unfinished() {
        return those(item -> item.state == State.DRAFT).size();
    }

    @Override
    public void takeAway() {
        finishedItems("").forEach(item -> item.state = State.DELETED);
    }

    @Override
    public void denyQuestions() {
        answersQuestions = false;
    }

    public List<Item> finishedItems(String namePrefix) {
        return those(item -> item.isFinished() && item.packageName.startsWith(namePrefix));
    }

    /** The item at this address, or the one that a post in one step has made. */
    public Optional<Item> find(String reference) {
        return those(item -> item.address.toString().equals(reference) || item.mark.equals(reference)).stream()
                .filter(item -> item.state != State.DELETED)
                .findFirst();
    }

    /** What a visitor with no login gets. */
    public PublicAccess.Answer visit(Link link, URI address) {
        try {
            PublicAccess.Access access = link.send(
                    Method.READ,
                    "visit",
                    address,
                    () -> address.equals(home) || isPublic(address.toString())
                            ? PublicAccess.Access.READABLE
                            : PublicAccess.Access.REFUSED);
            return new PublicAccess.Answer(access, address + " is " + access);
        } catch (TransportException e) {
            return new PublicAccess.Answer(PublicAccess.Access.UNCLEAR, e.getMessage());
        }
    }

    private boolean isPublic(String address) throws TransportException {
        return address.endsWith(FILE) ? require(address.replace(FILE, "")).isOpenToAnAudit() : require(address).isOpen;
    }

    private List<Item> those(Predicate<Item> wanted) {
        return items.stream().filter(wanted).toList();
    }

    private Item require(String reference) throws TransportException {
        return find(reference).orElseThrow(() -> refusal("has no item " + reference));
    }

    private Item post(Parcel parcel, String mark) {
        Item item = new Item(home.resolve("items/" + (items.size() + 1)), parcel, mark);
        items.add(item);
        return item;
    }

    private Receipt complete(Item item) throws TransportException {
        if (item.state != State.DRAFT) {
            throw new TransportException(Kind.SERVER_ERROR, name() + " says that " + item.address + " is no draft");
        }
        item.state = State.IN_REVIEW;
        arrived(item.packageName);
        return item.receipt();
    }

    private static String mark(Parcel parcel, Attempt attempt) {
        return POSTED + parcel.name() + ":" + attempt.number();
    }

    private final class Client implements Transport {
        private final Link link;
        private final boolean twoStep;

        Client(Link link, boolean twoStep) {
            this.link = link;
            this.twoStep = twoStep;
        }

        @Override
        public TransportSession open() throws TransportException {
            return link.send(Method.READ, "connect", "", () -> new Session(link, twoStep));
        }

        @Override
        public boolean reportsStatus() {
            return true;
        }

        @Override
        public RemoteStatus status(String statusRef, Staged staged) throws TransportException {
            State state = link.send(Method.READ, "status of", statusRef, () -> require(statusRef).state);
            return new RemoteStatus(
                    state.word(),
                    state == State.ARCHIVED ? URI.create(statusRef) : null,
                    state == State.ARCHIVED,
                    state == State.RETURNED ? "the title is wrong" : null);
        }

        @Override
        public Optional<PublicView> publicView(String statusRef, Staged staged) throws TransportException {
            URI file = link.send(Method.READ, "files of", statusRef, () -> require(statusRef).address);
            return Optional.of(new PublicView(home, List.of(new PublicView.File("paper.pdf", file))));
        }

        @Override
        public boolean reportsHoldings() {
            return true;
        }

        @Override
        public Holding holding(DeliveredItem item) throws TransportException {
            return item.statusRef() == null
                    ? new Holding.NothingToAsk("its address is not known")
                    : link.send(
                            Method.READ,
                            "holding of",
                            item.statusRef(),
                            () -> require(item.statusRef()).holding(home));
        }

        @Override
        public Optional<String> statusRefOf(URI item, Staged staged) {
            return Optional.ofNullable(item).map(URI::toString);
        }
    }

    private final class Session implements TransportSession {
        private final Link link;
        private final boolean twoStep;
        private Parcel unsent;

        Session(Link link, boolean twoStep) {
            this.link = link;
            this.twoStep = twoStep;
        }

        @Override
        public Staged stage(Parcel parcel, Attempt attempt) throws TransportException {
            String mark = mark(parcel, attempt);
            if (!twoStep) {
                unsent = parcel;
                return new Staged(mark, parcel.size());
            }
            long size = read(parcel);
            URI draft = link.send(Method.UPLOAD, "post draft", parcel.name(), () -> post(parcel, mark).address);
            return new Staged(draft.toString(), size);
        }

        @Override
        public Receipt commit(Staged staged) throws TransportException {
            String reference = staged.reference();
            Parcel parcel = unsent;
            unsent = null;
            if (parcel == null) {
                return link.send(Method.WRITE, "complete", reference, () -> complete(require(reference)));
            }
            read(parcel);
            return link.send(Method.UPLOAD, "post", parcel.name(), () -> complete(post(parcel, reference)));
        }

        @Override
        public Finding inquire(Staged staged) throws TransportException {
            return link.send(Method.READ, "look for", staged.reference(), () -> {
                if (!answersQuestions) {
                    return new Finding.NoTrace(name() + " shows no items", true);
                }
                return find(staged.reference())
                        .<Finding>map(item ->
                                item.isFinished() ? new Finding.Committed(item.receipt()) : new Finding.Waiting())
                        .orElse(new Finding.NoTrace(name() + " has no item " + staged.reference()));
            });
        }

        @Override
        public void discard(Staged staged) throws TransportException {
            link.send(Method.WRITE, "delete draft", staged.reference(), () -> {
                Item item = require(staged.reference());
                if (item.isFinished()) {
                    throw refusal("deletes only drafts");
                }
                item.state = State.DELETED;
                return item;
            });
        }

        @Override
        public Optional<Receipt> sweep(Parcel parcel, List<Attempt> attempts) throws TransportException {
            List<String> marks =
                    attempts.stream().map(attempt -> mark(parcel, attempt)).toList();
            return link.send(Method.WRITE, "delete drafts", marks, () -> {
                List<Item> found = those(item -> answersQuestions && marks.contains(item.mark));
                found.stream().filter(item -> !item.isFinished()).forEach(item -> item.state = State.DELETED);
                return found.stream().filter(Item::isFinished).findFirst().map(Item::receipt);
            });
        }

        @Override
        public String check() {
            return "packages go to " + home;
        }

        @Override
        public void close() {
            // The server does not notice.
        }
    }
}
