/** Editors for the other languages of a Pika project: SSL, derivations, C and Coq. */
package org.pika.lang.ui.outputs;
