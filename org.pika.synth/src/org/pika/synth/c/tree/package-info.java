/** The typed C syntax tree on which the trusted steps work. */
package org.pika.synth.c.tree;
