package org.pika.lang.output.ssl

import org.pika.lang.middle.flat.Value
import org.pika.lang.ownership.Exit
import org.pika.lang.ownership.Ghost
import org.pika.lang.ownership.Head
import org.pika.lang.ownership.Operand
import org.pika.lang.ownership.ProcedureSignature
import org.pika.lang.ownership.ProcedureSignature.Role
import org.pika.lang.ownership.Sequence
import org.pika.lang.ownership.Step
import org.pika.lang.ownership.Target
import org.pika.synth.ssl.Heaplet
import org.pika.synth.ssl.Term
import org.pika.synth.ssl.Terms
import org.pika.synth.text.SslPrinter

import static extension org.pika.lang.output.ssl.SslNotation.*

/**
 * Turns one branch of the owned tree into a clause of a function predicate. A step gives facts, which say what is
 * computed, and heaplets, which say how memory comes to hold it.
 */
package class FunctionPredicate implements Step.Visitor, Exit.Visitor {
    val ContractText contract
    val Role role
    val ClauseText clause

    /** How many of the last heaplets are tests of widths. */
    var int fits

    private new(ContractText contract, Role role, String guard, Sequence body) {
        this.contract = contract
        this.role = role
        clause = new ClauseText(guard)
        body.steps.forEach[accept(this)]
        body.exit.accept(this)
    }

    def static String definition(ContractText contract, ProcedureSignature signature, Sequence body) {
        val ClauseText it = new FunctionPredicate(contract, signature.role, 'true', body).clause
        ClauseText.predicate(contract.predicateHead, if (facts.empty && heaplets.empty && !branches.empty) branches else #[it])
    }

    private def void fact(String text) {
        clause.facts += text
    }

    private def void heaplet(String text) {
        clause.heaplets += text
        fits = 0
    }

    private def void branch(String guard, Sequence body) {
        clause.branches += new FunctionPredicate(contract, role, guard, body).clause
    }

    override void compute(Step.Compute it) {
        fact('''«variable.word» == «value.operand»''')
    }

    /** A copy keeps the value of its argument, so its predicate names no other. */
    override void describe(Step.Describe it) {
        if (role != Role.COPY) {
            fact('''«variable.meaning» == «constructor.applied(fields.map[meaning])»''')
        }
    }

    override void yields(Step.Yield step) {
        val Ghost value = step.value
        if (value instanceof Ghost.Of && !(value as Ghost.Of).value.isData) {
            fact('''«Head.RESULT» == «(value as Ghost.Of).value.operand»''')
        } else if (role != Role.COPY) {
            fact('''#«Head.RESULT» == «value.meaning»''')
        }
    }

    override void allocate(Step.Allocate it) {
        heaplet(contract.block(block, shape))
    }

    /** It looks as an allocation does: the synthesiser knows that the block exists. */
    override void reuse(Step.Reuse it) {
        heaplet(contract.block(block, shape))
    }

    override void store(Step.Store step) {
        val String cell = step.target.match([Head.OUT], [block.cell(offset)], [variable.temporary])
        heaplet('''«cell» :-> «step.operand.word.operand»''')
    }

    override void fit(Step.Fit it) {
        clause.heaplets += SslPrinter.heaplet(new Heaplet.Fit(place.width, value.term, place.cause, position.fileAndLine))
        fits++
    }

    override void spill(Step.Spill it) {
        heaplet('''temploc «cell.temporary»''')
        heaplet('''«cell.temporary» :-> «value.operand»''')
    }

    override void close(Step.Close it) {
        heaplet(layout.laidOut(block.word, links, block.ghost.meaning))
    }

    override void copy(Step.Copy it) {
        walk(links.map[word] + #[target.address])
    }

    override void relink(Step.Relink it) {
        walk(links.map[word])
    }

    override void drop(Step.Drop it) {
        walk(#[])
    }

    /** Only a layout's own procedures state such calls as facts: they are what its recursion runs on. */
    private def void walk(Step.Walk it, Iterable<String> more) {
        func(more)
        if (role == callee.role) {
            fact('''«callee.relation.quoted»(«value.ghost.meaning»)''')
        }
    }

    override void call(Step.Call it) {
        fact('''«callee.relation.quoted»(«FOR Operand each : operands»«each.ghost.meaning», «ENDFOR»«outcome.meaning»)''')
        func((spares + links).map[word] + #[target.address])
    }

    private def void func(Step.Calling it, Iterable<String> more) {
        val Iterable<String> passed = operands.map[if (transfer == Operand.Transfer.ADDRESS) word.temporary else word.word]
        heaplet('''func «callee.name.quoted»(«(passed + more).join(', ')»)''')
    }

    /** The address to which a callee writes. A temporary cell is declared first, before any test of an argument. */
    private def String address(Target target) {
        target.match([Head.OUT], [if (offset == 0) block.word else block.word + ' + ' + offset], [
            clause.heaplets.add(clause.heaplets.size - fits, '''temploc «variable.temporary»''')
            variable.temporary
        ])
    }

    override void unshare(Step.Unshare it) {
        heaplet('''unshare «FOR int index : 0 ..< from.size SEPARATOR ', '»«from.get(index).word» to «to.get(index).word»«ENDFOR»''')
    }

    override void free(Step.Free it) {
        heaplet('''free «block.word»''')
    }

    override void returns(Exit.Return it) {
    }

    override void test(Exit.If it) {
        branch(condition.word, yes)
        branch(SslPrinter.term(Terms.negate(condition.term)), no)
    }

    override void match(Exit.Match match) {
        val String subject = match.subject.ghost.meaning
        for (Exit.Arm it : match.arms) {
            branch('''«subject» == «constructor.applied(fields.map[Value field|field.meaning])»''', body)
        }
        match.otherwise.ifPresent [
            branch('''«FOR Exit.Arm arm : match.arms SEPARATOR ' && '»not («subject» is «arm.constructor.name.quoted»)«ENDFOR»''', it)
        ]
    }

    override void trap(Exit.Trap it) {
        fact(SslPrinter.term(new Term.Trap(cause, position.fileAndLine, culprit.map[term])))
    }
}
