/** The project as a whole: its boundaries, its packaging and its manual. */
package org.pika.tests.project;
