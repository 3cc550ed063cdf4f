/** The command line and the files that it writes, as a user meets them. */
package org.pika.tests.cli;
