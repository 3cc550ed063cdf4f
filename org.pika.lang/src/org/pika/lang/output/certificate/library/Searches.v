(** A search that follows every possible answer to a question. *)
From Coq Require Import Bool.
From Pika Require Export Questions.
Local Open Scope lazy_bool_scope.

(** A search calls its continuation on each path. It is [true] if all of them are. *)
Definition search (A : Type) : Type := list fact -> (list fact -> A -> bool) -> bool.
Definition found {A} (a : A) : search A := fun known k => k known a.
Definition next {A B} (m : search A) (f : A -> search B) : search B := fun known k => m known (fun known a => f a known k).
Definition refuse {A} : search A := fun _ _ => false.
Definition impossible {A} : search A := fun _ _ => true.
Definition either {A} (m n : search A) : search A := fun known k => m known k ||| n known k.
Definition noting {A} (facts : list fact) (m : search A) : search A := fun known => m (facts ++ known).
Definition knowing {A} (m : list fact -> search A) : search A := fun known => m known known.

Section Searches.
  Variable mode : strictness.

  Definition split (t : term) : search answer := fun known k =>
    match recalled known t with
    | Some a => k known a
    | None => all_of (fun a => if possible mode known t a then k (Answered t a :: known) a else true) [Some true; Some false; None]
    end.

  Fixpoint ask (t : term) : search answer :=
    match t with
    | Lit n => found (decision (Int n))
    | Node (Operation Not) [u] => next (ask u) (fun a => found (option_map negb a))
    | _ => split t
    end.

  Variables (call : string -> list value -> option value) (arguments : list value).
  Notation worth := (worth mode call arguments).
  Notation truths := (truths mode call arguments).

  (** A search may also end where [escape] holds. *)
  Variable escape : list fact -> bool.

  Definition escaping {A} (m : search A) : search A := fun known k => escape known ||| m known k.

  (** On the path that the real values take, the search escapes, or comes to something with this property. *)
  Definition finds {A} (m : search A) (P : A -> Prop) : Prop :=
    forall known k, truths known -> m known k = true ->
    exists later, truths later /\ (escape later = true \/ exists a, P a /\ k later a = true).

  Lemma finds_found {A} (a : A) (P : A -> Prop) : P a -> finds (found a) P.
  Proof. intros ? known k ? ?. exists known. eauto. Qed.

  Lemma finds_next {A B} (m : search A) (f : A -> search B) P Q : finds m P -> (forall a, P a -> finds (f a) Q) -> finds (next m f) Q.
  Proof. intros M F known k T H. destruct (M _ _ T H) as (? & ? & [|(a & ? & ?)]); [eauto | eapply F; eauto]. Qed.

  Lemma finds_weaker {A} (m : search A) (P Q : A -> Prop) : finds m P -> (forall a, P a -> Q a) -> finds m Q.
  Proof. intros M ? known k T H. destruct (M _ _ T H) as (? & ? & [|(? & ? & ?)]); eauto 7. Qed.

  Lemma finds_refuse {A} (P : A -> Prop) : finds refuse P.
  Proof. discriminate. Qed.

  Lemma finds_either {A} (m n : search A) P : finds m P -> finds n P -> finds (either m n) P.
  Proof. intros M N known k T. unfold either. destruct (m known k) eqn:?; eauto. Qed.

  Lemma finds_escaping {A} (m : search A) P : finds m P -> finds (escaping m) P.
  Proof. intros M known k T. unfold escaping. destruct (escape known) eqn:?; eauto. Qed.

  Lemma finds_noting {A} facts (m : search A) P : truths facts -> finds m P -> finds (noting facts m) P.
  Proof. intros F M known k T. apply M. intros f [|]%in_app_or; auto. Qed.

  Lemma finds_knowing {A} (m : list fact -> search A) P : (forall known, truths known -> finds (m known) P) -> finds (knowing m) P.
  Proof. intros M known k T. now apply M. Qed.

  Hypothesis V : sound_values mode call arguments.

  Lemma split_sound t : finds (split t) (eq (decision (worth t))).
  Proof.
    intros known k T H. unfold split in H. destruct (recalled known t) as [a|] eqn:R; [apply (recalled_sound _ _ _ _ _ _ T) in R; eauto 6|].
    apply all_of_in with (x := decision (worth t)) in H; [|destruct (decision _) as [[]|]; simpl; auto].
    rewrite possible_sound in H by assumption. eexists. split; [|eauto]. intros f [<-|]; [reflexivity | auto].
  Qed.

  Lemma ask_sound : forall t, finds (ask t) (eq (decision (worth t))).
  Proof.
    fix IH 1. intros [[| | |[]| | |] [|u [|]]]; try apply split_sound; [now apply finds_found|].
    apply (finds_next _ _ _ _ (IH u)). intros a <-. apply finds_found. simpl.
    destruct (worth u); try reflexivity. simpl. now destruct (truth (Int n)).
  Qed.
End Searches.
