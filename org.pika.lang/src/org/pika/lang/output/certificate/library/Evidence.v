(** Evidence that theorems say something: layouts are inhabited, and functions have results. *)
From Pika Require Export Facts Outcomes.

(** For each data type, its constructors and the sorts of their fields. *)
Definition signature : Type := table (table (list sort)).

Fixpoint typed (types : signature) (v : value) (s : sort) : bool :=
  match s, v with
  | Integer, _ => fits Integer v
  | Boolean, Int (0 | 1) => true
  | Algebraic name, Data c fields =>
      match (do constructors <- lookup name types; lookup c constructors) with
      | Some sorts =>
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
    match equation_for name v with Some (_, Equation _ _ _ (Some n) _, _) => Int n | _ => Address block 0 end.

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

  Fixpoint lay (fuel : nat) (xs : list (heaplet value)) : option heap :=
    match xs, fuel with
    | [], _ => Some []
    | Cell address content :: others, S fuel => do h <- lay fuel others; Some (Word address content :: h)
    | Block (Address _ _ as address) e :: others, S fuel => do h <- lay fuel others; Some (Header address e :: h)
    | Laid name root links v :: others, S fuel =>
        do (l, e, values) <- equation_for name v;
        if Nat.eqb (length values) (length (field_values e)) && match root_word e with Some n => equal root (Int n) | None => true end
        then lay fuel (instantiate (bindings l e root links values (pointers_for e root values)) (conjuncts e) ++ others)
        else None
    | _, _ => None
    end.

  Lemma lay_sound fuel : forall xs h, lay fuel xs = Some h -> owns layouts xs h.
  Proof.
    induction fuel as [|fuel IH]; intros [|[address content|address e|name root links v] xs] h H; cbn [lay] in H;
      try solve [follow H; invert H; constructor].
    - follow H. invert H. apply owns_more with [Word address content] h0; auto. destruct content; constructor.
    - follow H. invert H. econstructor; [constructor | eauto | reflexivity].
    - destruct (equation_for name v) as [[[l e] values]|] eqn:E; [|discriminate]. destruct (_ && _) eqn:C; [|discriminate].
      apply IH, owns_split in H as (a & b & ? & ? & ?). econstructor; eauto. unfold equation_for in E. follow E. invert E.
      match goal with F : find _ _ = _ |- _ => apply find_some in F as [? ?] end. identify. eapply holds_laid; eauto.
      + unfold pointers_for. now rewrite map_length, combine_length, seq_length, Nat.min_id.
      + intros n W. rewrite W in *. now apply equal_eq.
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
    match evaluate source foreign depth actual [], evaluate source foreign depth expected [] with
    | Some a, Some b => if value_dec a b then true else false
    | _, _ => false
    end.

  Lemma evaluate_alike_sound depth actual expected : evaluate_alike depth actual expected = true -> same_result actual expected.
  Proof. unfold evaluate_alike, same_result, computes. intro H. follow H. subst. eauto. Qed.
End Tests.
