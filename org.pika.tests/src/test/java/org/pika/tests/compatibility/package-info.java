/** What users wrote or stored with an earlier release keeps working. */
package org.pika.tests.compatibility;
