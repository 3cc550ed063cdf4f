/** The language server: a translation between the protocol and the editor services, with no language logic. */
package org.pika.lang.ide.lsp;
