/** The modules that come with Pika: their own tests, their C, their traps and their page of the manual. */
package org.pika.tests.library;
