/** Finds derivations for hand-written specifications by best-first search over large moves. Nothing here is trusted. */
package org.pika.synth.search;
