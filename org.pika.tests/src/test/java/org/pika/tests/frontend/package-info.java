/** From bytes to the core: parsing, scoping, types, validation, lowering and formatting. */
package org.pika.tests.frontend;
