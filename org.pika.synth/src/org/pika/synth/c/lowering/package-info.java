/** From layouts and procedures over cells to structs and typed C routines. */
package org.pika.synth.c.lowering;
