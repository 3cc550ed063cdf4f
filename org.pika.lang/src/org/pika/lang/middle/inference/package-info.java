/** What layout inference knows before it decides: the layouts that a type may take, and those that values suggest. */
package org.pika.lang.middle.inference;
