(** Counted memory as a heap of the checker. A shared block is in it once for each way to reach it, so [Laid] keeps its
    meaning. Further cells, at addresses that no block has, say what is owned, what may be written and what is sealed. *)
From Pika Require Export Shares.

Notation own w := (Word (Int 0) (Some w)).
Notation writable address := (Word (Int 1) (Some address)).

Fixpoint position (name : string) (names : list string) : nat :=
  match names with [] => O | other :: later => if String.eqb name other then O else S (position name later) end.

Lemma position_injective a b names : among names a = true -> position a names = position b names -> a = b.
Proof.
  induction names as [|c names IH]; simpl; [easy|]. destruct (String.eqb_spec a c), (String.eqb_spec b c); try congruence. auto.
Qed.

Fixpoint permits (address : value) (n : nat) : heap :=
  match n with O => [] | S less => writable address :: permits (shift address 1) less end.

Lemma in_words a c cells : forall from, In c (words (Address a from) cells) <->
  exists i content, c = Word (Address a (i + from)) content /\ nth_error cells i = Some content.
Proof.
  induction cells as [|first cells IH]; intro from; simpl; [split; [easy | now intros ([] & ? & _ & ?)]|].
  change (shift (Address a from) 1) with (Address a (S from)). rewrite IH. split.
  - intros [<-|(i & content & -> & ?)]; [now exists O, first | exists (S i), content; now rewrite Nat.add_succ_r].
  - intros ([|i] & content & -> & N); [left; now invert N | right; exists i, content; now rewrite Nat.add_succ_r].
Qed.

Lemma in_permits a c n : forall from, In c (permits (Address a from) n) -> exists i, c = writable (Address a i).
Proof. induction n as [|n IH]; intros from []; [eauto | now apply (IH (S from))]. Qed.

Lemma words_app before after : forall address, words address (before ++ after) = words address before ++ words (shift address (length before)) after.
Proof. induction before; intro; simpl; [reflexivity|]. now rewrite IHbefore, shift_shift, Nat.add_1_r. Qed.

Lemma words_agree a xs : forall ys from, length xs = length ys -> incl (words (Address a from) xs) (words (Address a from) ys) -> xs = ys.
Proof.
  intros ys from L within. apply (nth_ext _ _ None None L). intros i I%(nth_error_nth' _ None).
  edestruct (proj1 (in_words a _ ys from) (within _ (proj2 (in_words a _ xs from) (ex_intro _ i (ex_intro _ _ (conj eq_refl I))))))
    as (j & content & [= ? ->] & N). replace i with j by lia. symmetry. now apply nth_error_nth.
Qed.

Section Tokens.
  Variables (shared : sharing) (layouts : table layout).
  Notation fields := (fields shared layouts).
  Notation stands_for := (stands_for fields).

  Definition mark (layout : string) : Z := Z.of_nat (2 + position layout (counted_layouts shared ++ by_value shared)).

  Definition cells_of (k : share) : heap :=
    match k with
    | Opened x e cells => Header x e :: words x cells ++ permits x (length cells)
    | Sealed x l cells => Word (Int (mark l)) (Some x) :: Header x (Cells (length cells)) :: words x cells
    | Owner w => [own w]
    end.

  (** The memory holds these shares and this heap. *)
  Definition beside (m : memory) (front : list share) (h : heap) : Prop :=
    exists ks, Permutation h (flat_map cells_of ks) /\ stands_for m (front ++ ks).

  Definition represents (m : memory) (h : heap) : Prop := beside m [] h.

  Lemma represents_permuted m h other : represents m h -> Permutation h other -> represents m other.
  Proof. intros (ks & ? & ?) ?. exists ks. split; [permute | assumption]. Qed.

  Lemma put_back m front h : beside m front h -> represents m (flat_map cells_of front ++ h).
  Proof. intros (ks & ? & ?). exists (front ++ ks). split; [rewrite flat_map_app; permute | assumption]. Qed.

  Definition is_block (k : share) (a : N) (cells : list (option value)) : Prop :=
    (exists e, k = Opened (Address a 0) e cells) \/ exists l, k = Sealed (Address a 0) l cells.

  (** What a cell tells of the share that it belongs to. *)
  Definition tells (m : memory) (c : cell) (k : share) : Prop :=
    match c with
    | Header x e => exists a, x = Address a 0 /\ 0 < count m a /\ width e = length (contents m a) /\
        (k = Opened x e (contents m a) \/ exists l, k = Sealed x l (contents m a))
    | Word (Address a _) _ => 0 < count m a /\ In c (words (Address a 0) (contents m a))
    | Word (Int n) (Some w) =>
        n = 0 /\ k = Owner w \/ n = 1 /\ (exists a i e, w = Address a i /\ k = Opened (Address a 0) e (contents m a))
        \/ exists a l, n = mark l /\ w = Address a 0 /\ k = Sealed w l (contents m a)
    | _ => False
    end.

  Lemma cell_tells m front ks c : stands_for m (front ++ ks) -> In c (flat_map cells_of ks) -> exists k, In k ks /\ tells m c k.
  Proof.
    intros S (k & member & C)%in_flat_map. exists k. split; [assumption|]. destruct (share_lies _ _ _ _ S (in_or_app _ _ _ (or_intror member))) as [L live].
    assert (word : forall a, 0 < count m a -> In c (words (Address a 0) (contents m a)) -> tells m c k).
    { intros a ? W. now destruct (proj1 (in_words _ _ _ _) W) as (? & ? & -> & _). }
    destruct k; [destruct L as (a & -> & <- & W) | destruct L as (a & -> & <-) | destruct C as [<-|[]]; simpl; auto];
      specialize (live a); simpl in live; rewrite N.eqb_refl in live; specialize (live eq_refl).
    - destruct C as [<-|[?|[i ->]%in_permits]%in_app_or]; simpl; eauto 8.
    - destruct C as [<-|[<-|?]]; simpl; eauto 9.
  Qed.

  Lemma told m front h c : beside m front h -> In c h -> exists k, tells m c k.
  Proof. intros (ks & P & S) member. rewrite P in member. destruct (cell_tells _ _ _ _ S member) as (k & _ & ?). eauto. Qed.

  Lemma word_seen m h a i j c : represents m h -> In (Word (Address a i) c) h -> In (Word (Address a i) c) (seen m (Address a j)).
  Proof. intros R (_ & ? & ?)%(told _ _ _ _ R). simpl. destruct (Z.eqb_spec (count m a) 0); [lia | assumption]. Qed.

  Lemma block_told m front h x e cells : beside m front h -> incl (Header x e :: words x cells) h -> length cells = width e ->
    exists a, x = Address a 0 /\ contents m a = cells.
  Proof.
    intros R [(_k & a & -> & _ & W & _)%(told _ _ _ _ R) within]%incl_cons_inv L. exists a. split; [reflexivity|].
    symmetry. apply (words_agree a _ _ 0); [congruence|]. intros c member.
    destruct (proj1 (in_words _ _ _ _) member) as (? & ? & -> & _). now destruct (told _ _ _ _ R (within _ member)) as (_ & _ & ?).
  Qed.

  (** The cells that a procedure can have of a block, when it has the whole block. *)
  Definition fitting (k : share) : Prop :=
    match k with Opened _ e cells => length cells = width e /\ cells <> [] | Sealed _ l _ => is_counted shared l = true | Owner _ => True end.

  Lemma mark_large l : 1 < mark l.
  Proof. unfold mark. lia. Qed.

  Lemma share_found m front ks k : stands_for m (front ++ ks) -> fitting k -> incl (cells_of k) (flat_map cells_of ks) -> In k ks.
  Proof.
    intros S F within. assert (R : beside m front (flat_map cells_of ks)) by now exists ks.
    assert (T := fun c member => cell_tells _ _ _ c S (within c member)). destruct k as [x e cells|x l cells|w].
    - destruct F as [L some]. destruct (block_told _ _ _ x e cells R) as (a & -> & <-); [|assumption|].
      { intros c [|]; apply within; simpl; auto using in_or_app. }
      destruct (T _ (or_introl eq_refl)) as (k & member & b & [= <-] & _ & _ & [->|[l ->]]); [assumption|]. exfalso.
      destruct (T (writable (Address a 0))) as (j & other & [[[=] _]|[(_ & b & i & f & [= <- <-] & ->)|(_a & l' & ? & _)]]).
      + right. apply in_or_app. right. destruct (contents m a); [easy | now left].
      + apply (fun H => in_or_app front _ _ (or_intror H)) in other, member.
        apply in_split in other as (before & after & E). rewrite E in *. apply in_elt_inv in member as [|member]; [easy|].
        apply (reordered _ _ _ _ (Permutation_sym (Permutation_middle _ _ _))), opened_alone in S as [_ S].
        apply (share_lies _ _ _ _ S) in member as [_ live]. specialize (live a). simpl in live. unfold changed in live.
        rewrite N.eqb_refl in live. now specialize (live eq_refl).
      + pose proof (mark_large l'). lia.
    - destruct (block_told _ _ _ x (Cells (length cells)) cells R) as (a & -> & <-); [now apply incl_cons_inv in within | reflexivity |].
      pose proof (mark_large l).
      destruct (T _ (or_introl eq_refl)) as (k & member & [[]|[[]|(b & l' & M & [= <-] & ->)]]); try lia.
      replace l with l'; [assumption|]. symmetry. apply (position_injective _ _ _ F). unfold mark in M. lia.
    - destruct (T _ (or_introl eq_refl)) as (k & member & [[_ ->]|[[]|(_a & l & ? & _)]]); try easy; pose proof (mark_large l); lia.
  Qed.

  Lemma take_out m front : Forall fitting front -> forall h, represents m (flat_map cells_of front ++ h) -> beside m front h.
  Proof.
    induction front as [|k front IH] using rev_ind; [auto|]. intros [F K%Forall_inv]%Forall_app h.
    rewrite flat_map_app, <- app_assoc. intros (ks & P & S)%(IH F). cbn [flat_map] in P. rewrite app_nil_r in P.
    destruct (in_split k ks) as (before & after & ->); [apply (share_found _ _ _ _ S K); intros c ?; rewrite <- P; auto using in_or_app|].
    exists (before ++ after). split; [rewrite flat_map_app in *; cbn [flat_map] in P; permute|].
    eapply reordered, S. rewrite <- app_assoc. apply Permutation_app_head, Permutation_sym, (Permutation_middle before).
  Qed.

  (** * The operations, on the heap *)

  Lemma number_token m h n : represents m (own (Int n) :: h) <-> represents m h.
  Proof.
    split; [intros (ks & ? & ?%(proj1 (number_owned _ _ _ _)))%(take_out _ [Owner _]); [now exists ks | now repeat constructor]|].
    intros (ks & ? & ?). apply (put_back _ [Owner _]). exists ks. now split; [|apply number_owned].
  Qed.

  Lemma allocation m h a e : represents m h -> count m a = 0 ->
    represents (filled m a (repeat None (width e))) (cells_of (Opened (Address a 0) e (repeat None (width e))) ++ h).
  Proof. intros (ks & P & S) ?. eexists (_ :: ks). split; [apply Permutation_app_head, P | apply allocated; auto using repeat_length]. Qed.

  Lemma writable_block m h x : represents m h -> In (writable x) h ->
    exists a i e ks, x = Address a i /\ let k := Opened (Address a 0) e (contents m a) in
      Permutation h (flat_map cells_of (k :: ks)) /\ stands_for m (k :: ks).
  Proof.
    intros (ks & P & S) member. rewrite P in member.
    destruct (cell_tells _ [] _ _ S member) as (k & (before & after & ->)%in_split & [[[=] _]|[(_ & a & i & e & -> & ->)|(_a & l & ? & _)]]);
      [|pose proof (mark_large l); lia].
    exists a, i, e, (before ++ after). pose proof (Permutation_sym (Permutation_middle before after (Opened (Address a 0) e (contents m a)))) as M.
    split; [reflexivity|]. split; [now rewrite P, M | exact (reordered _ _ _ _ M S)].
  Qed.

  Lemma storing m h x old v : represents m (Word x old :: h) -> In (writable x) (Word x old :: h) ->
    exists after, write x v m = Some after /\ represents after (Word x (Some v) :: h).
  Proof.
    intros R (a & i & e & ks & -> & P & S)%(writable_block _ _ _ R).
    destruct (told _ _ _ _ R (or_introl eq_refl)) as (_ & _ & (j & ? & [= -> <-] & N)%in_words). rewrite Nat.add_0_r in *.
    destruct (share_lies _ _ _ _ S (or_introl eq_refl)) as [(_a & _ & _ & W) _].
    apply nth_error_split in N as (before & after & C & <-). unfold write. rewrite (proj1 (opened_alone _ _ _ _ _ _ S)), C in *.
    rewrite app_length, firstn_app, skipn_app, firstn_all, skipn_all2, Nat.sub_diag, Nat.sub_succ_l, Nat.sub_diag by lia.
    rewrite (proj2 (Nat.ltb_lt _ _)) by (simpl; lia). cbn [firstn skipn app]. rewrite app_nil_r. eexists. split; [reflexivity|].
    eexists (_ :: ks). split; [|apply (written _ _ _ _ _ _ _ S); now rewrite app_length in *].
    cbn [flat_map cells_of] in *. rewrite words_app, app_length in *. cbn [words length] in *.
    replace (shift (Address a 0) (length before)) with (Address a (length before)) in * by (destruct (length before); cbv [shift]; f_equal; lia).
    permute.
  Qed.

  Lemma freeing m h x e cells : represents m (cells_of (Opened x e cells) ++ h) -> fitting (Opened x e cells) ->
    exists a, x = Address a 0 /\ count m a = 1 /\ length (contents m a) = width e /\ represents (recounted m a 0) h.
  Proof.
    intros R F. destruct (take_out m [Opened x e cells] ltac:(auto) h) as (ks & ? & S); [cbn [flat_map]; now rewrite app_nil_r|].
    destruct (share_lies _ _ _ _ S (or_introl eq_refl)) as [(a & -> & <- & ?) _]. apply opened_alone in S as [].
    exists a. repeat split; auto. now exists ks.
  Qed.

  Definition open_cells x l cells : heap := flat_map cells_of (Opened x (Cells (length cells)) cells :: owners (fields l cells)).
  Definition sealed_cells x l cells : heap := flat_map cells_of [Owner x; Sealed x l cells].

  Lemma closing m h x l cells : represents m (open_cells x l cells ++ h) -> cells <> [] -> represents m (sealed_cells x l cells ++ h).
  Proof.
    intros R ?. apply take_out in R as (ks & ? & ?%sealing); [apply put_back; now exists ks|].
    constructor; [easy|]. apply Forall_map, Forall_forall. now intros.
  Qed.

  Lemma opening m h x l cells : represents m (sealed_cells x l cells ++ h) -> is_counted shared l = true ->
    unshares shared layouts l x m (fun y after => (exists a, y = Address a 0) /\ represents after (open_cells y l cells ++ h)).
  Proof.
    intros R ?. apply take_out in R as (ks & ? & S); [|now repeat constructor]. intros fresh free.
    destruct (share_lies _ _ _ _ S (or_intror (or_introl eq_refl))) as [(a & -> & C) live].
    specialize (live a). simpl in live. rewrite N.eqb_refl in live. specialize (live eq_refl).
    unfold unshare. destruct (Z.eqb_spec (count m a) 0); [lia|]. destruct (Z.eqb_spec (count m a) 1) as [one|many].
    - apply unique_opens in S; auto. do 2 eexists. repeat split; eauto. apply put_back. now exists ks.
    - rewrite C. destruct (unsharing _ _ _ _ _ _ _ S many free) as (next & -> & ?). do 2 eexists. repeat split; eauto. apply put_back. now exists ks.
  Qed.

  Lemma copying m h l w copies : represents m h -> forest fields [(l, w)] copies -> Forall fitting copies -> incl (flat_map cells_of copies) h ->
    exists after, retain w m = Some after /\ represents after (flat_map cells_of (Owner w :: copies) ++ h).
  Proof.
    intros (ks & P & S) F fit within. destruct (retaining _ _ _ _ _ _ S F) as (after & ? & ?).
    - intros k member. rewrite Forall_forall in fit. apply (share_found _ [] _ _ S); auto. intros c ?. rewrite <- P. apply within, in_flat_map. eauto.
    - exists after. split; [assumption|]. apply put_back. now exists ks.
  Qed.

  Lemma dropping m h l w copies : represents m (flat_map cells_of (Owner w :: copies) ++ h) -> forest fields [(l, w)] copies -> Forall fitting copies ->
    exists depth after, release shared layouts depth (l, w) m = Some after /\ represents after h.
  Proof.
    intros R F fit. apply take_out in R as (ks & ? & S); [|now constructor]. destruct (releasing _ _ _ _ F _ _ _ (le_n _) S) as (after & E & ?).
    exists (length copies), after. cbn [each] in E. follow E. split; [assumption | now exists ks].
  Qed.

  (** * Tests of constructors *)

  Lemma tag_seen m h w i n : represents m h -> small w = false -> tagged h w i n -> tagged (seen m w) w i n.
  Proof.
    unfold tagged. intros R large member. destruct (told _ _ _ _ R member) as [k T]. destruct w as [z| |a j|]; try now destruct i.
    - replace (shift (Int z) i) with (Int z) in T by now destruct i. now destruct T as [[-> _]|[[-> _]|(? & ? & _ & ? & _)]].
    - destruct i; eapply word_seen; eauto.
  Qed.

  Lemma passes_seen m h w t : represents m h -> passes h w t -> passes (seen m w) w t.
  Proof. destruct t; simpl; intuition eauto using tag_seen. Qed.

  Lemma selects_seen m h w arms chosen : represents m h -> selects h w arms chosen -> selects (seen m w) w arms chosen.
  Proof.
    intro R. induction 1 as [| |[] ? ? ? F]; constructor; eauto using passes_seen. simpl in *. destruct (small w) eqn:large; [auto|].
    destruct F as [|(? & ? & ? & ? & ? & ?)]; eauto 8 using tag_seen.
  Qed.
End Tokens.
