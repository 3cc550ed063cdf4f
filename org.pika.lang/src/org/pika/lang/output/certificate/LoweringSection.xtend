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
            «val List<String> revisions = lowering.revisions»
            «val List<String> spares = lowering.spares»
            «val String revised = if (revisions.empty) "pika" else "(revising pika revisions)"»
            «val String boxed = if (lowering.hasPointers) "by_values" else revised»

            From Pika Require Compiled.

            Module InC.
            Import Compiled.
            «IF lowering.rewritten»

                Definition structs : table (list lodging) := «lowering.structs.lines».

                «IF !spares.empty»
                    Definition spares := «spares.lines».

                «ENDIF»
                Definition laid_out : table layout := with_structs structs (layouts pika)«IF !spares.empty» ++ spare_layouts (layouts pika) structs spares«ENDIF».

                «IF !revisions.empty»
                    Definition revisions : table procedure := «revisions.lines».

                «ENDIF»
                «IF lowering.hasPointers»
                    Definition by_values : program := without_pointers assumptions lemmas «revised».

                    Definition assumptions := map by_value assumptions.

                «ENDIF»
                «IF lowering.changesContracts»
                    Definition lemmas := «IF !spares.empty»taking_roots spares «ENDIF»«IF lowering.hasPointers»(map lemma_by_value lemmas)«ELSE»lemmas«ENDIF».

                «ENDIF»
                Definition unboxed : program := Program (functions pika) laid_out (unbox «IF spares.empty»«boxed»«ELSE»(opening_roots spares «boxed»)«ENDIF» assumptions lemmas structs «lowering.needless»).

                Lemma rewritten : misrewritten unboxed additions = None.
                Proof. exact (misrewritten_alike _ _ _ _ rewritten). Qed.

                Lemma checked : verdict (extended unboxed additions) assumptions lemmas plenty = None.
                Proof. check. Qed.
            «ENDIF»

            Definition vocabulary : table sense := «lowering.senses.lines».

            Definition prototypes : table prototype := «lowering.prototypes.lines».

            Definition exports : list N := [«theorems.map[PrintedTheorem each|each.lemma].join("; ")»]%N.

            Lemma followed : unlowered «IF lowering.rewritten»unboxed«ELSE»pika«ENDIF» assumptions lemmas vocabulary prototypes Loops.before Loops.after Loops.claims exports = None.
            Proof. lower. Qed.
            End InC.
        «ENDIF»
    '''

    /** This stands in the section of the theorems, after them. */
    def static CharSequence conclude(CoqLowering lowering, List<PrintedTheorem> theorems, Map<String, Promise.Proposition> hypotheses) {
        if (!lowering.rewritten) {
            return corollaries(theorems, hypotheses.keySet.toList, LoweredProgram.PLAIN, "lemmas", "")
        }
        val List<String> proofs = hypotheses.entrySet.map [ Map.Entry<String, Promise.Proposition> each |
            if (each.value.hasPointers) each.value.toContract(each.key + "'") else each.key + "'"
        ].toList
        corollaries(theorems, proofs, LoweredProgram.UNBOXED, if (lowering.changesContracts) "InC.lemmas" else "lemmas", '''
            (* The hypotheses again, for the rewritten procedures, where a struct is no block. The corollaries below use only these. *)
            Variable on_structs : behaviour.
            «FOR Map.Entry<String, Promise.Proposition> each : hypotheses.entrySet»
                «IF each.value.hasPointers»
                    Variable «each.key»' : «each.value.byValue("(procedures InC.unboxed) on_structs InC.laid_out")».
                «ELSE»
                    Variable «each.key»' : ltac:(Compiled.suppose «each.key» pika c InC.unboxed on_structs).
                «ENDIF»
            «ENDFOR»
        ''')
    }

    private def static CharSequence corollaries(List<PrintedTheorem> theorems, List<String> hypotheses, LoweredProgram subject, String lemmas, String premises) '''
        (** * The theorems again, of the C functions as they are printed, on any machine that gives their names these senses *)

        «premises»
        Variable machine : Printed.machine.
        Variable vocabulary_is_spoken : Printed.speaks machine (procedures «subject.program») «subject.outside» InC.vocabulary.
        Notation printed := (Printed.in_c machine Loops.after).
        Ltac in_c theorem proof join := Compiled.restate theorem pika c (Printed.in_c machine Loops.after) «subject.layouts» proof join.

        Lemma certified_in_c : forall mode position, Compiled.printed_at mode «subject.program» additions «subject.surroundings» machine Loops.after «lemmas» InC.exports position.
        Proof. refine (Compiled.certify_printed _ _ _ _ «subject.surroundings» _ _ _ _ _ _ _ «subject.evidence» _ _ InC.followed vocabulary_is_spoken (Loops.preserved _)); [vm_compute; reflexivity|]. «FOR String each : hypotheses»assumed «each». «ENDFOR»apply Forall_nil. Qed.
        «FOR int position : 0 ..< theorems.size»

            Corollary «theorems.get(position).identifier» : «theorems.get(position).statement(subject.layouts)».
            Proof. «theorems.get(position).proof(position, subject.layouts)». Qed.
        «ENDFOR»
    '''

    private def static String lines(List<String> items) {
        "[" + items.map[String item|"\n  " + item].join(";") + "]"
    }
}
