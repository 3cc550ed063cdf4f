package org.pika.lang;

/** Bindings for every use of the language. */
public class PikaRuntimeModule extends AbstractPikaRuntimeModule {}
