package org.pika.lang.run.testing;

import java.util.List;
import org.pika.lang.core.Export;
import org.pika.lang.core.Form;

/** A C function in Pika's terms. Every data position is {@link Form.Laid}, and is lent unless it is mutable. */
public record TestedSignature(String cName, List<Form> parameters, Form result) {
    public static TestedSignature of(Export export) {
        return new TestedSignature(export.cName(), export.parameters(), export.result());
    }
}
