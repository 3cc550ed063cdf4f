/** What Pika adds to the generated lexer and parser: tight spellings, recovery, and messages in the user's words. */
package org.pika.lang.front.parser;
