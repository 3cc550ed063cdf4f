/** Completion: the tokens before the cursor say what kind of name fits, and the language's scopes say which. */
package org.pika.lang.ide.completion;
