(** The hypotheses of a certificate do not contradict one another. Those of the primitives can also be met by a behaviour
    that always returns, with a heap in which no address occurs twice, if the items themselves can be laid out afresh. *)
From Coq Require Import Lia.
From Pika Require Import Outcomes.

Section Promises.
  Variables (procedures : table procedure) (layouts : table layout).

  (** Each instance of each hypothesis: a name, its arguments, what it takes and what it gives. *)
  Variable promised : string -> list value -> list (heaplet value) -> (value -> list (heaplet value)) -> Prop.

  Definition obliging : behaviour := fun name arguments _ h P =>
    exists takes gives mine others, promised name arguments takes gives /\ Permutation h (mine ++ others) /\ owns layouts takes mine /\
      P = fun e => exists word result, e = Returned (result ++ others) /\ owns layouts (gives word) result.

  Theorem all_are_met name arguments reads takes gives : lookup name procedures = None -> promised name arguments takes gives ->
    triple procedures obliging layouts name arguments reads takes gives.
  Proof.
    intros N P frozen h mine others _ H O _. unfold runs. rewrite N. eexists. split; [exists takes, gives, mine, others; now repeat split|].
    intros e (word & result & -> & ?). simpl. eauto.
  Qed.

  Definition keepable (takes : list (heaplet value)) (gives : value -> list (heaplet value)) : Prop :=
    forall mine rest, owns layouts takes mine -> well_formed (mine ++ rest) ->
      exists word result, owns layouts (gives word) result /\ well_formed (result ++ rest).

  (** This is what [exec_has_outcome] asks of a behaviour, and the only endings of this one are returns. *)
  Theorem obliging_returns : (forall name arguments takes gives, promised name arguments takes gives -> keepable takes gives) ->
    forall name arguments frozen h P, obliging name arguments frozen h P -> has_outcome frozen h P.
  Proof.
    intros K name arguments frozen h P (takes & gives & mine & others & T%K & H & O & ->) W.
    destruct (T mine (others ++ frozen) O) as (word & result & ? & ?); [apply (well_formed_permuted _ _ W); permute|].
    exists (Returned (result ++ others)). split; [eauto|]. intros ? [= <-]. now rewrite <- app_assoc.
  Qed.

  (** * The three forms of a primitive's contract *)

  (** The value can be laid out beside any memory. *)
  Definition placeable (layout : string) (v : value) : Prop := forall memory, well_formed memory ->
    exists root h, whole root = true /\ holds layouts (Laid layout root [] v) h /\ well_formed (h ++ memory).

  Theorem a_free_is_keepable takes : keepable takes (fun _ => []).
  Proof. intros mine rest _ W%well_formed_suffix. exists (Int 0), []. split; [constructor | assumption]. Qed.

  Lemma result_cell out takes mine rest : In (Cell out None) takes -> owns layouts takes mine -> well_formed (mine ++ rest) ->
    forall content, well_formed (Word out content :: rest).
  Proof.
    intros (before & after & ->)%in_split (a & b & H & _ & P)%owns_middle W content. inversion H as [|? old| | | |]; subst.
    apply (well_formed_suffix b (Word out old :: rest)), (well_formed_permuted _ _ W). permute.
  Qed.

  Theorem a_scalar_is_keepable out takes v : In (Cell out None) takes -> whole v = true -> keepable takes (fun _ => [Cell out (Some v)]).
  Proof.
    intros I V mine rest O W. exists v, [Word out (Some v)]. split; [|eapply result_cell; eauto].
    econstructor; [now constructor | constructor | reflexivity].
  Qed.

  Theorem a_value_is_keepable out takes layout v : In (Cell out None) takes -> placeable layout v ->
    keepable takes (fun root => [Cell out (Some root); Laid layout root [] v]).
  Proof.
    intros I V mine rest O W. destruct (V _ (result_cell _ _ _ _ I O W None)) as (root & h & ? & ? & F).
    exists root, (h ++ [Word out (Some root)]). split.
    - econstructor; [now constructor | econstructor; [eassumption | constructor | reflexivity] | permute].
    - unfold well_formed in *. rewrite <- app_assoc, map_app in *. exact F.
  Qed.

  (** * An array can be laid out if its items can *)

  Definition suits (i : item) (v : value) : Prop :=
    whole v = true /\ match i with Words => True | Narrow least most => least <= number v <= most | Nested name => placeable name v | Noted _ _ => False end.

  Lemma items_placed i xs : Forall (suits i) xs -> forall memory, well_formed memory ->
    exists items contents below, map snd items = xs /\ length contents = length items /\ well_formed (below ++ memory) /\
      forall address, owns layouts (items_from address i items) (words address contents ++ below).
  Proof.
    induction 1 as [|v xs [V S] _ IH]; intros memory W; [exists [], [], []; repeat split; auto; constructor|].
    destruct (IH _ W) as (items & contents & below & <- & L & B & O). destruct i as [| |name|]; [..| easy].
    1, 2: exists ((v, v) :: items), (Some v :: contents), below; simpl; repeat split; auto; intro address.
    - econstructor; [now constructor | apply O | reflexivity].
    - econstructor; [now constructor | econstructor; [now constructor | apply O | reflexivity] | reflexivity].
    - destruct (S _ B) as (root & h & ? & ? & ?). exists ((root, v) :: items), (Some root :: contents), (h ++ below).
      simpl. rewrite <- app_assoc. repeat split; auto. intro address.
      econstructor; [now constructor | econstructor; [eassumption | apply O | reflexivity] | permute].
  Qed.

  Theorem array_placeable name i xs : lookup name layouts = Some (ArrayOf i) -> (forall key j, i <> Noted key j) -> Forall (suits i) xs -> placeable name (Array xs).
  Proof.
    intros N plain S memory W. destruct (items_placed _ _ S _ W) as (items & contents & below & <- & L & B & O).
    destruct (unused_exists (below ++ memory)) as [block U]. set (root := Address block 0). set (e := Cells (1 + length items)).
    exists root, (Header root e :: words root (Some (Int (Zlength items)) :: contents) ++ below). repeat split.
    - apply holds_array with i; auto; [|apply forallb_forall; rewrite Forall_forall in S; now intros v []%S].
      destruct i; [..| now edestruct plain]; (econstructor; [constructor | econstructor; [now constructor | apply O | reflexivity] | reflexivity]).
    - rewrite <- app_comm_cons, <- app_assoc. now apply well_formed_allocated.
  Qed.
End Promises.

(** * A primitive invents no item *)

Section Items.
  Variable P : value -> Prop.

  Lemma first_items n xs : Forall P xs -> Forall P (firstn n xs) /\ Forall P (skipn n xs).
  Proof. intro. apply Forall_app. now rewrite firstn_skipn. Qed.

  Lemma replaced_items i v xs : P v -> Forall P xs -> Forall P (replaced i v xs).
  Proof. intros. apply Forall_app. split; [|constructor]; auto; now apply first_items. Qed.

  Lemma shorter_items xs : Forall P xs -> Forall P (removelast xs).
  Proof. rewrite removelast_firstn_len. apply first_items. Qed.

  Lemma last_of_items v xs : P v -> Forall P xs -> P (last xs v).
  Proof. induction 2 as [|x []]; auto. Qed.

  Lemma found_item i xs f result : with_item i xs f = Some result -> Forall P xs -> exists item, P item /\ result = f item.
  Proof.
    unfold with_item. rewrite Forall_forall. destruct (_ && _), (nth_error xs (Z.to_nat i)) eqn:N; intros [= <-]. eauto using nth_error_In.
  Qed.

  Definition row (name : string) (arguments : list value) : option value :=
    match lookup name primitives with Some f => f arguments | None => None end.

  Definition an_array (result : value) : Prop := exists ys, result = Array ys /\ Forall P ys.
  Definition a_pair (result : value) : Prop := exists item ys, result = Data "Tuple2" [item; Array ys] /\ P item /\ Forall P ys.

  Theorem items_come_from_arguments i j item xs ys result : P item -> Forall P xs -> Forall P ys ->
    (row "array at" [Int i; Array xs] = Some result -> P result) /\
    Forall (fun outcome => outcome = Some result -> an_array result)
      [row "array filled" [Int i; item]; row "array put" [Int i; item; Array xs]; row "array swap" [Int i; Int j; Array xs];
       row "array push" [item; Array xs]; row "array slice" [Int i; Int j; Array xs]; row "array append" [Array xs; Array ys];
       row "array reserve" [Int i; Array xs]; row "array give" [Int i; item; Array xs]] /\
    Forall (fun outcome => outcome = Some result -> a_pair result) [row "array take" [Int i; Array xs]; row "array pop" [Array xs]].
  Proof.
    intros I X Y. assert (longer : forall v, P v -> Forall P (xs ++ [v])) by (intros; apply Forall_app; auto).
    repeat split; repeat constructor; unfold row, an_array, a_pair; cbn [lookup primitives String.eqb Ascii.eqb Bool.eqb];
      unfold with_last, with_items; cbn [items_of String.eqb Ascii.eqb Bool.eqb];
      try (intros (found & ? & ->)%found_item; eauto 8 using replaced_items, shorter_items, last_of_items).
    - destruct (0 <=? i); intros [= <-]. eexists. split; auto. apply Forall_forall. now intros ? ->%repeat_spec.
    - destruct (with_item i xs id) eqn:E; [|easy]. apply found_item in E as (? & ? & ->); auto.
      intros (? & ? & ->)%found_item; eauto 6 using replaced_items.
    - intros [= <-]. eauto.
    - destruct (_ && _); intros [= <-]. eexists. split; auto. now apply first_items, first_items.
    - intros [= <-]. eexists. split; auto. now apply Forall_app.
    - intros [= <-]. eauto.
  Qed.
End Items.

Definition laws := (all_are_met, obliging_returns, a_free_is_keepable, a_scalar_is_keepable, a_value_is_keepable, array_placeable,
  items_come_from_arguments).
Print Assumptions laws.
