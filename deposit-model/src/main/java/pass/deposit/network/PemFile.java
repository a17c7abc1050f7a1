package pass.deposit.network;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pass.deposit.model.content.Text;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Variables;

/** A file of certificates in PEM form. Text between them is ignored, and any other kind of block is refused. */
record PemFile(String name) {
    private static final int MOST_BYTES = 4 << 20;
    private static final Pattern BLOCK = Pattern.compile("BEGIN ([A-Z0-9 ]+)-+([^-]*)(-+END \\1-)?");
    private static final Pattern END = Pattern.compile("-END [A-Z0-9 ]+-");

    List<X509Certificate> certificates() {
        byte[] bytes = bytes();
        // All that counts is ASCII, so without its zero bytes UTF-16 reads the same as UTF-8 or any code page.
        String text = new String(bytes, ISO_8859_1).replace("\0", "");
        List<X509Certificate> found = new ArrayList<>();
        Matcher block = BLOCK.matcher(text);
        while (block.find()) {
            found.add(certificate(block, found.size() + 1));
        }
        if (END.matcher(text).results().count() > found.size()) {
            throw mistake("has a block with no line -----BEGIN CERTIFICATE-----. Copy the file again");
        }
        if (found.isEmpty()) {
            throw mistake(
                    bytes.length > 1 && bytes[0] == 0x30 && bytes[1] < 0
                            ? "is in a binary form, such as DER or PKCS #12. Convert it to PEM, as with:"
                                    + " openssl x509 -inform der -in FILE"
                            : "holds no certificate. Expected PEM, with a line -----BEGIN CERTIFICATE-----");
        }
        return found;
    }

    private X509Certificate certificate(Matcher block, int number) {
        if (block.group(1).contains("PRIVATE KEY")) {
            throw mistake("holds a private key. Give the authority's certificate alone");
        }
        if (!block.group(1).matches("(X509 )?CERTIFICATE")) {
            throw mistake("holds a " + Text.quoted(block.group(1)) + " block. Expected only CERTIFICATE blocks");
        }
        String damaged = "is damaged or cut short in its certificate number " + number + ". Copy the file again";
        if (block.group(3) == null) {
            throw mistake(damaged);
        }
        try {
            byte[] encoded = Base64.getMimeDecoder().decode(block.group(2));
            return (X509Certificate)
                    CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(encoded));
        } catch (CertificateException | IllegalArgumentException e) {
            throw mistake(damaged);
        }
    }

    private byte[] bytes() {
        try (InputStream file = Files.newInputStream(Path.of(name))) {
            byte[] bytes = file.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw mistake("is larger than 4 MiB, which no file of certificates is");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw mistake("does not exist. Several files are separated by commas");
        } catch (AccessDeniedException e) {
            throw mistake("may not be read by this user");
        } catch (IOException | InvalidPathException e) {
            throw mistake("could not be read (" + Text.cause(e) + ")");
        }
    }

    private ConfigurationException mistake(String what) {
        return Variables.mistake(Authorities.FILES, Text.quoted(name) + " " + what);
    }
}
