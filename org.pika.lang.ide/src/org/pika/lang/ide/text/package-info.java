/** What can be known from the text alone, without parsing it. */
package org.pika.lang.ide.text;
