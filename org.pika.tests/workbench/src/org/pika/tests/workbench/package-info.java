/** Tests that run on the UI thread of a real workbench. */
package org.pika.tests.workbench;
