package org.pika.lang.output.ssl

import java.util.List

/** One clause of a predicate, {@code | guard => { facts ; heaplets | branches }}, and how it is broken into lines. */
package class ClauseText {
    static val int WIDTH = 110

    /** Indenting no further keeps the text linear, however deeply branches nest. */
    static val int DEEPEST_INDENT = 16

    package val List<String> facts = newArrayList
    package val List<String> heaplets = newArrayList
    package val List<ClauseText> branches = newArrayList
    val String guard

    new(String guard) {
        this.guard = guard
    }

    /** A whole predicate. */
    def static String predicate(String head, Iterable<ClauseText> clauses) {
        val StringBuilder text = new StringBuilder('\n').append(head).append(' {\n')
        clauses.forEach[write(text, 0)]
        text.append('}\n').toString
    }

    private def void write(StringBuilder text, int depth) {
        val String indent = '  '.repeat(Math.min(depth, DEEPEST_INDENT))
        val List<String> pure = facts.separated(' &&', ' ;')
        val List<String> heap = if (heaplets.empty && (branches.empty || !facts.empty)) #['emp'] else heaplets.separated(' **', '')
        val String head = indent + '| ' + guard + ' => {'
        text.append(head)
        if ((pure + heap).fold(head.length)[int width, String piece|width + piece.length + 1] <= WIDTH) {
            (pure + heap).forEach[text.append(' ').append(it)]
        } else {
            text.fill(pure, indent + '    ')
            text.fill(heap, indent + '    ')
        }
        if (branches.empty) {
            text.append(' }\n')
        } else {
            text.append('\n')
            branches.forEach[write(text, depth + 1)]
            text.append(indent).append('  }\n')
        }
    }

    private def static List<String> separated(List<String> pieces, String separator, String end) {
        val List<String> marked = newArrayList
        pieces.forEach[marked += it + if (marked.size + 1 < pieces.size) separator else end]
        marked
    }

    /** Starts a line, and another whenever the next piece does not fit. */
    private def static void fill(StringBuilder text, List<String> pieces, String indent) {
        var int column = WIDTH
        for (String piece : pieces) {
            val boolean breaks = column + piece.length >= WIDTH
            text.append(if (breaks) '\n' + indent else ' ').append(piece)
            column = (if (breaks) indent.length else column + 1) + piece.length
        }
    }
}
