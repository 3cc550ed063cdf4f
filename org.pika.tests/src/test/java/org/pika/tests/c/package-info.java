/** Tests of the C printer, most of which compile and run what it prints. */
package org.pika.tests.c;
