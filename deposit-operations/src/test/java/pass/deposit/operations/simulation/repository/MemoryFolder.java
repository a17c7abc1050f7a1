package pass.deposit.operations.simulation.repository;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import pass.deposit.operations.simulation.repository.Link.Method;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Reach;
import pass.deposit.transport.files.FileDrop;
import pass.deposit.transport.files.FileServer;
import pass.deposit.transport.files.TargetFolder;

/** An FTP server, under the real {@link FileDrop}. An upload or a rename replaces what has the name. */
public final class MemoryFolder extends MemoryRepository {
    private static final TargetFolder FOLDER = new TargetFolder("%s");

    private final boolean takesAtOnce;
    private final Map<String, File> files = new LinkedHashMap<>();
    private final List<String> removedInMidUpload = new ArrayList<>();
    private boolean showsFiles = true;

    /** As on Unix, an upload goes on into its file although that has been renamed or deleted. */
    private static final class File {
        String path;
        long size;
        boolean isWhole;

        boolean hasFinalName() {
            return path != null && !path.endsWith(".part");
        }
    }

    /** One that takes packages at once removes each as soon as it is whole and has its final name. */
    public MemoryFolder(String name, boolean takesAtOnce) {
        super(name);
        this.takesAtOnce = takesAtOnce;
    }

    @Override
    public Transport transport(Link link, boolean twoStep) {
        return () -> new FileDrop(link.send(Method.READ, "connect", "", () -> new Connection(link)), FOLDER, twoStep);
    }

    @Override
    public int finished() {
        return finishedPaths().size();
    }

    @Override
    public int unfinished() {
        return files.size() - finished();
    }

    @Override
    public void takeAway() {
        finishedPaths().forEach(this::remove);
    }

    @Override
    public void denyQuestions() {
        showsFiles = false;
    }

    public boolean hasPartialFileUnderAFinalName() {
        return files.values().stream().anyMatch(file -> file.hasFinalName() && !file.isWhole);
    }

    public boolean hasConfirmedARemovedFile(String namePrefix) {
        return removedInMidUpload.stream().anyMatch(name -> name.startsWith(namePrefix));
    }

    private List<String> finishedPaths() {
        return files.values().stream()
                .filter(file -> file.hasFinalName() && file.isWhole)
                .map(file -> file.path)
                .toList();
    }

    private File remove(String path) {
        File file = files.remove(path);
        if (file != null) {
            file.path = null;
        }
        return file;
    }

    private File put(String path, File file) {
        remove(path);
        file.path = path;
        files.put(path, file);
        return file;
    }

    private String changed(File file) {
        if (file.hasFinalName() && file.isWhole) {
            arrived(TargetFolder.nameOf(file.path));
            if (takesAtOnce) {
                remove(file.path);
            }
        }
        return "done";
    }

    private File removeOrRefuse(String path) throws TransportException {
        File file = remove(path);
        if (file == null) {
            throw refusal("has no file " + path);
        }
        return file;
    }

    private final class Connection implements FileServer {
        private final Link link;

        Connection(Link link) {
            this.link = link;
        }

        @Override
        public String name() {
            return MemoryFolder.this.name();
        }

        @Override
        public boolean hasFolder(String folder) {
            return true;
        }

        @Override
        public void makeFolders(String folder) {
            // Every folder is there.
        }

        /** In two requests, so that anything can happen while the file is partial. */
        @Override
        public void upload(String path, Parcel parcel) throws TransportException {
            File file = link.send(Method.UPLOAD, "begin upload", path, () -> {
                File begun = new File();
                begun.size = parcel.size() / 2;
                return put(path, begun);
            });
            long size = read(parcel);
            try {
                link.send(Method.UPLOAD, "end upload", path, () -> {
                    file.size = size;
                    file.isWhole = true;
                    if (file.path == null) {
                        removedInMidUpload.add(parcel.name());
                    }
                    return changed(file);
                });
            } catch (TransportException e) {
                throw e.at(e.reach() == Reach.NOT_BEGUN ? Reach.CUT_SHORT : Reach.SENT_WHOLE);
            }
        }

        @Override
        public OptionalLong size(String path) throws TransportException {
            // FileDrop also asks for a random name, which would make two runs of one seed differ.
            String shown = path.contains("_") ? path : "an unused name";
            return link.send(Method.READ, "size of", shown, () -> {
                if (!showsFiles) {
                    throw refusal("shows no files");
                }
                return files.containsKey(path) ? OptionalLong.of(files.get(path).size) : OptionalLong.empty();
            });
        }

        @Override
        public void rename(String from, String to) throws TransportException {
            link.send(Method.WRITE, "rename", from, () -> changed(put(to, removeOrRefuse(from))));
        }

        @Override
        public void delete(String path) throws TransportException {
            link.send(Method.WRITE, "delete", path, () -> removeOrRefuse(path));
        }

        @Override
        public void close() {
            // The server does not notice.
        }
    }
}
