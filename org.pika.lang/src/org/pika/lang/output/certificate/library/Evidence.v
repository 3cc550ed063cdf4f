(** Evidence that theorems say something: layouts are inhabited, and functions have results. *)
From Pika Require Export Facts Outcomes.

(** For each data type, its constructors and the sorts of their fields. An array has one, with the sort of its items. *)
Definition signature : Type := table (table (list sort)).

Fixpoint typed (types : signature) (v : value) (s : sort) : bool :=
  match s, v with
  | (Integer | Floating), Int _ => fits Integer v
  | Boolean, Int (0 | 1) => true
  | Algebraic name, Data c fields =>
      match (do constructors <- lookup name types; lookup c constructors) with
      | Some sorts =>
          let sorts := if String.eqb c "[]" then repeat (hd Pointer sorts) (length fields) else sorts in
          (fix all (vs : list value) (sorts : list sort) : bool :=
             match vs, sorts with
             | [], [] => true
             | v :: vs, s :: sorts => typed types v s && all vs sorts
             | _, _ => false
             end) fields sorts
      | None => false
      end
  | _, _ => false
  end.

Definition key_dec (a b : cell) : {a = b} + {a <> b}.
Proof. decide equality; auto using value_dec, extent_dec. decide equality; apply value_dec. Defined.

Section Inhabited.
  Variables (types : signature) (layouts : table layout).

  (** Each of the values has the type, and some heap holds it in the layout, as a root. *)
  Definition inhabited (name type : string) (links : list value) (values : list value) : Prop :=
    Forall (fun v => typed types v (Algebraic type) = true /\
      exists root h, holds layouts (Laid name root links v) h /\ well_formed h) values.

  Definition equation_for (name : string) (v : value) : option (layout * equation * list value) :=
    match v with
    | Data c values =>
        do l <- lookup name layouts; do e <- find (fun e => String.eqb (constructor_of e) c) (equations l); Some (l, e, values)
    | _ => None
    end.

  Definition word_for (name : string) (v : value) (block : N) : value :=
    match equation_for name v with Some (_, Equation _ _ _ (Some n) _ _, _) => Int n | _ => Address block 0 end.

  (** Numbers each block by its path from the root. *)
  Definition pointers_for (e : equation) (root : value) (values : list value) : list value :=
    let parent := match root with Address block _ => block | _ => 0%N end in
    let pointer (entry : nat * string) :=
      let nested x :=
        match x with
        | Laid name (Named y _) _ held =>
            if String.eqb y (snd entry)
            then Some (word_for name (locate (combine (field_values e) values) held) (parent * 4294967296 + N.of_nat (fst entry)))
            else None
        | _ => None
        end in
      match first nested (conjuncts e) with Some word => word | None => Int 0 end in
    map pointer (combine (seq 1 (length (field_words e))) (field_words e)).

  Definition items_for (i : item) (root : value) (values : list value) : list (value * value) :=
    let parent := match root with Address block _ => block | _ => 0%N end in
    let word (entry : nat * value) :=
      match i with Nested name => word_for name (snd entry) (parent * 4294967296 + N.of_nat (fst entry)) | _ => Int 0 end in
    map (fun entry => (word entry, snd entry)) (combine (seq 1 (length values)) values).

  Lemma items_for_values i root values : map snd (items_for i root values) = values.
  Proof. unfold items_for. generalize 1%nat. induction values; simpl; intro; f_equal; auto. Qed.

  (** The heaplets that an instance of a layout consists of. *)
  Definition unfolded (name : string) (root : value) (links : list value) (v : value) : option (list (heaplet value)) :=
    if whole v then
      match lookup name layouts, links with
      | Some (ArrayOf i), [] => do values <- items_of v; Some (array_parts root i (items_for i root values))
      | _, _ =>
          do (l, e, values) <- equation_for name v;
          if Nat.eqb (length values) (length (field_values e)) && match root_word e with Some n => equal root (Int n) | None => true end
             && Nat.eqb (length (root_parts e)) 0
          then Some (instantiate (bindings l e root links values (pointers_for e root values)) (conjuncts e))
          else None
      end
    else None.

  Lemma unfolded_sound name root links v xs h : unfolded name root links v = Some xs -> owns layouts xs h ->
    holds layouts (Laid name root links v) h.
  Proof.
    unfold unfolded. destruct (whole v) eqn:W; [|discriminate]. intros H O. set (plain := match equation_for name v with Some _ => _ | _ => _ end) in H.
    assert (plain = Some xs -> holds layouts (Laid name root links v) h).
    { unfold plain. destruct (equation_for name v) as [[[l e] values]|] eqn:E; [|discriminate]. destruct (_ && _) eqn:C; [|discriminate].
      intros [= <-]. unfold equation_for in E. clear H plain. follow E. invert E.
      match goal with F : find _ _ = _ |- _ => apply find_some in F as [? ?] end. identify. eapply holds_laid; eauto.
      - unfold pointers_for. now rewrite map_length, combine_length, seq_length, Nat.min_id.
      - intros n R. rewrite R in *. now apply equal_eq.
      - intros []. now apply length_zero_iff_nil. }
    clearbody plain. destruct (lookup name layouts) as [[|i]|] eqn:L, links; auto.
    destruct (items_of v) as [values|] eqn:I; invert H. unfold items_of in I. follow I. invert I. identify.
    rewrite <- (items_for_values i root values). eapply holds_array; eauto. now rewrite items_for_values.
  Qed.

  Fixpoint lay (fuel : nat) (xs : list (heaplet value)) : option heap :=
    match xs, fuel with
    | [], _ => Some []
    | Cell address content :: others, S fuel =>
        if match content with Some v => whole v | None => true end then do h <- lay fuel others; Some (Word address content :: h) else None
    | Block (Address _ _ as address) e :: others, S fuel => do h <- lay fuel others; Some (Header address e :: h)
    | Laid name root links v :: others, S fuel => do parts <- unfolded name root links v; lay fuel (parts ++ others)
    | Within least most v :: others, S fuel => if (least <=? number v) && (number v <=? most) then lay fuel others else None
    | _, _ => None
    end.

  Lemma lay_sound fuel : forall xs h, lay fuel xs = Some h -> owns layouts xs h.
  Proof.
    induction fuel as [|fuel IH]; intros [|[address content|address e|name root links v|least most v] xs] h H; cbn [lay] in H;
      try solve [follow H; invert H; constructor]; follow H.
    - invert H. apply owns_more with [Word address content] h0; auto. destruct content; now constructor.
    - invert H. econstructor; [constructor | eauto | reflexivity].
    - apply IH, owns_split in H as (a & b & ? & ? & ?). econstructor; eauto using unfolded_sound.
    - conjuncts. apply owns_more with [] h; auto. constructor. lia.
  Qed.

  Definition lays_out (fuel : nat) (name type : string) (links : list value) (v : value) : bool :=
    typed types v (Algebraic type) &&
    match lay fuel [Laid name (word_for name v 1) links v] with
    | Some h => if list_eq_dec key_dec (nodup key_dec (map key h)) (map key h) then true else false
    | None => false
    end.

  Lemma lays_out_sound fuel name type links values :
    forallb (lays_out fuel name type links) values = true -> inhabited name type links values.
  Proof.
    rewrite forallb_forall. intro all. apply Forall_forall. intros v [? H]%all%andb_prop. split; [assumption|].
    destruct (lay _ _) as [h|] eqn:L; [|discriminate]. destruct (list_eq_dec _ _ _) as [E|]; [|discriminate].
    apply lay_sound in L. inversion L as [|? ? ? one others ? nothing P]; subst. invert nothing. rewrite app_nil_r in P.
    eexists _, one. split; [eassumption|]. unfold well_formed. rewrite <- P, <- E. apply NoDup_nodup.
  Qed.
End Inhabited.

Section Tests.
  Variables (source : table function) (foreign : string -> list value -> option value).

  Definition same_result (actual expected : string) : Prop :=
    exists v, computes source foreign actual [] v /\ computes source foreign expected [] v.

  Definition evaluate_alike (depth : nat) (actual expected : string) : bool :=
    match evaluate Strict source foreign depth actual [], evaluate Strict source foreign depth expected [] with
    | Some a, Some b => if value_dec a b then true else false
    | _, _ => false
    end.

  Lemma evaluate_alike_sound depth actual expected : evaluate_alike depth actual expected = true -> same_result actual expected.
  Proof. unfold evaluate_alike, same_result, evaluates. intro H. follow H. subst. eauto. Qed.
End Tests.
