package org.pika.lang;

/** Registers the language with EMF and Guice, for Xtext's own tools. The compiler needs neither: see {@code Frontend}. */
public class PikaStandaloneSetup extends PikaStandaloneSetupGenerated {}
