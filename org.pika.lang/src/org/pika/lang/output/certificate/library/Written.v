(** Notation for the source in a certificate, and the tactics that run its checker. *)
From Pika Require Import Certificate.
From Pika Require Export Faithful.

Definition variable_pattern (x : string) : pattern := As x Any.
Coercion variable_pattern : string >-> pattern.
Coercion Number : Z >-> pattern.
Coercion Local : string >-> phrase.
Coercion Constant : Z >-> phrase.

Declare Scope phrases_scope.
Delimit Scope phrases_scope with phrases.
Notation "[ x ]" := (@cons phrase x (@nil phrase)) (only parsing) : phrases_scope.
Notation "[ x ; y ; .. ; z ]" := (@cons phrase x (@cons phrase y .. (@cons phrase z (@nil phrase)) ..)) (only parsing) : phrases_scope.

Declare Scope patterns_scope.
Delimit Scope patterns_scope with patterns.
Notation "[ x ]" := (@cons pattern x (@nil pattern)) (only parsing) : patterns_scope.
Notation "[ x ; y ; .. ; z ]" := (@cons pattern x (@cons pattern y .. (@cons pattern z (@nil pattern)) ..)) (only parsing) : patterns_scope.

Definition when (guard body : phrase) := (guard, body).
Definition always (body : phrase) := when 1 body.
Definition row (patterns : list pattern) (bodies : list (phrase * phrase)) := (patterns, bodies).
Definition by_equations (names : list string) (result : sort) equations := Declare names result (Match (map Local names) equations).
Definition narrow_result (least most : Z) (d : declaration) := Declare (formals d) (sort_of d) (narrowed least most (text d)).

#[global] Arguments Operate _ _%phrases.
#[global] Arguments Apply _ _%phrases.
#[global] Arguments Outside _ _%phrases.
#[global] Arguments Match _%phrases _.
#[global] Arguments on_array _ _%phrases.
#[global] Arguments Built _ _ _%patterns.
#[global] Arguments row _%patterns _.

Declare Scope source_scope.
Notation "a + b" := (Operate (Binary Plus) [a; b]) (only parsing) : source_scope.
Notation "a - b" := (Operate (Binary Minus) [a; b]) (only parsing) : source_scope.
Notation "a * b" := (Operate (Binary Times) [a; b]) (only parsing) : source_scope.
Notation "a / b" := (divide Quotient a b) (only parsing) : source_scope.
Notation "a 'REM' b" := (divide Remainder a b) (only parsing) : source_scope.
Notation "a 'BIT_AND' b" := (Operate (Binary BitAnd) [a; b]) (only parsing) : source_scope.
Notation "a 'BIT_OR' b" := (Operate (Binary BitOr) [a; b]) (only parsing) : source_scope.
Notation "a 'BIT_XOR' b" := (Operate (Binary BitXor) [a; b]) (only parsing) : source_scope.
Notation "a 'SHL' b" := (Operate (Binary ShiftLeft) [a; b]) (only parsing) : source_scope.
Notation "a 'SAR' b" := (Operate (Binary ShiftRight) [a; b]) (only parsing) : source_scope.
Notation "a 'SHR' b" := (Operate (Binary ShiftUnsigned) [a; b]) (only parsing) : source_scope.
Notation "a == b" := (Operate (Binary Equal) [a; b]) (only parsing) : source_scope.
Notation "a != b" := (Operate (Binary Unequal) [a; b]) (only parsing) : source_scope.
Notation "a < b" := (Operate (Binary Less) [a; b]) (only parsing) : source_scope.
Notation "a <= b" := (Operate (Binary AtMost) [a; b]) (only parsing) : source_scope.
Notation "a > b" := (Operate (Binary Greater) [a; b]) (only parsing) : source_scope.
Notation "a >= b" := (Operate (Binary AtLeast) [a; b]) (only parsing) : source_scope.
Notation "a && b" := (Operate (Binary And) [a; b]) (only parsing) : source_scope.
Notation "a || b" := (Operate (Binary Or) [a; b]) (only parsing) : source_scope.
Notation "a 'FADD' b" := (Operate (Binary FloatPlus) [a; b]) (only parsing) : source_scope.
Notation "a 'FSUB' b" := (Operate (Binary FloatMinus) [a; b]) (only parsing) : source_scope.
Notation "a 'FMUL' b" := (Operate (Binary FloatTimes) [a; b]) (only parsing) : source_scope.
Notation "a 'FDIV' b" := (Operate (Binary FloatQuotient) [a; b]) (only parsing) : source_scope.
Notation "a 'FEQ' b" := (Operate (Binary FloatEqual) [a; b]) (only parsing) : source_scope.
Notation "a 'FNE' b" := (Operate (Binary FloatUnequal) [a; b]) (only parsing) : source_scope.
Notation "a 'FLT' b" := (Operate (Binary FloatLess) [a; b]) (only parsing) : source_scope.
Notation "a 'FLE' b" := (Operate (Binary FloatAtMost) [a; b]) (only parsing) : source_scope.
Notation "a 'FGT' b" := (Operate (Binary FloatGreater) [a; b]) (only parsing) : source_scope.
Notation "a 'FGE' b" := (Operate (Binary FloatAtLeast) [a; b]) (only parsing) : source_scope.
Notation FNEG a := (Operate (Unary FloatNegation) [a]).
Notation FABS a := (Operate (Unary FloatMagnitude) [a]).
Notation FSQRT a := (Operate (Unary FloatRoot) [a]).
Notation FFLOOR a := (Operate (Unary FloatFloor) [a]).
Notation FROM_INT a := (Operate (Unary FromInteger) [a]).
Notation TRUNCATE a := (Operate (Unary Truncation) [a]).
Notation TO_BITS a := (Operate (Unary Canonical) [a]).
Notation FROM_BITS a := (Operate (Unary Canonical) [a]) (only parsing).
Notation NOT a := (Operate Not [a]).
Notation SELECT test yes no := (Operate Select [test; yes; no]).
Notation NEW c fields := (Operate (Make c) fields).
Notation "'LET' x := e 'IN' rest" := (Bind x e rest) (only parsing) : source_scope.
Notation "'IF' test 'THEN' yes 'ELSE' no" := (Choose test yes no) (only parsing) : source_scope.
Open Scope source_scope.

(** Both sides of a test have one result in the source's own meaning. *)
Definition same_in_source source foreign (actual expected : string) : Prop :=
  exists v, source_computes source foreign actual [] v /\ source_computes source foreign expected [] v.

Lemma alike_in_source source foreign depth actual expected :
  let result name := invoke Strict source foreign (outcome_of Strict source foreign depth) name [] in
  match result actual, result expected with Some a, Some b => if value_dec a b then true else false | _, _ => false end = true ->
  same_in_source source foreign actual expected.
Proof. unfold same_in_source, yields. cbv zeta. intro H. follow H. subst. eauto. Qed.

Ltac test_source := apply (alike_in_source _ _ (plenty + plenty + plenty)); vm_cast_no_check (eq_refl true).

#[global] Strategy opaque [yields].

Ltac compare_with_source :=
  tryif abstract (vm_cast_no_check (@eq_refl (option string) None)) then idtac else (
    vm_compute; lazymatch goal with |- Some ?name = None => fail "the function" name "does not compute what its source does" end).

(** * Joining the theorem of a procedure to that of its source *)

Ltac join theorem proposition := let H := fresh in intros * H; apply theorem; apply proposition; exact H.

Ltac join_traps theorem proposition :=
  let H := fresh in let flat := fresh in let same := fresh in let W := fresh in
  intros * H; apply proposition in H; destruct H as (flat & H & same); destruct (whole flat) eqn:W;
  [ rewrite <- (same eq_refl); apply theorem; exact H
  | eapply never_returns; [apply theorem; exact H | exact W | intro; cbn [map contained]; repeat (first [left; reflexivity | right])] ].
