/** The Derivation view: a procedure's proof as a tree of rules, with the goal before and after each. */
package org.pika.lang.ui.derivation;
