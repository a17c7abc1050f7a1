package pass.deposit.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static pass.deposit.it.Site.md5;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pass.deposit.assembler.Unpacker;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.DropFolder;
import pass.deposit.sandbox.Resource;

/** Judges finished Submissions by what the receivers hold. */
final class Invariants {
    private Invariants() {}

    /** Every way in which the promises were not kept. A Repository whose key says "scholar" is DSpace. */
    static List<String> broken(Site site, Collection<URI> submissions, DropFolder... otherFolders) {
        return broken(site, submissions, Map.of(), otherFolders);
    }

    static List<String> broken(
            Site site, Collection<URI> submissions, Map<URI, String> saidOfCopies, DropFolder... otherFolders) {
        List<DropFolder> folders = Stream.concat(Stream.of(site.ftp.folder()), Stream.of(otherFolders))
                .toList();
        List<String> broken = new ArrayList<>();
        // Reading a Repository lists every Deposit that refers to it, so each is read once.
        Map<String, String> keys = new HashMap<>();
        UnaryOperator<String> keyOf = repository -> keys.computeIfAbsent(
                repository, id -> site.pass.read(URI.create(id)).get("repositoryKey"));
        List<DSpaceServer.Item> finished = site.finishedItems();
        for (URI id : submissions) {
            Resource submission = site.pass.read(id);
            List<Resource> deposits = site.pass.deposits(id);
            Set<String> wanted = Set.copyOf(submission.all("repositories"));
            if (deposits.size() != wanted.size()
                    || !deposits.stream()
                            .map(deposit -> deposit.get("repository"))
                            .collect(Collectors.toSet())
                            .equals(wanted)) {
                broken.add(id + " has " + deposits.size() + " Deposits for " + wanted.size() + " repositories");
            }
            deposits.forEach(deposit -> checkCopy(site, deposit, saidOfCopies, broken));
            long toDSpace = wanted.stream()
                    .filter(repository -> keyOf.apply(repository).contains("scholar"))
                    .count();
            String title = Site.titleOf(submission);
            checkItems(title, id, toDSpace, finished, broken);
            checkPackages(title, id, wanted.size() - toDSpace, folders, broken);
        }
        return broken;
    }

    private static void checkCopy(Site site, Resource deposit, Map<URI, String> saidOfCopies, List<String> broken) {
        String expected =
                Map.of("submitted", "in-progress", "accepted", "complete").get(deposit.get("depositStatus"));
        if (expected == null) {
            broken.add(deposit.id() + " is not delivered: " + deposit.fields());
        } else if (!site.copyOf(deposit)
                .get("copyStatus")
                .equals(saidOfCopies.getOrDefault(deposit.link("repositoryCopy"), expected))) {
            broken.add(deposit.id() + " disagrees with its copy");
        }
    }

    private static void checkItems(
            String title, URI id, long expected, List<DSpaceServer.Item> finished, List<String> broken) {
        List<DSpaceServer.Item> items = finished.stream()
                .filter(item -> item.field("dc.title").contains(title))
                .toList();
        if (items.size() != expected) {
            broken.add(id + " has " + items.size() + " items in DSpace, not " + expected);
        }
        String text = md5("%PDF-1.4 " + title);
        if (items.stream()
                .anyMatch(item ->
                        item.files().stream().noneMatch(file -> file.md5().equals(text)))) {
            broken.add(id + " has an item without its manuscript");
        }
    }

    private static void checkPackages(
            String title, URI id, long expected, List<DropFolder> folders, List<String> broken) {
        List<Path> packages =
                folders.stream().flatMap(folder -> folder.packages(id).stream()).toList();
        long arrivals = Math.max(
                packages.size(),
                folders.stream().mapToLong(folder -> folder.arrivals(id)).sum());
        if (arrivals != expected || packages.size() != expected) {
            broken.add(
                    id + " has " + packages.size() + " packages that arrived " + arrivals + " times, not " + expected);
        }
        for (Path file : packages) {
            if (Unpacker.unpack(file).values().stream()
                    .noneMatch(bytes -> new String(bytes, UTF_8).equals("%PDF-1.4 " + title))) {
                broken.add(file + " lacks its manuscript");
            }
        }
    }
}
