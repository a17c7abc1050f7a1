package pass.deposit.workflow.audit;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.transport.HeldFile;
import pass.deposit.workflow.embargo.PublicAccess;

/** Asks for one item's files with no login, and compares the answers with its embargo. */
final class AccessCheck {
    private static final int MOST_UNCLEAR = 3;

    private final PublicAccess visitor;
    private final URI openToAll;
    private final List<URI> packages;
    private final ExpectedAccess expected;
    private final Examination examination;
    private final Map<URI, PublicAccess.Access> answers = new HashMap<>();
    private final List<String> doubts = new ArrayList<>();

    /**
     * A file under the name that a finding gives it.
     *
     * @param held absent if the repository keeps it off its list, and so closed
     */
    record AskedFile(String name, @Nullable HeldFile held) {}

    AccessCheck(
            PublicAccess visitor, URI openToAll, List<URI> packages, ExpectedAccess expected, Examination examination) {
        this.visitor = visitor;
        this.openToAll = openToAll;
        this.packages = packages;
        this.expected = expected;
        this.examination = examination;
    }

    /** The files are known to be those that were delivered. */
    void check(List<AskedFile> files, DeliveryRecord record) {
        if (expected instanceof ExpectedAccess.Unknown unknown) {
            examination.couldNotCheck(
                    "access was not checked, since the embargo in PASS cannot be read: " + unknown.reason());
            return;
        }
        List<String> wrong = new ArrayList<>(files.stream()
                .filter(this::isWrong)
                .map(AskedFile::name)
                .sorted()
                .toList());
        if (isPackageExposed()) {
            wrong.add("the whole package");
        }
        if (answers.containsValue(PublicAccess.Access.REFUSED) || files.stream().anyMatch(file -> file.held == null)) {
            requireWayIn();
        }
        if (!doubts.isEmpty()) {
            examination.inDoubt("access could not be checked: " + doubts.get(0));
        }
        if (mustBeClosed()) {
            concludeEmbargo(wrong, record);
        } else {
            concludeOpening(wrong);
        }
    }

    /**
     * Any of these files may be one that a curator has added, with an access of its own. So if some are as they should be
     * and some are not, only those count that have the name of a file in PASS.
     */
    void checkUnrecorded(List<AskedFile> files, Supplier<Set<String>> namesInPass, DeliveryRecord record) {
        List<AskedFile> wrong = expected instanceof ExpectedAccess.Unknown
                ? List.of()
                : files.stream().filter(this::isWrong).toList();
        if (wrong.isEmpty() || wrong.size() == files.size() || isPackageExposed()) {
            check(files, record);
            return;
        }
        Set<String> names = namesInPass.get();
        List<AskedFile> ours =
                files.stream().filter(file -> names.contains(file.name)).toList();
        if (ours.isEmpty()) {
            examination.couldNotCheck(
                    "some files are public and some are closed, and their names do not tell which were delivered");
        } else {
            check(ours, record);
        }
    }

    private boolean mustBeClosed() {
        return expected instanceof ExpectedAccess.Embargoed embargo && embargo.mustBeClosed(examination.now());
    }

    private boolean isPackageExposed() {
        return mustBeClosed() && packages.stream().anyMatch(one -> ask(one) == PublicAccess.Access.READABLE);
    }

    private boolean isWrong(AskedFile file) {
        HeldFile held = file.held;
        if (held == null) {
            return !mustBeClosed();
        }
        Stream<URI> own = Stream.ofNullable(held.address());
        return mustBeClosed()
                ? Stream.concat(own, held.copies().stream()).anyMatch(one -> ask(one) == PublicAccess.Access.READABLE)
                : own.anyMatch(one -> ask(one) == PublicAccess.Access.REFUSED);
    }

    private PublicAccess.Access ask(URI address) {
        if (doubts.size() >= MOST_UNCLEAR) {
            return answers.getOrDefault(address, PublicAccess.Access.UNCLEAR);
        }
        return answers.computeIfAbsent(address, unasked -> {
            PublicAccess.Answer answer = visitor.ask(unasked);
            if (answer.access() == PublicAccess.Access.UNCLEAR) {
                doubts.add(answer.detail());
            }
            return answer.access();
        });
    }

    /** A firewall refuses a visitor too. */
    private void requireWayIn() {
        PublicAccess.Answer control = visitor.ask(openToAll);
        if (control.access() != PublicAccess.Access.READABLE) {
            doubts.add(control.detail() + ", although it is open to all, so a refusal proves nothing");
        }
    }

    /** One public file is a finding whatever the other answers are. But it takes them all to change a finding's facts. */
    private void concludeEmbargo(List<String> open, DeliveryRecord record) {
        examination.ruledOut(Alert.Kind.STILL_CLOSED);
        if (open.isEmpty() && doubts.isEmpty()) {
            examination.ruledOut(Alert.Kind.OPENED_EARLY);
        } else if (!open.isEmpty()
                && (doubts.isEmpty() || record.alert(Alert.Kind.OPENED_EARLY).isEmpty())) {
            examination.found(
                    Alert.Kind.OPENED_EARLY,
                    "the embargo until " + ((ExpectedAccess.Embargoed) expected).firstEnd()
                            + " is not in force: anyone can read " + Examination.names(open));
        }
    }

    private void concludeOpening(List<String> closed) {
        examination.ruledOut(Alert.Kind.OPENED_EARLY);
        if (!doubts.isEmpty()) {
            return;
        }
        String refused = "a visitor with no login is refused " + Examination.names(closed);
        if (closed.isEmpty()) {
            examination.ruledOut(Alert.Kind.STILL_CLOSED);
        } else if (!(expected instanceof ExpectedAccess.Embargoed embargo)) {
            examination.found(Alert.Kind.STILL_CLOSED, "it has no embargo, and " + refused);
        } else if (embargo.mustBeOpen(examination.now())) {
            examination.found(
                    Alert.Kind.STILL_CLOSED, "the embargo ended on " + embargo.lastEnd() + ", and " + refused);
        } else {
            examination.lookAgainOn(embargo.endOfGrace());
        }
    }
}
