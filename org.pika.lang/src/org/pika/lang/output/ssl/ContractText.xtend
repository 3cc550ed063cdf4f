package org.pika.lang.output.ssl

import java.util.List
import org.pika.lang.core.Form
import org.pika.lang.core.Layout
import org.pika.lang.middle.flat.Value
import org.pika.lang.ownership.Head
import org.pika.lang.middle.flat.LayoutTable
import org.pika.lang.ownership.OwnedProcedure
import org.pika.lang.ownership.ProcedureSignature
import org.pika.lang.ownership.ProcedureSignature.Role
import org.pika.synth.ssl.Shape
import org.pika.synth.text.SslPrinter

import static extension org.pika.lang.output.ssl.SslNotation.*

/** A procedure's specification, and the head of the function predicate that its postcondition names. */
package class ContractText {
    package val LayoutTable layouts
    val OwnedProcedure procedure
    val ProcedureSignature signature
    val Head head

    new(LayoutTable layouts, OwnedProcedure procedure) {
        this.layouts = layouts
        this.procedure = procedure
        signature = procedure.signature
        head = procedure.head
    }

    def String specification() {
        '''

            «FOR String line : doc»
                «('/// ' + line.oneLine).stripTrailing»
            «ENDFOR»
            «modifiers»void «signature.name.quoted»(«parameters.join(', ')»)«ghosts»
              { «procedure.bounds.join('', ' && ', ' ; ')[SslPrinter.term(width.range.test(parameter.term))]»«precondition.conjoined» }
              { «signature.relation.quoted»(«related.join(', ')[meaning]») ; «postcondition.conjoined» }
            «IF procedure.body.present»
                { ?? }
            «ENDIF»
        '''.unix
    }

    def String predicateHead() '''function predicate «signature.relation.quoted»(«related.join(', ')[declared]»)'''

    private def String modifiers() '''«IF signature.primitive.present»«SslPrinter.primitive(signature.primitive.get)» «ENDIF»«
        IF signature.isExport»export «ENDIF»«
        IF procedure.traits.contains(OwnedProcedure.Trait.PARTIAL)»partial «ENDIF»«
        IF procedure.traits.contains(OwnedProcedure.Trait.BOUNDED)»bounded «ENDIF»«
        IF signature.role == Role.FOREIGN && head.arguments.exists[form instanceof Form.Arrow]»indirect «ENDIF»'''

    /** The variables that the function predicate relates. A copy's result is the value of its argument. */
    private def Iterable<Value.Use> related() {
        head.arguments.map[variable] + if (signature.role == Role.COPY) #[] else head.result.stream.toList
    }

    private def static String declared(Value.Use name) '''«name.variable.form.sort» «name.meaning»'''

    private def Iterable<String> parameters() {
        val String out = '''«IF !(signature.forms.result instanceof Form.ByAddress)»result «ENDIF»loc «Head.OUT»'''
        head.arguments.map[if (variable.isData || pointer.present) 'loc ' + pointer.orElse(variable).word else variable.declared]
            + (head.spares + head.linkParameters).map['loc ' + word] + head.result.stream.map[out].toList
    }

    private def String ghosts() {
        val List<Value.Use> passed = head.arguments.filter[!variable.isData && pointer.empty].map[variable].toList
        related.reject[passed.contains(it)].join(' [', ', ', ']')[declared]
    }

    private def Iterable<String> precondition() {
        val List<String> heap = newArrayList
        for (Head.Argument it : head.arguments) {
            if (variable.isData) {
                heap += '''«IF !ProcedureSignature.consumes(form)»&«ENDIF»«variable.laidOut(links, variable)»'''
            } else if (pointer.present) {
                heap += '''&«pointer.get.word» :-> «variable.word»'''
            }
        }
        head.spares.forEach [ Value spare, int index |
            val Shape shape = signature.spares.get(index)
            heap += spare.block(shape)
            heap += (0 ..< layouts.named(shape.layout).size).map[spare.cell(it) + ' :-> _']
        ]
        head.result.ifPresent[heap += '''«Head.OUT» :-> «head.inPlace.map[word].orElse('_')»''']
        heap
    }

    private def Iterable<String> postcondition() {
        if (signature.role == Role.RELINK) {
            return #[related.head.laidOut(head.links, related.head)]
        }
        head.result.stream.toList.flatMap [ Value.Use result |
            #['''«Head.OUT» :-> «result.word»'''.toString]
                + if (result.isData) #[result.laidOut(head.links, related.lastOrNull)] else #[]
        ]
    }

    private def String laidOut(Value.Use root, List<Value> links, Value value) {
        layouts.of(root.variable).laidOut(root, links, value.meaning)
    }

    /** The heaplet of a block that is written for one constructor. */
    def String block(Value block, Shape shape) {
        val Layout layout = layouts.named(shape.layout)
        '''[«block.word», «layout.size»] as «layout.name.quoted».«shape.constructor.quoted»'''
    }

    private def static String conjoined(Iterable<String> heaplets) {
        if (heaplets.empty) 'emp' else heaplets.join(' ** ')
    }

    private def Iterable<String> doc() {
        val Iterable<Head.Argument> values = head.arguments.filter[layouts.ownsMemory(variable.variable)]
        val String modes = #[
            values.reject[ProcedureSignature.consumes(form)].sentence('Only reads '),
            values.filter[ProcedureSignature.consumes(form) && signature.role != Role.RELINK].sentence('Consumes ')
        ].reject[empty].join(' ')
        val boolean hasPlace = signature.primitive.empty || signature.role == Role.CONVERSION
        #[signature.origin.doc, modes, '''«IF hasPlace»Defined at «signature.origin.position.fileAndLine».«ENDIF»'''].reject[empty].join('\n').lines.toList
    }

    private def static String sentence(Iterable<Head.Argument> arguments, String verb) {
        arguments.join(verb, ', ', '.')[variable.variable.name]
    }
}
