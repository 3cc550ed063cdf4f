(** Counted blocks with copy-on-write refine deep copies and deep frees, and leak nothing.

    The functions of the first part are those of the generated C, for one thread. A result of [None] is a fault: a use
    after free, or a second free. The memory has only the blocks that are closed. One that a procedure has unshared or
    has just allocated is that procedure's own, to write or to free, until it is [closed] into a value. *)
From Coq Require Import Lia Permutation.
From Pika Require Import Values.

(** * The C *)

(** A [Scalar] is all that has no count: a number, or a constructor without a block, such as [NULL]. *)
Inductive word := Scalar (n : Z) | Pointer (address : N).

Record block := Block { tag : string; fields : list word }.

Record memory := Memory { blocks : list (N * block); count : N -> Z }.

Fixpoint find (a : N) (bs : list (N * block)) : option block :=
  match bs with [] => None | (key, b) :: others => if N.eqb key a then Some b else find a others end.

Fixpoint without (a : N) (bs : list (N * block)) : list (N * block) :=
  match bs with [] => [] | (key, b) :: others => if N.eqb key a then others else (key, b) :: without a others end.

Definition set_count (a : N) (n : Z) (m : memory) : memory :=
  Memory (blocks m) (fun key => if N.eqb a key then n else count m key).

(** [PIKA_FREE], or the start of a procedure's own use of the block. *)
Definition removed (a : N) (m : memory) : memory := Memory (without a (blocks m)) (count m).

(** [node->pika_count = 1], and a store to each field. *)
Definition closed (a : N) (b : block) (m : memory) : memory := set_count a 1 (Memory ((a, b) :: blocks m) (count m)).

Definition STUCK : Z := 0x80000000.
Definition HIGHEST : Z := 0xC0000000.

Notation "'do' x <- first ; rest" := (match first with Some x => rest | None => None end)
  (at level 200, x pattern, right associativity).

Fixpoint each (f : word -> memory -> option memory) (ws : list word) (m : memory) : option memory :=
  match ws with [] => Some m | w :: others => do m <- f w m; each f others m end.

(** [retain_T], with [pika_retain]: [*count += *count < PIKA_HIGHEST] *)
Definition retain (w : word) (m : memory) : option memory :=
  match w with
  | Scalar _ => Some m
  | Pointer a => do _ <- find a (blocks m); Some (set_count a (count m a + Z.b2z (count m a <? HIGHEST)) m)
  end.

(** [pika_let_go], if there are other owners: [*count = owners - (owners < PIKA_STUCK)] *)
Definition let_go (a : N) (m : memory) : memory := set_count a (count m a - Z.b2z (count m a <? STUCK)) m.

(** [release_T] and [T_free], whose recursion goes no deeper than [depth]. *)
Fixpoint release (depth : nat) (w : word) (m : memory) : option memory :=
  match w, depth with
  | Scalar _, _ => Some m
  | Pointer a, S less =>
      do b <- find a (blocks m);
      if count m a =? 1 then each (release less) (fields b) (removed a m) else Some (let_go a m)
  | Pointer _, O => None
  end.

(** [clone_T], where the allocator gives [fresh]. *)
Definition clone (a fresh : N) (m : memory) : option memory :=
  do b <- find a (blocks m); do m <- each retain (fields b) m; Some (closed fresh b m).

(** [unshare_T], with [detach_T]. *)
Definition unshare (depth : nat) (a fresh : N) (m : memory) : option (N * memory) :=
  do _ <- find a (blocks m);
  if count m a =? 1 then Some (a, m) else do m <- clone a fresh m; do m <- release depth (Pointer a) m; Some (fresh, m).

(** What the C has for an unshare whose block is only freed: it keeps the fields, and makes no clone. *)
Definition unpack (a : N) (m : memory) : option memory :=
  do b <- find a (blocks m);
  if count m a =? 1 then Some (removed a m) else do m <- each retain (fields b) m; Some (let_go a m).

(** * What the memory stands for *)

(** A value, with the address of each block. Several trees, or parts of one, may have the same. *)
Inductive tree := Leaf (n : Z) | Node (address : N) (constructor : string) (parts : list tree).

Definition root (t : tree) : word := match t with Leaf n => Scalar n | Node a _ _ => Pointer a end.

Fixpoint meaning (t : tree) : value := match t with Leaf n => Int n | Node _ c parts => Data c (map meaning parts) end.

Fixpoint height (t : tree) : nat := match t with Leaf _ => O | Node _ _ parts => S (list_max (map height parts)) end.

Inductive lies (bs : list (N * block)) : tree -> Prop :=
| lies_leaf n : lies bs (Leaf n)
| lies_node a c parts : find a bs = Some (Block c (map root parts)) -> Forall (lies bs) parts -> lies bs (Node a c parts).

Fixpoint pointers (a : N) (ws : list word) : Z :=
  match ws with
  | [] => 0
  | Scalar _ :: others => pointers a others
  | Pointer key :: others => Z.b2z (N.eqb key a) + pointers a others
  end.

Definition all_fields (bs : list (N * block)) : list word := flat_map (fun entry => fields (snd entry)) bs.

(** A block points only at those that were closed before it, so there is no cycle. *)
Fixpoint ordered (bs : list (N * block)) : Prop :=
  match bs with
  | [] => True
  | (a, b) :: older => find a older = None /\ (forall key, find key older = None -> pointers key (fields b) = 0) /\ ordered older
  end.

(** Each of the [owners] is what a certificate calls [Laid layout (root t) [] (meaning t)], and treats as memory of its
    own. A count is the number of owners and fields that point at its block, until it is stuck. It never overflows. *)
Record represents (m : memory) (owners : list tree) : Prop := {
  all_lie : Forall (lies (blocks m)) owners;
  acyclic : ordered (blocks m);
  counted : forall a, find a (blocks m) <> None ->
    1 <= count m a <= HIGHEST /\
    (count m a < STUCK -> count m a = pointers a (map root owners) + pointers a (all_fields (blocks m))) }.

(** * Lemmas *)

Lemma tree_induction (P : tree -> Prop) :
  (forall v, P (Leaf v)) -> (forall a c parts, Forall P parts -> P (Node a c parts)) -> forall t, P t.
Proof. intros L N. fix IH 1. intros [v | a c parts]; [apply L | apply N]. induction parts; constructor; auto. Qed.

Lemma pointers_positive a ws : 0 <= pointers a ws.
Proof. induction ws as [|[|key]]; simpl; try destruct (N.eqb key a); simpl Z.b2z; lia. Qed.

Lemma pointers_app a xs ys : pointers a (xs ++ ys) = pointers a xs + pointers a ys.
Proof. induction xs as [|[]]; simpl; lia. Qed.

Lemma pointers_cons a w ws : pointers a (w :: ws) = pointers a [w] + pointers a ws.
Proof. apply (pointers_app a [w]). Qed.

Lemma pointers_without key a b bs : find a bs = Some b ->
  pointers key (all_fields bs) = pointers key (fields b) + pointers key (all_fields (without a bs)).
Proof.
  induction bs as [|[k e] bs IH]; simpl; [discriminate|]. destruct (N.eqb k a); simpl; rewrite !pointers_app.
  - now intros [= ->].
  - intros ->%IH. lia.
Qed.

Lemma find_without key a bs : key <> a -> find key (without a bs) = find key bs.
Proof.
  intro. induction bs as [|[k e] bs IH]; simpl; auto.
  destruct (N.eqb_spec k a); simpl; destruct (N.eqb_spec k key); congruence.
Qed.

Lemma find_removed a bs : ordered bs -> find a (without a bs) = None.
Proof.
  induction bs as [|[k e] bs IH]; simpl; auto. intros (? & _ & ?).
  destruct (N.eqb_spec k a); simpl; [|destruct (N.eqb_spec k a)]; auto; congruence.
Qed.

Lemma no_field_dangles a bs : ordered bs -> find a bs = None -> pointers a (all_fields bs) = 0.
Proof.
  induction bs as [|[k e] bs IH]; simpl; auto. intros (_ & F & O). destruct (N.eqb k a); [discriminate|].
  intro. now rewrite pointers_app, F, IH.
Qed.

Lemma no_root_dangles a bs ts : Forall (lies bs) ts -> find a bs = None -> pointers a (map root ts) = 0.
Proof.
  induction 1 as [|t ts L _ IH]; simpl; auto. intro. destruct L as [|key]; simpl; auto.
  destruct (N.eqb_spec key a); [congruence | auto].
Qed.

Lemma ordered_without a bs : ordered bs -> pointers a (all_fields bs) = 0 -> ordered (without a bs).
Proof.
  induction bs as [|[k e] bs IH]; simpl; auto. rewrite pointers_app. intros (N & F & O) Z.
  pose proof (pointers_positive a (fields e)). pose proof (pointers_positive a (all_fields bs)).
  destruct (N.eqb_spec k a); simpl; auto. rewrite find_without by assumption. repeat split; auto; [|apply IH; auto; lia].
  intro key. destruct (N.eq_dec key a) as [->|]; [lia | rewrite find_without; auto].
Qed.

Lemma all_lie_without a bs ts :
  Forall (fun t => lies bs t -> pointers a [root t] = 0 -> lies (without a bs) t) ts ->
  Forall (lies bs) ts -> pointers a (map root ts) = 0 -> Forall (lies (without a bs)) ts.
Proof.
  induction 1 as [|t ts T _ IH]; auto. cbn [map]. rewrite pointers_cons. intros L Z. inversion_clear L.
  pose proof (pointers_positive a [root t]). pose proof (pointers_positive a (map root ts)).
  constructor; [apply T | apply IH]; auto; lia.
Qed.

Lemma lies_without a bs : pointers a (all_fields bs) = 0 -> forall t, lies bs t -> pointers a [root t] = 0 -> lies (without a bs) t.
Proof.
  intro Z. induction t as [|key c parts IH] using tree_induction; intros L R; inversion_clear L as [|? ? ? F P]; constructor.
  - rewrite find_without; auto. intros ->. simpl in R. now rewrite N.eqb_refl in R.
  - apply all_lie_without; auto. rewrite (pointers_without _ _ _ _ F) in Z. simpl in Z.
    pose proof (pointers_positive a (map root parts)). pose proof (pointers_positive a (all_fields (without key bs))). lia.
Qed.

Lemma lies_more a b bs : find a bs = None -> forall t, lies bs t -> lies ((a, b) :: bs) t.
Proof.
  intro. induction t as [|key c parts IH] using tree_induction; intro L; inversion_clear L; constructor.
  - simpl. destruct (N.eqb_spec a key); congruence.
  - rewrite Forall_forall in *. auto.
Qed.

Lemma reordered m owners others : Permutation owners others -> represents m owners -> represents m others.
Proof.
  intros P [L O C]. split; auto; [now rewrite <- P|]. intro a.
  replace (pointers a (map root others)) with (pointers a (map root owners)); auto.
  clear - P. induction P as [|[]|[] []|]; simpl; lia.
Qed.

Lemma scalar_owner m v owners : represents m (Leaf v :: owners) <-> represents m owners.
Proof. split; intros [L O C]; split; auto; [now inversion L | repeat constructor; auto]. Qed.

Lemma first_lies m a c parts owners : represents m (Node a c parts :: owners) ->
  find a (blocks m) = Some (Block c (map root parts)) /\ Forall (lies (blocks m)) parts.
Proof. intros [L%Forall_inv _ _]. now inversion L. Qed.

Lemma others_remain m a c parts owners : represents m (Node a c parts :: owners) -> count m a <> 1 -> represents (let_go a m) owners.
Proof.
  intros [L O C] N. split; auto; [now inversion L|]. intros key F. specialize (C key F). simpl in *.
  destruct (N.eqb_spec a key) as [->|]; auto. destruct (Z.ltb_spec (count m key) STUCK); simpl Z.b2z in *; lia.
Qed.

(** * The laws

    In each, the other owners stay the very same trees. So what is borrowed from them stays where it is, unchanged. *)

(** A copy of anything that can be read, such as a part of another owner. *)
Theorem retain_copies m owners t : represents m owners -> lies (blocks m) t ->
  exists after, retain (root t) m = Some after /\ represents after (t :: owners) /\
    blocks after = blocks m /\ forall a, count m a <= count after a.
Proof.
  intros R T. destruct T as [v | a c parts F P]; simpl; [exists m; rewrite scalar_owner; auto with zarith|].
  rewrite F. eexists. split; [reflexivity|]. destruct R as [L O C]. split; [split|split]; simpl; auto using lies.
  - intros key K%C. destruct (N.eqb_spec a key) as [->|]; auto.
    destruct (Z.ltb_spec (count m key) HIGHEST); simpl Z.b2z; unfold STUCK, HIGHEST in *; lia.
  - intro key. destruct (N.eqb_spec a key) as [->|]; [destruct (_ <? _); simpl|]; lia.
Qed.

Lemma each_retained ts : forall m owners, represents m owners -> Forall (lies (blocks m)) ts ->
  exists after, each retain (map root ts) m = Some after /\ represents after (ts ++ owners) /\
    blocks after = blocks m /\ forall a, count m a <= count after a.
Proof.
  induction ts as [|t ts IH]; intros m owners R L; simpl; [eauto with zarith|]. inversion_clear L as [|? ? T Ts].
  destruct (retain_copies _ _ _ R T) as (next & -> & R' & B & C). rewrite <- B in *.
  destruct (IH _ _ R' Ts) as (after & -> & R'' & B' & C'). exists after.
  split; auto. split; [eapply reordered, R''; symmetry; apply Permutation_middle | eauto using Z.le_trans].
Qed.

(** A block whose count is 1 is no part of any other value, so its owner may write or free it, and owns its fields. *)
Theorem unique_opens m a c parts owners :
  represents m (Node a c parts :: owners) -> count m a = 1 ->
  represents (removed a m) (parts ++ owners) /\ find a (blocks (removed a m)) = None.
Proof.
  intros R one. destruct (first_lies _ _ _ _ _ R) as [F P]. destruct R as [L%Forall_inv_tail O C].
  assert (pointers a (map root owners) = 0 /\ pointers a (all_fields (blocks m)) = 0) as [Z Z'].
  { destruct (C a) as [_ E]; [congruence|]. cbn [map root pointers] in E. rewrite N.eqb_refl, one in E. specialize (E eq_refl).
    pose proof (pointers_positive a (map root owners)). pose proof (pointers_positive a (all_fields (blocks m))). simpl Z.b2z in E. lia. }
  pose proof (fun key => pointers_without key _ _ _ F) as W. simpl in W.
  split; [split|]; simpl; auto using ordered_without, find_removed.
  - apply all_lie_without; [apply Forall_forall; auto using lies_without | now apply Forall_app |].
    rewrite map_app, pointers_app. specialize (W a).
    pose proof (pointers_positive a (map root parts)). pose proof (pointers_positive a (all_fields (without a (blocks m)))). lia.
  - intros key K. destruct (N.eqb_spec a key) as [<- | D]; [now rewrite find_removed in K|].
    rewrite find_without in K by auto. apply C in K. apply N.eqb_neq in D. simpl in K. rewrite D, W in K.
    rewrite map_app, pointers_app. simpl Z.b2z in K. lia.
Qed.

(** A new or an opened block takes over the owners of its fields. *)
Theorem block_closes m a c parts owners : represents m (parts ++ owners) -> find a (blocks m) = None ->
  represents (closed a (Block c (map root parts)) m) (Node a c parts :: owners).
Proof.
  intros [L O C] N. pose proof (no_root_dangles _ _ _ L N) as Z. pose proof (no_field_dangles _ _ O N) as Z'.
  pose proof (Forall_impl _ (lies_more a (Block c (map root parts)) _ N) L) as [? ?]%Forall_app. apply Forall_app in L as [P _].
  split; simpl.
  - repeat constructor; auto. simpl. now rewrite N.eqb_refl.
  - eauto using no_root_dangles.
  - intro key. specialize (C key). rewrite map_app, pointers_app in *.
    destruct (N.eqb_spec a key) as [<-|]; simpl Z.b2z; [unfold HIGHEST | intros K%C]; lia.
Qed.

(** A free ends, without a fault. *)
Theorem release_frees depth : forall t m owners, (height t <= depth)%nat -> represents m (t :: owners) ->
  exists after, release depth (root t) m = Some after /\ represents after owners.
Proof.
  induction depth as [|less IH]; intros [v | a c parts] m owners H R; simpl in *; try lia; try (rewrite scalar_owner in R; eauto).
  destruct (first_lies _ _ _ _ _ R) as [-> _]. destruct (Z.eqb_spec (count m a) 1) as [one|]; [|eauto using others_remain].
  apply unique_opens in R as [R _]; auto. apply le_S_n, list_max_le in H. revert R. simpl. generalize (removed a m).
  induction parts as [|t parts next]; simpl; intros before R; eauto. inversion_clear H as [|? ? T Ts].
  destruct (IH _ _ _ T R) as (after & -> & ?). auto.
Qed.

Lemma shared_still m a c parts owners : represents m (Node a c parts :: owners) -> count m a <> 1 -> 1 < count m a.
Proof. intros R N. destruct (first_lies _ _ _ _ _ R) as [F _]. destruct (counted _ _ R a); [congruence | lia]. Qed.

(** The same value with the same fields, so what was read from the block holds still; and now [unique_opens] applies. *)
Theorem unshare_keeps depth m a c parts owners fresh :
  represents m (Node a c parts :: owners) -> find fresh (blocks m) = None ->
  exists own after, unshare (S depth) a fresh m = Some (own, after) /\
    represents after (Node own c parts :: owners) /\ count after own = 1.
Proof.
  intros R N. destruct (first_lies _ _ _ _ _ R) as [F P]. unfold unshare, clone. rewrite F.
  destruct (Z.eqb_spec (count m a) 1) as [|many]; eauto. apply (shared_still _ _ _ _ _ R) in many. simpl fields.
  destruct (each_retained _ _ _ R P) as (next & -> & R' & B & C). rewrite <- B in *. specialize (C a).
  assert (D : N.eqb fresh a = false) by (apply N.eqb_neq; congruence).
  simpl. rewrite D, F. destruct (Z.eqb_spec (count next a) 1); [lia|]. do 2 eexists. split; [reflexivity|]. split.
  - apply (others_remain _ a c parts); [eapply reordered, block_closes; eauto using perm_swap | simpl; now rewrite D].
  - simpl. now rewrite N.eqb_sym, D, N.eqb_refl.
Qed.

Theorem unpack_opens m a c parts owners : represents m (Node a c parts :: owners) ->
  exists after, unpack a m = Some after /\ represents after (parts ++ owners).
Proof.
  intro R. destruct (first_lies _ _ _ _ _ R) as [F P]. unfold unpack. rewrite F. destruct (Z.eqb_spec (count m a) 1) as [one|many].
  - destruct (unique_opens _ _ _ _ _ R one). eauto.
  - apply (shared_still _ _ _ _ _ R) in many. simpl fields. destruct (each_retained _ _ _ R P) as (next & -> & R' & _ & C).
    eexists. split; [reflexivity|]. specialize (C a). apply (others_remain _ a c parts); [|lia].
    eapply reordered, R'. symmetry. apply Permutation_middle.
Qed.

(** When the last owner has gone, so has each block, unless one has had 2^31 owners at once. *)
Theorem nothing_leaks m : represents m [] -> (forall a, find a (blocks m) <> None -> count m a < STUCK) -> blocks m = [].
Proof.
  intros [_ O C] unstuck. destruct (blocks m) as [|[a b] older]; auto. destruct O as (N & F & O).
  specialize (C a). specialize (unstuck a). simpl in *. rewrite N.eqb_refl, pointers_app, F, no_field_dangles in * by auto.
  destruct C; [discriminate|]. assert (count m a < STUCK) by now apply unstuck. lia.
Qed.

Definition laws := (retain_copies, unique_opens, block_closes, release_frees, unshare_keeps, unpack_opens, nothing_leaks).
Print Assumptions laws.
