(** No rule of [exec] holds vacuously, and none lets two cells come to share an address. *)
From Pika Require Export Separation.

Definition key (c : cell) : cell :=
  match c with Word address _ => Word address None | Header address _ => Header address Temporary end.

(** No address occurs twice. In such a heap, each statement but an allocation has one effect at most. *)
Definition well_formed (h : heap) : Prop := NoDup (map key h).

Lemma well_formed_permuted h h' : well_formed h -> Permutation h h' -> well_formed h'.
Proof. unfold well_formed. now intros ? <-. Qed.

Lemma well_formed_suffix a b : well_formed (a ++ b) -> well_formed b.
Proof. induction a; [auto|]. intro H. invert H. auto. Qed.

Lemma unused_exists memory : exists block, unused block memory.
Proof.
  enough (exists bound, forall block, (bound <= block)%N -> unused block memory) as [bound H] by (exists bound; now apply H).
  induction memory as [|c memory [bound IH]]; [now exists 0%N|].
  exists (N.max bound match address_of c with Address block _ => N.succ block | _ => 0%N end).
  intros block ? d offset [<-|member]; [intro E; rewrite E in *; lia | apply IH; [lia | assumption]].
Qed.

Lemma words_within block contents : forall from c, In c (words (Address block from) contents) ->
  exists offset content, c = Word (Address block offset) content /\ (from <= offset)%nat.
Proof.
  induction contents as [|content contents IH]; intros from c []; [subst; eauto|].
  destruct (IH (S from) c) as (offset & ? & ? & ?); [assumption|]. exists offset. eexists. split; [eassumption | lia].
Qed.

Lemma well_formed_allocated block e contents memory : well_formed memory -> unused block memory ->
  well_formed (Header (Address block 0) e :: words (Address block 0) contents ++ memory).
Proof.
  intros W U.
  assert (new : forall c offset, In c memory -> address_of (key c) <> Address block offset)
    by (intros [] offset member; exact (U _ offset member)).
  constructor.
  - intros (c & E & [(? & ? & -> & _)%words_within|old]%in_app_or)%in_map_iff; [discriminate|].
    apply (new c 0%nat old). now rewrite E.
  - generalize 0%nat as from. induction contents as [|content contents IH]; intro from; [exact W|].
    constructor; [|exact (IH (S from))].
    intros (c & E & [(? & ? & -> & ?)%(words_within _ _ (S from))|old]%in_app_or)%in_map_iff; [invert E; lia|].
    apply (new c from old). now rewrite E.
Qed.

Definition has_outcome (frozen h : heap) (Q : ending -> Prop) : Prop :=
  well_formed (h ++ frozen) -> exists e, Q e /\ forall after, e = Returned after -> well_formed (after ++ frozen).

#[local] Hint Extern 0 (stops _) => exact I : stops.

Theorem exec_has_outcome procedures (outside : behaviour) frozen env h s Q :
  (forall name arguments start P, outside name arguments frozen start P -> has_outcome frozen start P) ->
  exec procedures outside frozen env h s Q -> has_outcome frozen h Q.
Proof.
  intro returns. unfold has_outcome in *. induction 1; intro W; eauto.
  - eexists. split; [eassumption | congruence].
  - now exists Aborted.
  - apply IHexec. exact (well_formed_permuted _ (Word (locate env address) old :: others ++ frozen) W ltac:(permute)).
  - assert (least <= number (eval env e) <= most \/ ~ least <= number (eval env e) <= most) as [|] by lia; [auto|].
    exists Misfit. split; [auto | discriminate].
  - destruct (unused_exists (h ++ frozen)) as [block U].
    match goal with IH : forall block, _ -> _ |- _ => apply (IH block U) end.
    simpl. rewrite <- app_assoc. now apply well_formed_allocated.
  - apply IHexec, (well_formed_suffix (Header (locate env address) e :: words (locate env address) contents)).
    apply (well_formed_permuted _ _ W). permute.
  - destruct (IHexec W) as ([] & ? & ?); [eauto | exists Aborted | exists Misfit]; (split; [now auto with stops | discriminate]).
  - edestruct returns as ([] & ? & ?); [eassumption.. | eauto | exists Aborted | exists Misfit]; (split; [now auto with stops | discriminate]).
Qed.

(** [comes_to] speaks of all the inputs that [computes] speaks of, and agrees with it there. *)
Theorem computes_comes_to source foreign name arguments v :
  computes source foreign name arguments v -> comes_to source foreign name arguments v.
Proof.
  intros [depth H]. exists depth. revert name arguments v H. induction depth as [|depth IH]; [easy|]. simpl.
  intros name arguments v H. destruct (lookup name source) as [f|]; [|assumption].
  enough (same : forall b env u, run Strict (evaluate Strict source foreign depth) env b = Some u ->
    run Lenient (evaluate Lenient source foreign depth) env b = Some u).
  { destruct (run Strict _ _ _) eqn:R; [|discriminate]. now rewrite (same _ _ _ R). }
  induction b; simpl; intros env u R; try discriminate; auto; follow R; auto. erewrite IH; eauto.
Qed.
