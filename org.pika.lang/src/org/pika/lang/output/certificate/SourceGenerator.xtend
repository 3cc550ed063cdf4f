package org.pika.lang.output.certificate

import static extension org.pika.lang.output.certificate.CertificateGenerator.definitions

/** Prints the module of a certificate that speaks of the source. */
class SourceGenerator {
    private new() {
    }

    def static package CharSequence generate(CoqSource source) '''
        (** * The program as it is written. What it computes, the functions above compute. *)
        «FOR UncomparedTheorem omission : source.omissions»

            (* «Gallina.inComment(omission.name)» is not carried back to the source, because of «omission.reason». *)
        «ENDFOR»

        Module AsWritten.
        Import Written.
        «IF !source.declarations.empty»
            «source.families.definitions»
            «source.declarations.definitions»

            Definition source := with_lambdas [
              «FOR CoqDefinition each : source.declarations SEPARATOR ';'»
                  («Gallina.string(each.key)», «each.identifier»)
              «ENDFOR»
            ].
        «ENDIF»
        «FOR Strictness strictness : source.instances.keySet»

            Definition hints_«strictness.mode» := «source.hints(strictness)».
            Lemma compared_«strictness.mode» : mistranslated «strictness.mode» source pika hints_«strictness.mode» plenty = None.
            Proof. compare_with_source. Qed.
            Definition translated_«strictness.mode» := translated _ _ _ _ _ compared_«strictness.mode».
        «ENDFOR»
        «FOR CoqDefinition theorem : source.theorems»

            Proposition «theorem.identifier» : «theorem.term».
            Proof. intros until result. exact_no_check («theorem.key» result). Qed.
        «ENDFOR»
        «FOR CoqDefinition test : source.tests»

            Fact «test.identifier» : forall c, same_in_source source (foreign c) «test.term».
            Proof. intro. test_source. Qed.
        «ENDFOR»

        Definition propositions :=
          «FOR CoqDefinition each : source.theorems + source.tests»
            let proved := «each.identifier» in
          «ENDFOR»
          I.
        End AsWritten.
    '''
}
