package org.pika.lang.output.ssl

import java.util.List
import java.util.regex.Pattern
import org.pika.lang.core.Constructor
import org.pika.lang.core.Form
import org.pika.lang.core.Layout
import org.pika.lang.core.Type
import org.pika.lang.middle.flat.Foreign
import org.pika.lang.middle.flat.Value
import org.pika.lang.ownership.Ghost
import org.pika.synth.ssl.Term
import org.pika.synth.text.SslPrinter

/** How names, values and single heaplets are spelt in SSL. */
package class SslNotation {
    static val Pattern LINE_BREAKING = Pattern.compile('[\\p{Cntrl}\\u0085\\u2028\\u2029]')

    private new() {
    }

    def static String quoted(String name) {
        SslPrinter.name(name)
    }

    def static String sort(Type type) {
        if (type instanceof Type.Data) SslPrinter.sort(type.name) else (type as Type.Scalar).kind.inSsl
    }

    def static String sort(Form form) {
        if (form instanceof Form.Arrow) SslPrinter.sort(Foreign.pointerName(form))
        else if (form.width.isNarrow) form.width.inSsl else form.type.sort
    }

    def static Term term(Value value) {
        value.<Term>match([new Term.Var(variable.name)], [new Term.Int(it.value)], [new Term.Bool(it.value)],
            [new Term.Unary(operator, operand.term)], [new Term.Binary(operator, left.term, right.term)],
            [new Term.Conditional(condition.term, yes.term, no.term)])
    }

    /** A word at run time, where any term may stand. */
    def static String word(Value value) {
        SslPrinter.term(value.term)
    }

    /** A word after {@code ==} or {@code :->}. */
    def static String operand(Value value) {
        SslPrinter.operand(value.term)
    }

    /** What a variable means: {@code #t} for the value at the pointer {@code t}, and a scalar itself. */
    def static String meaning(Value value) {
        if (value.isData) ('#' + (value as Value.Use).variable.name).quoted else value.word
    }

    def static String meaning(Ghost ghost) {
        ghost.match([value.meaning], [constructor.name.quoted])
    }

    /** The temporary cell from which a variable is read. */
    def static String temporary(Value variable) {
        ('@' + (variable as Value.Use).variable.name).quoted
    }

    def static String applied(Constructor constructor, Iterable<String> fields) {
        constructor.name.quoted + fields.inParentheses
    }

    def static String cell(Value block, int offset) {
        if (offset == 0) block.word else '''(«block.word» + «offset»)'''
    }

    /** The heaplet that lays a value out at a root. */
    def static String laidOut(Layout layout, Value root, List<? extends Value> links, String value)
        '''«layout.name.quoted»(«root.word», «FOR Value link : links»«link.word», «ENDFOR»«value»)'''

    def static String inParentheses(Iterable<String> items) {
        if (items.empty) '' else '(' + items.join(', ') + ')'
    }

    /** Text from the source must not end the comment that it stands in. */
    def static String oneLine(String text) {
        LINE_BREAKING.matcher(text).replaceAll(' ')
    }

    /** Templates break lines as the platform does, and the same source must give the same bytes. */
    def static String unix(CharSequence text) {
        text.toString.replace(System.lineSeparator, '\n')
    }
}
