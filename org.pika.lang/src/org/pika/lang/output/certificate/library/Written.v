(** Notation for the source in a certificate, and the tactics that run its checker. *)
From Pika Require Import Certificate.
From Pika Require Export Faithful Generics Spelling.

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
Definition row (patterns : list pattern) (bodies : list (phrase * phrase)) := (patterns, bodies).

(** A width that a [lower], an [instantiate] or a parameter states, and one that a function states of its result. *)
Definition narrowed (least most : Z) (e : phrase) : phrase := Bind "1" e (Narrow least most "1").
Definition narrow_result (least most : Z) (d : declaration) := Declare (formals d) (sort_of d) (Narrow least most (text d)).

(** What has been tested for a width, by the caller or by the callee. *)
Definition narrow_parameter (x : string) (least most : Z) (d : declaration) :=
  Declare (formals d) (sort_of d) (Match [Local x] [row [Ranged least most Any] [always (text d)]]).
Definition known_narrow (least most : Z) (e : phrase) : phrase := Match [e] [row [Ranged least most "1"] [always "1"]].

(** [LIST "Cons" [a; b] rest] is [Cons a (Cons b rest)]. *)
Definition LIST (link : string) (items : list phrase) (rest : phrase) : phrase := fold_right (fun a b => Operate (Make link) [a; b]) rest items.
Definition part (self word : string) : string := String.concat " " [self; word].
Definition OF (constructors : data) := Built (arities constructors).

#[global] Arguments Operate _ _%phrases.
#[global] Arguments Apply _ _%phrases.
#[global] Arguments Outside _ _%phrases.
#[global] Arguments Match _%phrases _.
#[global] Arguments on_array _ _%phrases.
#[global] Arguments LIST _ _%phrases _.
#[global] Arguments OF _ _ _%patterns.
#[global] Arguments row _%patterns _.

Module Phrases.
  Definition node := phrase.
  Definition infix := Source.infix.
  Definition prefix (o : operation) (a : phrase) : phrase := Operate o [a].
End Phrases.
#[export] Set Warnings "-notation-overridden".
Include OperatorsOf Phrases.

Notation NEW c fields := (Operate (Make c) fields).
Notation "'LET' x := e 'IN' rest" := (Bind x e rest) (only parsing) : pika_scope.
Notation "'IF' test 'THEN' yes 'ELSE' no" := (Choose test yes no) (only parsing) : pika_scope.
Open Scope pika_scope.

(** Both sides of a test have one result in the source's own meaning. *)
Definition same_in_source source foreign (actual expected : string) : Prop :=
  exists v, source_computes source foreign actual [] v /\ source_computes source foreign expected [] v.

Lemma alike_in_source source foreign depth actual expected :
  let result name := invoke Strict source foreign (value_of Strict source foreign depth) name [] in
  match result actual, result expected with Some a, Some b => if value_dec a b then true else false | _, _ => false end = true ->
  same_in_source source foreign actual expected.
Proof. unfold same_in_source, yields. cbv zeta. intro H. follow H. subst. eauto 7. Qed.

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
