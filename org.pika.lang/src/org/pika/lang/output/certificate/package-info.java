/** Prints the Coq certificate of a file, and has Coq check it. */
package org.pika.lang.output.certificate;
