package org.pika.lang.ide.api;

import java.util.List;
import java.util.Optional;

/**
 * A change to the analysed file.
 *
 * @param cures the code of the diagnostic that it answers; empty if it is only an offer
 */
public record QuickFix(String title, Optional<String> cures, List<Edit> edits) {}
