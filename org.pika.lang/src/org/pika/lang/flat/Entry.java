package org.pika.lang.flat;

import org.pika.lang.core.Export;

/** An export and the routine that computes it. */
public record Entry(Export export, String routine) {}
