package org.pika.tests.certificate;

import static org.pika.tests.certificate.Certificates.assertContains;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.pika.tests.support.Project;

class NarrowCertificateTest {
    private static String certificate(String name) {
        return Certificates.of(Project.root().resolve("org.pika.tests/src/test/resources/bytes/" + name));
    }

    @Test
    void coqAcceptsConstantsBesideBlocks() throws IOException {
        Certificates.assertAccepted(certificate("shapes.pika"));
    }

    @Test
    void coqAcceptsANarrowStoreOnlyAfterItsTest() throws IOException {
        String certificate = certificate("widths.pika");
        Certificates.assertAccepted(certificate);
        assertContains(
                Certificates.check(certificate.replaceFirst("Check \\(-32768\\) 32767 .* ;;", ""))
                        .message(),
                "does not meet its contract");
    }
}
