(** What counted memory stands for: a list of shares, in which a shared block occurs once for each way to reach it. *)
From Pika Require Export Separation Counting.

(** A block that a procedure may write, a logical copy of a counted block, or a reference that no counted block holds. *)
Inductive share :=
| Opened (root : value) (e : extent) (cells : list (option value))
| Sealed (root : value) (layout : string) (cells : list (option value))
| Owner (w : value).

Fixpoint total {A} (f : A -> Z) (xs : list A) : Z := match xs with [] => 0 | x :: others => f x + total f others end.

Lemma total_app {A} (f : A -> Z) xs ys : total f (xs ++ ys) = total f xs + total f ys.
Proof. induction xs; simpl; lia. Qed.

Lemma total_permuted {A} (f : A -> Z) xs ys : Permutation xs ys -> total f xs = total f ys.
Proof. induction 1; simpl; lia. Qed.

Lemma total_natural {A} (f : A -> Z) xs : (forall x, 0 <= f x) -> 0 <= total f xs.
Proof. intro F. induction xs as [|x]; simpl; [|specialize (F x)]; lia. Qed.

Lemma total_in {A} (f : A -> Z) x xs : (forall x, 0 <= f x) -> In x xs -> f x <= total f xs.
Proof. intros F (a & b & ->)%in_split. rewrite total_app. simpl. pose proof (total_natural f a F). pose proof (total_natural f b F). lia. Qed.

Lemma total_witness {A} (f : A -> Z) xs : 0 < total f xs -> exists x, In x xs /\ 0 < f x.
Proof.
  induction xs as [|x xs IH]; simpl; [lia|]. destruct (Z_lt_dec 0 (f x)); [eauto|]. intro. destruct IH as (y & ? & ?); [lia | eauto].
Qed.

Definition hits (a : N) (w : value) : Z := match w with Address b _ => Z.b2z (N.eqb b a) | _ => 0 end.

Lemma hits_natural a w : 0 <= hits a w.
Proof. destruct w; simpl; try lia. now destruct (N.eqb _ _). Qed.

Section Shares.
  Variable fields : string -> list (option value) -> list (string * value).

  Definition owners (references : list (string * value)) : list share := map Owner (map snd references).

  Definition open_at a k := match k with Opened x _ _ => hits a x | _ => 0 end.
  Definition sealed_at a k := match k with Sealed x _ _ => hits a x | _ => 0 end.
  Definition owner_of a k := match k with Owner w => hits a w | _ => 0 end.
  Definition parent_of a k := match k with Sealed _ l cells => total (hits a) (map snd (fields l cells)) | _ => 0 end.

  Definition lies (m : memory) (k : share) : Prop :=
    match k with
    | Opened x e cells => exists a, x = Address a 0 /\ contents m a = cells /\ length cells = width e
    | Sealed x _ cells => exists a, x = Address a 0 /\ contents m a = cells
    | Owner _ => True
    end.

  (** No block points at itself or at one that was sealed after it. *)
  Fixpoint ordered (blocks : list share) : Prop :=
    match blocks with [] => True | k :: older => (forall a, 0 < sealed_at a k -> total (parent_of a) blocks = 0) /\ ordered older end.

  (** Until it is stuck, a count is the number of references to its block. It never overflows. *)
  Definition tallies (n opened sealed references : Z) : Prop :=
    0 <= n <= HIGHEST /\ (n = 0 -> opened + sealed = 0) /\ (0 < n -> opened + sealed = 1) /\
    (n < STUCK -> n = opened + references) /\ (0 < opened -> n = 1).

  (** [blocks] has each sealed block once. *)
  Record stores (m : memory) (ks blocks : list share) : Prop := {
    listed : Forall (fun k => match k with Sealed _ _ _ => In k blocks | _ => lies m k end) ks;
    all_lie : Forall (fun k => match k with Sealed _ _ _ => lies m k | _ => False end) blocks;
    acyclic : ordered blocks;
    tallied : forall a,
      tallies (count m a) (total (open_at a) ks) (total (sealed_at a) blocks) (total (owner_of a) ks + total (parent_of a) blocks) }.

  (** Each reference has a logical copy of its own. *)
  Definition balanced (ks : list share) : Prop := forall a, total (sealed_at a) ks = total (owner_of a) ks + total (parent_of a) ks.

  Definition stands_for (m : memory) (ks : list share) : Prop := balanced ks /\ exists blocks, stores m ks blocks.

  (** * Lemmas *)

  Lemma weights a : (forall k, 0 <= open_at a k) /\ (forall k, 0 <= sealed_at a k) /\ (forall k, 0 <= owner_of a k) /\ forall k, 0 <= parent_of a k.
  Proof. repeat split; intros []; simpl; auto using Z.le_refl, hits_natural, total_natural. Qed.

  Lemma totals a ks : 0 <= total (open_at a) ks /\ 0 <= total (sealed_at a) ks /\ 0 <= total (owner_of a) ks /\ 0 <= total (parent_of a) ks.
  Proof. repeat split; apply total_natural, weights. Qed.

  Lemma of_owners a rs : total (open_at a) (owners rs) = 0 /\ total (sealed_at a) (owners rs) = 0 /\
    total (owner_of a) (owners rs) = total (hits a) (map snd rs) /\ total (parent_of a) (owners rs) = 0 /\ 0 <= total (hits a) (map snd rs).
  Proof. unfold owners. induction (map snd rs) as [|w]; simpl; [|pose proof (hits_natural a w)]; lia. Qed.

  Ltac sums := rewrite ?total_app in *; cbn [total open_at sealed_at owner_of parent_of hits count recounted filled let_go] in *; rewrite ?total_app in *.

  Ltac tally b := unfold tallies, changed, STUCK, HIGHEST in *; sums; unfold changed in *; rewrite ?N.eqb_refl in *;
    repeat match goal with |- context [N.eqb ?a b] => destruct (N.eqb_spec a b); [subst|] end; cbn [Z.b2z] in *; lia.

  Lemma stores_permuted m ks others blocks : Permutation ks others -> stores m ks blocks -> stores m others blocks.
  Proof. intros P []. split; auto; [now rewrite <- P|]. intro. now rewrite <- !(total_permuted _ _ _ P). Qed.

  Lemma reordered m ks others : Permutation ks others -> stands_for m ks -> stands_for m others.
  Proof. intros P (B & blocks & ?). split; [|eauto using stores_permuted]. intro. now rewrite <- !(total_permuted _ _ _ P). Qed.

  Lemma share_lies m ks k : stands_for m ks -> In k ks -> lies m k /\ forall a, 0 < open_at a k + sealed_at a k -> 0 < count m a.
  Proof.
    intros (_ & blocks & [L A _ T]) member. rewrite Forall_forall in L, A. specialize (L _ member).
    split; [destruct k; auto; exact (A _ L)|]. intro a. specialize (T a). pose proof (totals a ks). pose proof (totals a blocks).
    destruct k; [apply (total_in (open_at a)) in member | apply (total_in (sealed_at a)) in L|]; try apply weights; tally a.
  Qed.

  (** The other blocks stay where they are, if nothing else claims this one. *)
  Lemma others_lie m a cells ks blocks :
    Forall (fun k => match k with Sealed _ _ _ => In k blocks | _ => lies m k end) ks ->
    Forall (fun k => match k with Sealed _ _ _ => lies m k | _ => False end) blocks ->
    total (open_at a) ks + total (sealed_at a) blocks = 0 ->
    Forall (fun k => match k with Sealed _ _ _ => In k blocks | _ => lies (filled m a cells) k end) ks /\
    Forall (fun k => match k with Sealed _ _ _ => lies (filled m a cells) k | _ => False end) blocks.
  Proof.
    rewrite !Forall_forall. pose proof (totals a ks). pose proof (totals a blocks). intros L A Z.
    split; intros k member; [specialize (L _ member); apply (total_in (open_at a)) in member; [rename L into K|]
      | specialize (A _ member); apply (total_in (sealed_at a)) in member; [rename A into K|]]; try apply weights;
      destruct k; auto; destruct K as (b & -> & K); exists b; simpl in *; unfold changed; rewrite N.eqb_sym;
      (destruct (N.eqb b a); [simpl in member; lia | auto]).
  Qed.

  Lemma stores_filled m ks blocks a e cells : stores m ks blocks -> count m a = 0 -> length cells = width e ->
    stores (filled m a cells) (Opened (Address a 0) e cells :: ks) blocks.
  Proof.
    intros [L A O T] Z W. destruct (others_lie m a cells _ _ L A); [now apply T|]. split; auto.
    - constructor; auto. exists a. simpl. unfold changed. now rewrite N.eqb_refl.
    - intro b. specialize (T b). pose proof (totals b ks). pose proof (totals b blocks). tally b.
  Qed.

  Lemma stores_retained m ks blocks w : stores m ks blocks -> (forall a, 0 < hits a w -> 0 < total (sealed_at a) blocks) ->
    exists after, retain w m = Some after /\ stores after (Owner w :: ks) blocks /\ contents after = contents m /\
      forall a, count m a <= count after a /\ (count m a = 0 -> count after a = 0).
  Proof.
    intros [L A O T] S. destruct w as [| |a i|]; try (exists m; repeat split; auto using Z.le_refl; try apply T; now constructor).
    specialize (S a). simpl in S |- *. rewrite N.eqb_refl in S. specialize (S eq_refl).
    destruct (Z.eqb_spec (count m a) 0); [specialize (T a); pose proof (totals a ks); tally a|].
    eexists. split; [reflexivity|]. split; [split; auto; [now constructor|]|split; auto]; intro b; specialize (T b); pose proof (totals b ks);
      destruct (Z.ltb_spec (count m a) HIGHEST); tally b.
  Qed.

  Lemma stores_let_go m ks blocks a i : stores m (Owner (Address a i) :: ks) blocks -> count m a <> 1 ->
    stores (let_go a m) ks blocks /\ count m a <> 0.
  Proof.
    intros [L%Forall_inv_tail A O T] N. split; [split; auto; intro b | remember a as b]; specialize (T b);
      pose proof (totals b ks); pose proof (totals b blocks); [unfold let_go; destruct (Z.ltb_spec (count m a) STUCK)|]; tally b.
  Qed.

  Lemma stores_copies m ks blocks k : match k with Sealed _ _ _ => True | _ => False end ->
    stores m (k :: ks) blocks <-> stores m ks blocks /\ In k blocks.
  Proof. destruct k; try easy. split; [intros [L ? ? ?]; invert L | intros [[] ?]]; split; auto. now split. Qed.

  Lemma ordered_without k older : forall newer, ordered (newer ++ k :: older) -> ordered (newer ++ older).
  Proof.
    induction newer as [|j newer IH]; simpl; intros [Z O]; auto. split; auto. intros a ?%Z.
    pose proof (totals a [j]). pose proof (totals a [k]). pose proof (totals a newer). pose proof (totals a older). sums. lia.
  Qed.

  Lemma listed_weight m ks blocks f : stores m ks blocks -> (forall k, 0 <= f k) ->
    (forall k, match k with Sealed _ _ _ => True | _ => f k = 0 end) -> 0 < total f ks -> 0 < total f blocks.
  Proof.
    intros [L _ _ _] F S (k & member & ?)%total_witness. rewrite Forall_forall in L. specialize (L _ member). specialize (S k).
    destruct k; try lia. apply (total_in f) in L; auto. lia.
  Qed.

  (** * The laws *)

  Lemma number_owned m n ks : stands_for m (Owner (Int n) :: ks) <-> stands_for m ks.
  Proof. split; intros (B & blocks & [L ? ? ?]); (split; [exact B|]); exists blocks; split; auto; [now invert L | now constructor]. Qed.

  Lemma allocated m ks a e cells : stands_for m ks -> count m a = 0 -> length cells = width e ->
    stands_for (filled m a cells) (Opened (Address a 0) e cells :: ks).
  Proof. intros (B & blocks & S) ? ?. split; [exact B | eauto using stores_filled]. Qed.

  (** No other share is of a block that is open. *)
  Lemma opened_alone m a e cells ks : stands_for m (Opened (Address a 0) e cells :: ks) ->
    count m a = 1 /\ stands_for (recounted m a 0) ks.
  Proof.
    intros (B & blocks & [L%Forall_inv_tail A O T]).
    split; [remember a as b | split; [exact B|]; exists blocks; split; auto; intro b];
      specialize (T b); pose proof (totals b ks); pose proof (totals b blocks); tally b.
  Qed.

  Lemma written m a e cells others ks : stands_for m (Opened (Address a 0) e cells :: ks) -> length others = width e ->
    stands_for (filled m a others) (Opened (Address a 0) e others :: ks).
  Proof.
    intros [_ S]%opened_alone W. apply (allocated _ _ a e others) in S as (B & blocks & [L A O T]); auto;
      [|simpl; unfold changed; now rewrite N.eqb_refl].
    split; auto. exists blocks. split; auto. intro b. specialize (T b). simpl in *. unfold changed in *. now destruct (N.eqb a b).
  Qed.

  (** A block takes over the references in its fields. Nothing happens in memory. *)
  Lemma sealing m x e l cells ks : stands_for m (Opened x e cells :: owners (fields l cells) ++ ks) ->
    stands_for m (Owner x :: Sealed x l cells :: ks).
  Proof.
    intros (B & blocks & [L A O T]). apply Forall_cons_iff in L as [(a & -> & ? & _) [_ L']%Forall_app].
    assert (facts := fun b => conj (of_owners b (fields l cells)) (conj (totals b ks) (totals b blocks))).
    split; [intro b; specialize (B b); specialize (facts b); sums; lia|]. exists (Sealed (Address a 0) l cells :: blocks). split.
    - repeat constructor. eapply Forall_impl, L'. intros []; simpl; auto.
    - constructor; simpl; eauto.
    - split; auto. intro b. specialize (T b). specialize (facts b). clear - T facts. tally b.
    - intro b. specialize (T b). specialize (facts b). clear - T facts. tally b.
  Qed.

  (** A block whose count is 1 is no part of any other value. *)
  Lemma unique_opens m a l cells ks : stands_for m (Owner (Address a 0) :: Sealed (Address a 0) l cells :: ks) -> count m a = 1 ->
    stands_for m (Opened (Address a 0) (Cells (length cells)) cells :: owners (fields l cells) ++ ks).
  Proof.
    intros (B & blocks & S) one. pose proof (fun F Z => listed_weight _ _ _ (parent_of a) S F Z) as parents.
    specialize (parents ltac:(apply weights) ltac:(now intros [])). destruct S as [L%Forall_inv_tail A O T].
    apply Forall_cons_iff in L as [(newer & older & ->)%in_split L'].
    apply Forall_app in A as [? A]. apply Forall_cons_iff in A as [(? & [= <-] & ?) ?].
    assert (facts := fun b => conj (of_owners b (fields l cells)) (conj (totals b ks) (conj (totals b newer) (totals b older)))).
    assert (none : total (sealed_at a) ks = 0).
    { specialize (T a). specialize (B a). specialize (facts a). clear - T B facts one parents. tally a. }
    split; [intro b; specialize (B b); specialize (facts b); clear - B facts; sums; lia|]. exists (newer ++ older). split.
    - constructor; [simpl; eauto|]. apply Forall_app. split; [apply Forall_map, Forall_forall; now intros|].
      rewrite Forall_forall in *. intros k member. specialize (L' _ member). destruct k; auto.
      apply in_elt_inv in L' as [[= -> _ _]|]; auto. apply (total_in (sealed_at a)) in member; [|apply weights].
      simpl in member. rewrite N.eqb_refl, none in member. now destruct member.
    - now apply Forall_app.
    - eauto using ordered_without.
    - intro b. specialize (T b). specialize (facts b). clear - T facts one. tally b.
  Qed.

  Lemma each_retained blocks ws : forall m ks, stores m ks blocks -> (forall a, 0 < total (hits a) ws -> 0 < total (sealed_at a) blocks) ->
    exists after, each retain ws m = Some after /\ stores after (map Owner ws ++ ks) blocks /\
      forall a, count m a <= count after a /\ (count m a = 0 -> count after a = 0).
  Proof.
    induction ws as [|w ws IH]; simpl; intros m ks S live; [eauto using Z.le_refl|].
    assert (natural := fun a => conj (hits_natural a w) (total_natural _ ws (hits_natural a))).
    destruct (stores_retained _ _ _ w S) as (next & -> & S' & _ & C); [intros a ?; apply live; specialize (natural a); lia|].
    destruct (IH _ _ S') as (after & -> & S'' & C'); [intros a ?; apply live; specialize (natural a); lia|].
    exists after. split; auto. split; [eapply stores_permuted, S''; symmetry; apply Permutation_middle|].
    intro a. specialize (C a). specialize (C' a). lia.
  Qed.

  Lemma unsharing m a l cells ks fresh : stands_for m (Owner (Address a 0) :: Sealed (Address a 0) l cells :: ks) ->
    count m a <> 1 -> count m fresh = 0 ->
    exists next, each retain (map snd (fields l cells)) m = Some next /\
      stands_for (filled (let_go a next) fresh cells) (Opened (Address fresh 0) (Cells (length cells)) cells :: owners (fields l cells) ++ ks).
  Proof.
    intros (B & blocks & S) many free. destruct (stores_let_go _ _ _ _ _ S many) as [_ live].
    assert (0 <= count m a) by apply S.
    destruct (each_retained _ (map snd (fields l cells)) _ _ S) as (next & -> & S' & C).
    { intros b ?. apply (listed_weight _ _ _ _ S); [apply weights | now intros [] |]. rewrite B.
      pose proof (totals b ks). pose proof (totals b [Owner (Address a 0)]). sums. lia. }
    exists next. split; auto. split; [intro b; specialize (B b); pose proof (of_owners b (fields l cells)); sums; lia|].
    exists blocks. apply stores_filled; auto; [|simpl; unfold changed; destruct (N.eqb_spec a fresh); [congruence | now apply C]].
    apply (stores_permuted _ _ (Owner (Address a 0) :: Sealed (Address a 0) l cells :: owners (fields l cells) ++ ks)) in S';
      [|now rewrite <- !Permutation_middle].
    apply stores_let_go in S' as [S' _]; [now apply stores_copies in S' | specialize (C a); lia].
  Qed.

  (** The logical copies of all that some references reach. *)
  Inductive forest : list (string * value) -> list share -> Prop :=
  | forest_none : forest [] []
  | forest_word l n rs ks : forest rs ks -> forest ((l, Int n) :: rs) ks
  | forest_block l a i cells below rs ks : forest (fields l cells) below -> forest rs ks ->
      forest ((l, Address a i) :: rs) (Sealed (Address a i) l cells :: below ++ ks).

  Lemma forest_balanced rs ks : forest rs ks -> Forall (fun k => match k with Sealed _ _ _ => True | _ => False end) ks /\
    forall a, total (owner_of a) ks = 0 /\ total (sealed_at a) ks = total (hits a) (map snd rs) + total (parent_of a) ks.
  Proof.
    induction 1 as [| |l a i cells below rs ks _ [? IH1] _ [? IH2]]; auto. split; [constructor; auto; now apply Forall_app|].
    intro b. specialize (IH1 b). specialize (IH2 b). cbn [map snd]. sums. lia.
  Qed.

  Lemma stores_forest m ks blocks rs copies : forest rs copies -> stores m (copies ++ ks) blocks <-> stores m ks blocks /\ incl copies blocks.
  Proof.
    intros [F _]%forest_balanced. induction F as [|k copies K _ IH]; simpl; [now intuition|].
    rewrite (stores_copies _ _ _ _ K), IH. split; [intros [[? ?] ?] | intros [? []%incl_cons_inv]]; auto using incl_cons.
  Qed.

  (** A retain is a deep copy. *)
  Lemma retaining m ks l w copies : stands_for m ks -> forest [(l, w)] copies -> incl copies ks ->
    exists after, retain w m = Some after /\ stands_for after (Owner w :: copies ++ ks).
  Proof.
    intros (B & blocks & S) F within. destruct (forest_balanced _ _ F) as [sealed sum].
    assert (known : incl copies blocks).
    { intros k member. destruct S as [L _ _ _]. rewrite Forall_forall in *. specialize (L _ (within _ member)). apply sealed in member. now destruct k. }
    destruct (stores_retained m (copies ++ ks) blocks w) as (after & -> & ? & _); [now apply (stores_forest _ _ _ _ _ F) | |].
    - intros a ?. destruct (total_witness (sealed_at a) copies) as (k & member%known & ?).
      + specialize (sum a). pose proof (totals a copies). simpl in sum. lia.
      + apply (total_in (sealed_at a)) in member; [lia | apply weights].
    - exists after. split; auto. split; [|eauto]. intro a. specialize (B a). specialize (sum a). cbn [map snd] in sum. sums. lia.
  Qed.

  Lemma letting_go m ks l a i copies : stands_for m (Owner (Address a i) :: copies ++ ks) -> forest [(l, Address a i)] copies ->
    count m a <> 1 -> stands_for (let_go a m) ks.
  Proof.
    intros (B & blocks & S) F many. apply stores_let_go in S as [[S _]%(stores_forest _ _ _ _ _ F) _]; auto. split; [|eauto].
    intro b. specialize (B b). apply forest_balanced in F as [_ sum]. specialize (sum b). cbn [map snd] in sum. sums. lia.
  Qed.
End Shares.

(** A release is a deep free. *)
Lemma releasing shared layouts rs copies : forest (fields shared layouts) rs copies -> forall depth m ks, (length copies <= depth)%nat ->
  stands_for (fields shared layouts) m (owners rs ++ copies ++ ks) ->
  exists after, each (release shared layouts depth) rs m = Some after /\ stands_for (fields shared layouts) after ks.
Proof.
  induction 1 as [|l n rs copies _ IH|l a i cells below rs copies F IH1 _ IH2]; intros depth m ks deep S; [simpl; eauto | |].
  - apply -> number_owned in S. cbn [each]. replace (release _ _ _ _ m) with (Some m) by (now destruct depth). auto.
  - cbn [length] in deep. rewrite app_length in deep. destruct depth as [|less]; [lia|].
    apply (reordered _ _ _ (Owner (Address a i) :: (Sealed (Address a i) l cells :: below) ++ owners rs ++ copies ++ ks)) in S;
      [|apply perm_skip; rewrite app_comm_cons, <- app_assoc; apply Permutation_app_swap_app].
    destruct (share_lies _ _ _ _ S (or_intror (or_introl eq_refl))) as [(? & [= <- ->] & C) live].
    specialize (live a). simpl in live. rewrite N.eqb_refl in live. specialize (live eq_refl).
    enough (exists next, release shared layouts (Datatypes.S less) (l, Address a 0) m = Some next /\
      stands_for (fields shared layouts) next (owners rs ++ copies ++ ks)) as (next & R & ?)
      by (cbn [each]; rewrite R; apply IH2; [lia | assumption]).
    simpl. destruct (Z.eqb_spec (count m a) 0); [lia|]. destruct (Z.eqb_spec (count m a) 1) as [one|many].
    + apply unique_opens, opened_alone in S as [_ S]; auto. rewrite C. apply IH1; [lia | assumption].
    + eexists. split; [reflexivity|]. eapply letting_go; eauto. rewrite <- (app_nil_r below). now repeat constructor.
Qed.
