/** How values lie in memory: the one model that the checks, the machine, the pictures, ownership, C and Coq ask. */
package org.pika.synth.representation;
