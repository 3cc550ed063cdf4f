package org.pika.lang.output.certificate;

/**
 * A named term of a certificate.
 *
 * @param key what the certificate's tables call it
 * @param comment what a reader should know of it, or empty
 */
record CoqDefinition(String key, String identifier, String comment, String term) {}
