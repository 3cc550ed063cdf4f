package org.pika.lang.output.certificate

import java.util.List

/** Prints the module of a certificate that is about loops. Its names are its own. */
package class LoopSection {
    private new() {
    }

    def static CharSequence write(CoqLoops loops) '''
        (** * Loops: each C function does what it did before its last calls became jumps. See Pika.Statements. *)

        Module Loops.
        Import Simulation.
        «loops.before.definitions»
        «loops.after.definitions»

        Definition before : table routine := «loops.before.rows.list».

        Definition after : table routine := «loops.after.rows.list».

        Definition claims : list likeness := «loops.claims.list».

        Definition junctions : list junction := «loops.junctions.list».

        Lemma simulated : unlike before after junctions claims = None.
        Proof. simulate. Qed.

        Corollary preserved : forall p : platform, Forall (refines p before after) claims.
        Proof. exact (unlike_sound _ _ _ _ simulated). Qed.
        End Loops.
    '''

    private def static CharSequence definitions(List<CoqDefinition> definitions) '''
        «FOR CoqDefinition definition : definitions»

            Definition «definition.identifier» := «definition.term».
        «ENDFOR»
    '''

    private def static List<String> rows(List<CoqDefinition> definitions) {
        definitions.map[CoqDefinition each|"(" + Gallina.string(each.key) + ", " + each.identifier + ")"]
    }

    private def static String list(List<String> items) {
        "[" + items.map[String item|"\n  " + item].join(";") + "]"
    }
}
