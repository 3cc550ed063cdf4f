package org.pika.lang.output.certificate;

/**
 * What Coq made of a certificate.
 *
 * @param accepted whether it checked every proof and found no axiom
 * @param message what was proved, or Coq's reason for refusing
 */
public record CoqVerdict(boolean accepted, String message) {}
