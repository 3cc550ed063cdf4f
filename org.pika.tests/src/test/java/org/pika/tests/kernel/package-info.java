/** Tests of the rules of SSL, above all of the goals on which they must not apply. */
package org.pika.tests.kernel;
