/** Which declaration or variable each name stands for. */
package org.pika.lang.front.scoping;
