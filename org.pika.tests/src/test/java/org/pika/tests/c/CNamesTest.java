package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.synth.c.names.CNames;

class CNamesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "int",
                "class",
                "main",
                "free",
                "index",
                "y0",
                "sqrtf",
                "EOF",
                "INT64_MAX",
                "uint8_t",
                "linux",
                "pika_trap",
                "PIKA_POOL",
                "_exit",
                "_Bool"
            })
    void aTakenNameGainsAnUnderscore(String name) {
        assertTrue(CNames.isReserved(name));
        assertEquals(name + "_", CNames.safe(name));
        assertFalse(CNames.isReserved(name + "_"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"insert", "sum", "map", "Sll_free", "member", "total", "isRed", "string", "x_"})
    void anOrdinaryNameStays(String name) {
        assertEquals(name, CNames.safe(name));
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {"go',go_", "a'b'',ab_", "__LINE_',__LINE___", "_SIZE_T,_SIZE_T___", "1st,v1st_", "a b,a_b_"})
    void aRepairNeverLandsOnAnotherTakenName(String name, String repaired) {
        assertEquals(repaired, CNames.safe(name));
    }
}
