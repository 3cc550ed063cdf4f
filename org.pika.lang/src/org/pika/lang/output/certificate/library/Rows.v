(** A row of Arrays.v only moves items about, so it does the same to their words as to their values. *)
From Coq Require Import Lia.
From Pika Require Export Primitives.

Section Rows.
  Context {A : Type}.

  Inductive datum := Plain (v : value) | One (x : A) | Many (xs : list A) | Both (x : A) (xs : list A).

  Definition shown (f : A -> value) (d : datum) : value :=
    match d with Plain v => v | One x => f x | Many xs => Array (map f xs) | Both x xs => Data "Tuple2" [f x; Array (map f xs)] end.

  Definition is_a (kind : part) (d : datum) : Prop :=
    match kind, d with (Scalar | Other), Plain v => whole v = true | Item, One _ | Items, Many _ | Pair, Both _ _ => True | _, _ => False end.

  Definition picked (n : Z) (xs : list A) : option A := if (0 <=? n) && (n <? Zlength xs) then nth_error xs (Z.to_nat n) else None.
  Definition put_at (n : Z) (x : A) (xs : list A) : list A := firstn (Z.to_nat n) xs ++ x :: skipn (S (Z.to_nat n)) xs.

  Lemma size_shown (f : A -> value) xs : Zlength (map f xs) = Zlength xs.
  Proof. now rewrite !Zlength_correct, map_length. Qed.

  Lemma item_shown f n xs g : with_item n (map f xs) g = option_map (fun x => g (f x)) (picked n xs).
  Proof. unfold with_item, picked. rewrite size_shown, nth_error_map. destruct (_ && _); [now destruct (nth_error _ _) | easy]. Qed.

  Lemma replaced_shown f n x xs : replaced n (f x) (map f xs) = map f (put_at n x xs).
  Proof. unfold replaced, put_at. now rewrite map_app, firstn_map, skipn_map. Qed.

  Lemma longer_shown (f : A -> value) xs x : map f xs ++ [f x] = map f (xs ++ [x]).
  Proof. now rewrite map_app. Qed.

  Lemma shorter_shown (f : A -> value) xs : removelast (map f xs) = map f (removelast xs).
  Proof. now rewrite !removelast_firstn_len, map_length, firstn_map. Qed.

  Lemma last_shown (f : A -> value) xs x : last (map f xs) (f x) = f (last xs x).
  Proof. induction xs as [|y []]; auto. Qed.

  Lemma repeat_shown (f : A -> value) x n : repeat (f x) n = map f (repeat x n).
  Proof. induction n; simpl; congruence. Qed.

  Lemma items_shown (f : A -> value) xs g : with_items (Array (map f xs)) g = g (map f xs).
  Proof. reflexivity. Qed.

  Ltac pushed := unfold with_last, id; rewrite ?items_shown, ?size_shown, ?longer_shown, ?item_shown.

  Theorem rows_move_items name kinds kind row ds g result : lookup name signatures = Some (kinds, kind) -> lookup name primitives = Some row ->
    Forall2 (fun k => is_a (fst k)) kinds ds -> row (map (shown g) ds) = Some result ->
    exists d, is_a kind d /\ forall f, row (map (shown f) ds) = Some (shown f d).
  Proof.
    cbv [signatures]. cbn [lookup]. intros S R F.
    repeat (match type of S with (if String.eqb ?a ?b then _ else _) = _ => destruct (String.eqb_spec a b) as [->|_] end;
      [injection S as <- <-; cbn [lookup primitives String.eqb Ascii.eqb Bool.eqb] in R; injection R as <- |]); [..| easy].
    all: repeat match goal with
         | F : Forall2 _ _ ?ds |- _ => is_var ds; destruct ds as [|[] ?]; inversion_clear F; try contradiction
         end; cbn [map shown].
    all: repeat match goal with |- match ?v with _ => _ end = _ -> _ => is_var v; destruct v; try discriminate end; pushed.
    all: repeat match goal with
         | |- context [picked ?n ?xs] => let E := fresh in destruct (picked n xs) eqn:E; [cbn [option_map]; rewrite ?item_shown | discriminate]
         | |- (if ?b then _ else _) = _ -> _ => let E := fresh in destruct b eqn:E; [|discriminate]
         end; intro known.
    7: { exists (Plain result). split; [|easy]. unfold with_items in known. do 2 (destruct (items_of _); [|easy]). now injection known as <-. }
    all: clear known.
    all: match goal with
         | |- exists d, is_a Scalar d /\ _ => eexists (Plain (Int _))
         | |- exists d, is_a Item d /\ _ => eexists (One _)
         | |- exists d, is_a Items d /\ _ => eexists (Many _)
         | |- exists d, is_a Pair d /\ _ => eexists (Both _ _)
         end; (split; [easy|]); intro f; pushed;
      repeat match goal with E : ?a = _ |- context [?a] => rewrite E; cbn [option_map]; rewrite ?item_shown end;
      rewrite ?longer_shown, ?last_shown, ?replaced_shown, ?shorter_shown, ?repeat_shown, ?firstn_map, ?skipn_map, <- ?map_app; cbn [shown]; reflexivity.
  Qed.
End Rows.
