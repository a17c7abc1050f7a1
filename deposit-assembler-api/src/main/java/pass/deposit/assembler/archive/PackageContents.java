package pass.deposit.assembler.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyInputStream;
import pass.deposit.assembler.Checksum;
import pass.deposit.model.content.Text;
import pass.deposit.model.record.ShippedFile;

/** Reads a finished package of any format in one pass and in constant memory, and digests each of its entries. */
public final class PackageContents {

    private static final int BUFFER = 64 * 1024;

    /** The file could be read, and is no whole archive. */
    public static final class DamagedException extends Exception {
        private static final long serialVersionUID = 1;

        DamagedException(String reason) {
            super(reason);
        }
    }

    private PackageContents() {}

    /**
     * Each entry, named as the delivery record would name it.
     *
     * @throws IOException only if the disk fails to give the file's bytes
     */
    public static List<ShippedFile> read(Path file) throws IOException, DamagedException {
        InputStream stored = Files.newInputStream(file);
        try (InputStream bytes = new BufferedInputStream(markingDiskErrors(stored), BUFFER)) {
            bytes.mark(4);
            String start = new String(bytes.readNBytes(4), ISO_8859_1);
            bytes.reset();
            if (!start.equals("PK\3\4")) {
                return tar(start.startsWith("\37\213") ? new GZIPInputStream(bytes, BUFFER) : bytes);
            }
            List<ShippedFile> entries = zip(bytes);
            requireDirectory(file);
            return entries;
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        } catch (IOException | IllegalArgumentException e) {
            throw new DamagedException(Text.cause(e));
        }
    }

    /** The readers of archives throw IOException for a damaged one, which a failing disk must not pass for. */
    private static InputStream markingDiskErrors(InputStream stored) {
        return new ProxyInputStream(stored) {
            @Override
            protected void handleIOException(IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    private static List<ShippedFile> tar(InputStream bytes) throws IOException, DamagedException {
        List<ShippedFile> entries = new ArrayList<>();
        try (TarArchiveInputStream tar = new TarArchiveInputStream(bytes, "UTF-8")) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (!entry.isCheckSumOK()) {
                    throw new DamagedException("a header has the wrong checksum");
                }
                if (entry.isFile()) {
                    entries.add(digest(entry.getName(), tar));
                }
            }
            // The checksum of a gzip stream is at its very end.
            IOUtils.consume(bytes);
        }
        if (entries.isEmpty()) {
            throw new DamagedException("it has no entries");
        }
        return entries;
    }

    private static List<ShippedFile> zip(InputStream bytes) throws IOException {
        List<ShippedFile> entries = new ArrayList<>();
        try (ZipInputStream zip = new ZipInputStream(bytes)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.isDirectory()) {
                    entries.add(digest(entry.getName(), zip));
                }
            }
        }
        return entries;
    }

    /** Most programs open a zip by the directory at its end, which reading it from its start never reaches. */
    private static void requireDirectory(Path file) throws DamagedException {
        try {
            new ZipFile(file.toFile()).close();
        } catch (ZipException | EOFException e) {
            throw new DamagedException(Text.cause(e));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ShippedFile digest(String path, InputStream bytes) throws IOException {
        Digests digests = new Digests(List.of(Checksum.MD5, Checksum.SHA256), BUFFER);
        long size = bytes.transferTo(digests);
        Map<Checksum, String> results = digests.finish();
        return new ShippedFile(
                path.substring(path.lastIndexOf('/') + 1),
                size,
                requireNonNull(results.get(Checksum.MD5)),
                requireNonNull(results.get(Checksum.SHA256)));
    }
}
