/** Runs the pipeline from a source file to its outputs, and puts those on disk. */
package org.pika.lang.build;
