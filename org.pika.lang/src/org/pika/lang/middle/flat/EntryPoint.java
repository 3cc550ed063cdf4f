package org.pika.lang.middle.flat;

import org.pika.lang.core.Export;

/** An export and the routine that computes it. */
public record EntryPoint(Export export, String routine) {}
