/** The command line: a class for each command, and what they share. */
package org.pika.lang.ide.cli;
