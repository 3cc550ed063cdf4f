/** Runs a file's {@code %test}s, and compares its compiled C with the abstract machine on random inputs. */
package org.pika.lang.run.testing;
