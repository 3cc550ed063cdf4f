package org.pika.lang.output.certificate

import java.util.List
import java.util.Map

/** Prints the parts of a certificate that carry its theorems over to the printed C. */
package class LoweringSection {
    private new() {
    }

    def static CharSequence write(CoqLowering lowering, List<PrintedTheorem> theorems) '''
        (** * Lowering: each C function, before loops, does what its procedure does. See Pika.Printed. *)
        «FOR Map.Entry<String, List<String>> each : lowering.leftOut.entrySet»

            (* No theorem speaks of the C of «each.value.join(", ")»: each «each.key». *)
        «ENDFOR»
        «IF !theorems.empty»

            From Pika Require Compiled.

            Module InC.
            Import Compiled.

            Definition vocabulary : table sense := «lowering.senses.lines».

            Definition prototypes : table prototype := «lowering.prototypes.lines».

            Definition exports : list N := [«theorems.map[PrintedTheorem each|each.lemma].join("; ")»]%N.

            Lemma followed : unlowered pika assumptions lemmas vocabulary prototypes Loops.before Loops.after Loops.claims exports = None.
            Proof. lower. Qed.
            End InC.
        «ENDIF»
    '''

    /** This stands in the section of the theorems, after them. */
    def static CharSequence conclude(List<PrintedTheorem> theorems, List<CoqDefinition> hypotheses) '''
        (** * The theorems again, of the C functions as they are printed, on any machine that gives their names these senses *)

        Variable machine : Printed.machine.
        Variable vocabulary_is_spoken : Printed.speaks machine (procedures pika) (outside c) InC.vocabulary.
        Notation printed := (Printed.in_c machine Loops.after).
        Ltac in_c theorem proof join := Compiled.restate theorem pika c (Printed.in_c machine Loops.after) proof join.

        Lemma certified_in_c : forall mode position, Compiled.printed_at mode pika additions c machine Loops.after lemmas InC.exports position.
        Proof. refine (Compiled.certify_printed _ _ _ _ _ _ _ _ _ _ _ _ rewritten checked _ _ InC.followed vocabulary_is_spoken (Loops.preserved _)); [vm_compute; reflexivity|]. «FOR CoqDefinition each : hypotheses»assumed «each.identifier». «ENDFOR»apply Forall_nil. Qed.
        «FOR int position : 0 ..< theorems.size»

            Corollary «theorems.get(position).identifier» : «theorems.get(position).statement».
            Proof. «theorems.get(position).proof(position)». Qed.
        «ENDFOR»
    '''

    private def static String lines(List<String> items) {
        "[" + items.map[String item|"\n  " + item].join(";") + "]"
    }
}
