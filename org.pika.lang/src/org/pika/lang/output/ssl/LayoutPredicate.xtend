package org.pika.lang.output.ssl

import java.util.List
import java.util.Map
import org.pika.lang.core.Layout
import org.pika.lang.core.Type
import org.pika.lang.middle.flat.Value
import org.pika.lang.middle.flat.Variable
import org.pika.lang.middle.flat.LayoutTable
import org.pika.synth.representation.Slot
import org.pika.synth.representation.Variant
import org.pika.synth.ssl.Storage
import org.pika.synth.text.PlacementText

import static extension org.pika.lang.output.ssl.SslNotation.*

/** A layout as an inductive predicate, with a clause for each constructor. */
package class LayoutPredicate {
    val LayoutTable layouts
    val Layout layout
    val Value root
    val List<Value> links

    new(LayoutTable layouts, Layout layout) {
        this.layouts = layouts
        this.layout = layout
        root = new Value.Use(new Variable(layout.root, layout.type), layout.position)
        links = Value.uses(LayoutTable.parameters(layout).map[new Variable(it, Type.Scalar.INT)], layout.position)
    }

    def String definition() {
        ClauseText.predicate('''«IF layout.isImplicit»implicit «ELSEIF !layouts.program.declares(layout.position)»extern «ENDIF»«
            IF layout.representation.storage != Storage.CELLS»«layout.representation.storage.keyword» «ENDIF»layout predicate «
            layout.name.quoted»(loc «root.word», «FOR Value link : links»loc «link.word», «ENDFOR»«
            layout.type.sort» «root.meaning»)«PlacementText.print(layout.representation.placement)»''', layout.representation.variants.map[if (it instanceof Variant.Immediate) clause(it) else clause(it as Variant.Block)])
    }

    private def ClauseText clause(Variant.Immediate word) {
        new ClauseText('''«root.word» == «word.word»''') => [
            facts += '''«root.meaning» == «word.constructor.quoted»'''
        ]
    }

    private def String isAddress() {
        (#[0L] + layout.representation.variants.filter(Variant.Immediate).map[it.word]).toSet.join(' && ')['''not («root.word» == «it»)''']
    }

    private def ClauseText clause(Variant.Block block) {
        val List<Value> fields = Value.uses(
            if (layout.representation.isArray) #[layouts.item(layout)] else layouts.fields(layout, layout.constructor(block)),
            layout.position)
        val Map<Integer, Value> cells = LayoutTable.fixedCells(layout, block, root, links)
        block.fields.forEach[Slot.Field field, int index|cells.put(field.cell, fields.get(index))]
        new ClauseText(isAddress) => [
            facts += '''«root.meaning» == «block.constructor.quoted»«fields.map[meaning].inParentheses»'''
            heaplets += '''[«root.word», «block.cells»]'''
            for (int offset : 0 ..< block.cells) {
                heaplets += '''«root.cell(offset)» :-> «cells.get(offset)?.operand ?: '_'»'''
            }
            for (int index : 0 ..< fields.size) {
                val Value field = fields.get(index)
                block.fields.get(index).nested.ifPresent [ Slot.Nested nested |
                    val List<Value> inner = layouts.fieldLinks(layout, nested, root, links)
                    heaplets += layouts.named(nested.layout).laidOut(field, inner, field.meaning)
                ]
            }
        ]
    }
}
