package org.pika.lang.output.certificate

import static extension org.pika.lang.output.certificate.CertificateGenerator.definitions
import static extension org.pika.lang.output.certificate.CertificateGenerator.table

/** Prints the section of a certificate that speaks of counted memory. */
class CountSection {
    private new() {
    }

    def static package CharSequence write(CoqCounts counts) '''
        «val String module = if (counts.primitives.empty) 'Counted' else 'CountedArrays'»
        (** * The theorems again, where counted blocks are shared. They are stated with Pika.Counting. *)

        From Pika Require «module».

        Section Counts.
        Import «module».
        Open Scope pika_scope.

        Definition shared := «counts.sharing».
        «counts.procedures.definitions»

        Definition counted_procedures := «counts.procedures.table» ++ procedures pika.

        Lemma regular_layouts : all_regular shared (layouts pika) = true.
        Proof. vm_compute. reflexivity. Qed.

        Lemma disciplined : indiscipline shared pika counted_procedures additions assumptions lemmas = None.
        Proof. keep_discipline. Qed.

        Variables (c : surroundings) (functions_in_c : string -> list value -> memory -> promised -> Prop).
        «IF counts.primitives.empty»
            Notation in_c := functions_in_c.
        «ELSE»
            Definition array_primitives := [
              «FOR String each : counts.primitives SEPARATOR ';'»
                  «each»
              «ENDFOR»
            ].
            Notation in_c := (with_primitives shared (layouts pika) array_primitives functions_in_c).
        «ENDIF»
        Notation counted_triple := (counted_correct shared pika counted_procedures in_c Strict).
        Notation counted_triple_or_trap := (counted_correct shared pika counted_procedures in_c Lenient).
        «FOR CoqDefinition hypothesis : counts.hypotheses»

            Hypothesis «hypothesis.identifier» : «hypothesis.term».
        «ENDFOR»

        Lemma certified_counted : forall mode index, stated_counted shared pika counted_procedures in_c additions lemmas c mode index.
        Proof. apply (certify_counted _ _ _ _ regular_layouts _ _ _ _ rewritten disciplined); [vm_compute; reflexivity|]. «FOR String each : counts.evidence»«each». «ENDFOR»apply Forall_nil. Qed.
        «FOR CoqDefinition corollary : counts.corollaries»

            Corollary «corollary.identifier» : «corollary.term».
            Proof. exact_no_check (certified_counted «corollary.key»). Qed.
        «ENDFOR»
        End Counts.
    '''
}
