/** Finds derivations for hand-written specifications by cost-guided search. Nothing here is trusted. */
package org.pika.synth.search;
