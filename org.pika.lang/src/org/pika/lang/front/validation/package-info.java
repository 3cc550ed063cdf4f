/** The rules that a parsed file must keep, a class a concern. */
package org.pika.lang.front.validation;
