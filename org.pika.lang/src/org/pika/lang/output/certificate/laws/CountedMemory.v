(** What a certificate's corollaries about counted memory come to, without the tokens that they are stated with. [keeps] holds of
    the empty memory, each call preserves it, it lets each value be read, and it leaves nothing behind. *)
From Pika Require Import CountedArrays.

Local Close Scope pika_scope.
Local Strategy transparent [correct].

Scheme holds_both := Minimality for holds Sort Prop with owns_both := Minimality for owns Sort Prop.

Section Memory.
  Variables (shared : sharing) (p : program).
  Notation plain := (layouts p).

  (** The memory is exactly these cells and values, which may share their counted blocks. *)
  Definition keeps (m : memory) (xs : list (heaplet value)) : Prop :=
    exists h, represents shared plain m h /\ owns (marked shared plain) (as_owned shared Int xs) h.

  Theorem at_the_start contents : keeps (Memory contents (fun _ => 0)) [].
  Proof. exists []. split; [|constructor]. exists []. split; [reflexivity|]. split; [easy|]. exists []. split; try constructor; now cbv. Qed.

  (** The caller can make a cell for a result, and no rule about new blocks holds vacuously. *)
  Theorem a_cell_can_be_had m xs : keeps m xs -> (exists a, count m a = 0) /\
    forall a, count m a = 0 -> keeps (filled m a [None]) ([Block (Address a 0) Temporary; Cell (Address a 0) None] ++ xs).
  Proof.
    intros (h & R & O). split.
    - destruct R as (ks & _ & _ & blocks & [_ _ _ T]).
      destruct (unused_exists (flat_map (cells_of shared) (ks ++ blocks))) as [a U]. exists a. specialize (T a). unfold tallies in T.
      destruct (Z.eq_dec (count m a) 0); [assumption|]. exfalso. simpl in T.
      assert (found : forall k, In k (ks ++ blocks) -> 0 < open_at a k \/ 0 < sealed_at a k -> False).
      { intros [[| |b i|] e|[| |b i|] l cells|] member; simpl; try lia; destruct (N.eqb_spec b a) as [->|]; simpl; try lia; intros _;
          (eapply (U (Header _ _) i); [apply in_flat_map; eexists; split; [exact member | simpl; eauto] | reflexivity]). }
      assert (0 < total (open_at a) ks \/ 0 < total (sealed_at a) blocks) as [(k & ? & ?)%total_witness|(k & ? & ?)%total_witness] by lia;
        apply (found k); auto using in_or_app.
    - intros a free. eexists. split; [exact (allocation _ _ _ _ _ Temporary R free)|]. apply owned_apart. do 2 eexists. split; [|now split; [exact O|]].
      eapply owns_permuted; [eapply owns_more; [constructor | | reflexivity]; eapply owns_more; [apply (holds_any _ _ None) | | reflexivity];
        eapply owns_more; [now constructor | constructor | reflexivity] | reflexivity].
  Qed.

  (** A call turns what it takes into what it gives, and all other values stay what they were, though it may share their blocks. *)
  Theorem a_call_keeps codes in_c mode name arguments reads takes gives m frame :
    counted_correct shared p codes in_c mode name arguments reads takes gives ->
    forallb whole arguments = true -> incl reads frame -> keeps m (takes ++ frame) ->
    calls shared plain codes in_c name arguments m (fun ending =>
      match ending with Some after => exists word, keeps after (gives word ++ frame) | None => mode = Lenient end).
  Proof.
    intros T W lent (h & R & (mine & others & O & F & P)%owned_apart). destruct (T [] h mine others W P O) as (Q & C & ends).
    - apply (incl_Forall (l1 := as_owned shared Int frame)); [|apply (owns_readable _ _ _ _ F), incl_appl, incl_refl].
      apply incl_appl, incl_app_app; [assumption|]. intros x (y & ?%lent & ?)%in_flat_map. apply in_flat_map. eauto.
    - destruct (C m) as (Q' & weaker & ?); [now rewrite app_nil_r|]. exists Q'. split; [|assumption].
      intros [after|] E%weaker; [|exact (ends _ E)]. destruct E as (h' & (word & given & ? & ?)%ends & R'). rewrite app_nil_r in R'.
      exists word, h'. split; [assumption|]. apply owned_apart. eauto.
  Qed.

  (** No certificate has such a layout. *)
  Hypothesis unnoted : forall name key i, lookup name plain <> Some (ArrayOf (Noted key i)).

  Lemma unmarked x h : holds (marked shared plain) x h -> forall memory, incl h memory -> readable plain memory x.
  Proof.
    revert x h. apply (holds_both _ (fun x h => forall memory, incl h memory -> readable plain memory x)
      (fun xs h => forall memory, incl h memory -> Forall (readable plain memory) xs));
      try solve [intros; eexists; split; [|eassumption]; now constructor]; [| | constructor |].
    - intros name l e root links values pointers h L member ? ? ? _ IH ? ? memory within%IH. rewrite lookup_marked in L.
      destruct (lookup name plain) as [[xs es|]|] eqn:found; invert L; [|easy]. apply in_map_iff in member as (e0 & <- & member).
      apply (incl_Forall (l2 := instantiate (bindings (Layout xs es) e0 root links values pointers) (conjuncts e0))), readable_owns in within as (k & ? & ?).
      + exists k. split; [|assumption]. now apply (holds_laid _ _ (Layout xs es) e0 _ _ _ pointers).
      + apply incl_map. cbn [conjuncts marked_equation]. unfold as_owned, as_lent. destruct (is_counted _ _), (root_word e0); auto with datatypes.
    - intros name i root items h L _ IH ? memory within%IH. rewrite lookup_marked in L.
      destruct (lookup name plain) as [[|j]|] eqn:found; invert L. apply Forall_inv_tail, readable_owns in within as (k & O & ?).
      exists k. split; [|assumption]. apply holds_array with j; auto. destruct j; try exact O. now destruct (unnoted _ _ _ found).
    - intros x xs h one others _ IHx _ IHxs P memory within. assert (incl (one ++ others) memory) as []%incl_app_inv by (intros c ?; apply within; now rewrite P).
      auto.
  Qed.

  (** Each value lies in the memory as its layout says. *)
  Theorem each_can_be_read m xs x : keeps m xs -> In x xs ->
    exists h, holds plain x h /\ forall a i content, In (Word (Address a i) content) h -> In (Word (Address a i) content) (seen m (Address a i)).
  Proof.
    intros (h & R & O) member. apply owns_readable with (memory := h) in O; [|apply incl_refl]. rewrite Forall_forall in O.
    destruct (O x) as (k & H & within); [unfold as_owned, as_lent; auto using in_or_app|].
    destruct (unmarked _ _ H _ within) as (cells & ? & ?). exists cells. eauto using word_seen.
  Qed.

  (** When the last value has gone, so has each block, unless one has had 2^31 owners at once. *)
  Theorem nothing_leaks m : keeps m [] -> (forall a, count m a < STUCK) -> forall a, count m a = 0.
  Proof.
    intros (h & (ks & P & _ & blocks & [_ A O T]) & E) unstuck. invert E. apply Permutation_nil in P.
    destruct ks as [|[]]; try easy. unfold tallies in T. simpl in T. destruct blocks as [|k older]; [intro a; specialize (T a); simpl in T; lia|].
    exfalso. apply Forall_inv in A. destruct k; try easy. destruct A as (a & -> & _), O as [O _].
    specialize (T a). specialize (O a). specialize (unstuck a). pose proof (totals (fields shared plain) a older).
    cbn [total sealed_at hits] in *. rewrite N.eqb_refl in *. cbn [Z.b2z] in *. lia.
  Qed.
End Memory.

Definition laws := (at_the_start, a_cell_can_be_had, a_call_keeps, each_can_be_read, nothing_leaks).
Print Assumptions laws.
