(** The C of the primitives computes the rows of Arrays.v. It stays within its block, reads no item that it has not
    written, never aborts, and writes no block that has other owners. Each function here is the C function of its name.
    Primitives.v has the counts themselves; here an item is its value, and a string's final NUL is left out. *)
From Coq Require Import Lia Bool.
From Pika Require Import Arrays.

(** * The C. A result of [None] is a fault or an abort. *)

(** [pika_array] and its items, of which those that were never written are [None]. *)
Record array := Head { unique : bool; room : Z; size : Z; items : Z -> option value }.

Notation "'do' x <- first ; rest" := (match first with Some x => rest | None => None end)
  (at level 200, x pattern, right associativity).

Definition UINT32_MAX : Z := 0xFFFFFFFF.
Definition REQUIRE (condition : bool) : option unit := if condition then Some tt else None.
Definition unsigned (n : Z) : Z := n mod 2 ^ 64.
Definition HAS (index : Z) (a : array) : bool := unsigned index <? size a.

Definition between (low i high : Z) : bool := (low <=? i) && (i <? high).

Definition load (a : array) (i : Z) : option value := if between 0 i (size a + room a) then items a i else None.

(** [memcpy] of [n] items to the index [start]. *)
Definition write (a : array) (start n : Z) (source : Z -> option value) : option array :=
  do _ <- REQUIRE (unique a && (0 <=? start) && (start + n <=? size a + room a));
  Some (Head true (room a) (size a) (fun i => if between start i (start + n) then source (i - start) else items a i)).

Definition store (a : array) (i : Z) (v : value) : option array := write a i 1 (fun _ => Some v).

(** [size += change; room -= change], neither of which may wrap. *)
Definition resize (a : array) (change : Z) : option array :=
  do _ <- REQUIRE (unique a && (0 <=? size a + change) && (0 <=? room a - change) && (room a - change <=? UINT32_MAX));
  Some (Head true (room a - change) (size a + change) (items a)).

(** [pika_array_of] *)
Definition array_of (source : Z -> option value) (n spare : Z) : array :=
  Head true spare n (fun i => if between 0 i n then source i else None).

(** [own_Array], whether it resizes or copies. *)
Definition own (a : array) (spare : Z) : array := array_of (load a) (size a) spare.

(** [if (!PIKA_IS_UNIQUE(array) || cramped) array = own_Array(array, spare)] *)
Definition unshare (a : array) (cramped : bool) (spare : Z) : array := if negb (unique a) || cramped then own a spare else a.

(** [pika_array_growth] *)
Definition growth (a : array) (wanted : Z) : Z := Z.min (Z.max wanted (size a)) UINT32_MAX.

(** [least] is 7 for a string, and otherwise 3. *)
Definition lengthen (least : Z) (a : array) : option array := resize (unshare a (room a =? 0) (growth a least)) 1.
Definition shorten (a : array) : option array := resize (unshare a (room a =? UINT32_MAX) 0) (-1).

Definition filled (n : Z) (item : value) : array := array_of (fun _ => Some item) (unsigned n) 0.

Definition at_ (index : Z) (a : array) : option value := do _ <- REQUIRE (HAS index a); load a index.

Definition put (index : Z) (item : value) (a : array) : option array :=
  do _ <- REQUIRE (HAS index a); store (unshare a false 0) index item.

Definition swap (i j : Z) (a : array) : option array :=
  do _ <- REQUIRE (HAS i a); do _ <- REQUIRE (HAS j a);
  let a := unshare a false 0 in
  do first <- load a i; do second <- load a j; do a <- store a i second; store a j first.

Definition push (least : Z) (item : value) (a : array) : option array := do longer <- lengthen least a; store longer (size a) item.

Definition give (least index : Z) (item : value) (a : array) : option array :=
  let end_ := size a in
  do a <- lengthen least a; do _ <- REQUIRE (HAS index a);
  do a <- store a end_ item; do moved <- load a index; do a <- store a end_ moved; store a index item.

Definition pop (a : array) : option (value * array) :=
  do _ <- REQUIRE (HAS 0 a); do a <- shorten a; do item <- load a (size a); Some (item, a).

Definition take (index : Z) (a : array) : option (value * array) :=
  do _ <- REQUIRE (HAS index a); do a <- shorten a;
  do item <- load a index; do moved <- load a (size a); do a <- store a index moved; Some (item, a).

Definition reserve (wanted : Z) (a : array) : array := unshare a (room a <? wanted) (growth a wanted).

Definition append (a more : array) : option array :=
  do longer <- resize (reserve (size more) a) (size more); write longer (size a) (size more) (load more).

Definition slice (from to : Z) (a : array) : option array :=
  do _ <- REQUIRE ((unsigned from <=? unsigned to) && (unsigned to <=? size a));
  Some (array_of (fun i => load a (unsigned from + i)) (unsigned to - unsigned from) 0).

Fixpoint same_from (i : Z) (n : nat) (a b : array) : option bool :=
  match n with
  | O => Some true
  | S less => do x <- load a i; do y <- load b i; if equal x y then same_from (i + 1) less a b else Some false
  end.

Definition equal_ (a b : array) : option bool := if size a =? size b then same_from 0 (Z.to_nat (size a)) a b else Some false.

(** * What a block stands for *)

Definition nth_item (xs : list value) (i : Z) : option value := nth_error xs (Z.to_nat i).

Definition stands (a : array) (xs : list value) : Prop :=
  size a = Zlength xs /\ 0 <= room a <= UINT32_MAX /\ forall i, 0 <= i < size a -> items a i = nth_item xs i.

(** [pika_array_new] refuses a larger one. *)
Definition possible (n : Z) : Prop := n < 2 ^ 62.

Definition row (name : string) (arguments : list value) : option value := do f <- lookup name primitives; f arguments.

Definition gives (outcome : option array) (result : value) : Prop :=
  exists a xs, outcome = Some a /\ result = Array xs /\ stands a xs.

Definition gives_pair (outcome : option (value * array)) (result : value) : Prop :=
  exists item a xs, outcome = Some (item, a) /\ result = Data "Tuple2" [item; Array xs] /\ stands a xs.

(** * Lists *)

Ltac compared := repeat match goal with
  | |- context [?a <=? ?b] => destruct (Z.leb_spec a b); try lia
  | |- context [?a <? ?b] => destruct (Z.ltb_spec a b); try lia
  | |- context [?a =? ?b] => destruct (Z.eqb_spec a b); try lia
  end.

Lemma length_positive (xs : list value) : 0 <= Zlength xs.
Proof. rewrite Zlength_correct. lia. Qed.

Lemma length_app (xs ys : list value) : Zlength (xs ++ ys) = Zlength xs + Zlength ys.
Proof. rewrite !Zlength_correct, app_length. lia. Qed.

Lemma length_first n (xs : list value) : 0 <= n <= Zlength xs -> Zlength (firstn (Z.to_nat n) xs) = n.
Proof. rewrite !Zlength_correct, firstn_length. lia. Qed.

Lemma length_skip n (xs : list value) : 0 <= n <= Zlength xs -> Zlength (skipn (Z.to_nat n) xs) = Zlength xs - n.
Proof. rewrite !Zlength_correct, skipn_length. lia. Qed.

Lemma item_app xs ys i : 0 <= i -> nth_item (xs ++ ys) i = if i <? Zlength xs then nth_item xs i else nth_item ys (i - Zlength xs).
Proof.
  unfold nth_item. rewrite Zlength_correct. intro. compared; [apply nth_error_app1 | rewrite nth_error_app2; [f_equal|]]; lia.
Qed.

Lemma item_first n xs i : 0 <= i < n -> n <= Zlength xs -> nth_item (firstn (Z.to_nat n) xs) i = nth_item xs i.
Proof. intros. rewrite <- (firstn_skipn (Z.to_nat n) xs) at 2. rewrite item_app, length_first by lia. now compared. Qed.

Lemma item_skip n xs i : 0 <= i -> 0 <= n <= Zlength xs -> nth_item (skipn (Z.to_nat n) xs) i = nth_item xs (n + i).
Proof.
  intros. rewrite <- (firstn_skipn (Z.to_nat n) xs) at 2. rewrite item_app, length_first by lia. compared. f_equal. lia.
Qed.

Lemma replaced_parts k v xs : 0 <= k -> replaced k v xs = firstn (Z.to_nat k) xs ++ [v] ++ skipn (Z.to_nat (k + 1)) xs.
Proof. intro. now replace (Z.to_nat (k + 1)) with (S (Z.to_nat k)) by lia. Qed.

Lemma length_replaced k v xs : 0 <= k < Zlength xs -> Zlength (replaced k v xs) = Zlength xs.
Proof. intro. rewrite replaced_parts, !length_app, length_first, length_skip by lia. change (Zlength [v]) with 1. lia. Qed.

Lemma item_replaced k v xs i : 0 <= k < Zlength xs -> 0 <= i -> nth_item (replaced k v xs) i = if i =? k then Some v else nth_item xs i.
Proof.
  intros. rewrite replaced_parts, item_app, length_first by lia. compared; [apply item_first; lia | subst; now rewrite Z.sub_diag |].
  rewrite item_app by lia. change (Zlength [v]) with 1. compared. rewrite item_skip by lia. f_equal. lia.
Qed.

Lemma with_item_inverted i xs f result : with_item i xs f = Some result ->
  0 <= i < Zlength xs /\ exists item, nth_item xs i = Some item /\ result = f item.
Proof. unfold with_item, nth_item. compared; simpl; try easy. destruct (nth_error _ _); intros [= <-]. eauto. Qed.

Lemma last_item xs default : 0 < Zlength xs -> nth_item xs (Zlength xs - 1) = Some (last xs default).
Proof.
  destruct xs as [|x xs _] using rev_ind; [easy|]. intros _. pose proof (length_positive xs).
  rewrite last_last, length_app. change (Zlength [x]) with 1. rewrite Z.add_simpl_r, item_app, Z.ltb_irrefl, Z.sub_diag; auto.
Qed.

(** * Blocks *)

Lemma has_index a i : 0 <= i < size a -> size a < 2 ^ 64 -> REQUIRE (HAS i a) = Some tt.
Proof. intros. unfold HAS, unsigned. rewrite Z.mod_small by lia. now compared. Qed.

Lemma load_inside a i : 0 <= i < size a + room a -> load a i = items a i.
Proof. intro. unfold load, between. now compared. Qed.

Lemma loaded a xs i : stands a xs -> 0 <= i < Zlength xs -> load a i = nth_item xs i.
Proof. intros (S & R & I) ?. rewrite load_inside, I by lia. reflexivity. Qed.

Lemma unshared a xs cramped spare : stands a xs -> 0 <= spare <= UINT32_MAX ->
  let b := unshare a cramped spare in stands b xs /\ unique b = true /\ (room b = spare \/ room b = room a /\ cramped = false).
Proof.
  intros A ?. unfold unshare. destruct (negb (unique a) || cramped) eqn:E; simpl.
  - pose proof A as [S _]. repeat split; simpl; auto; try lia. intros. unfold between. compared. apply loaded; auto; lia.
  - apply orb_false_elim in E as [?%negb_false_iff ?]. auto.
Qed.

Lemma grown a xs wanted : stands a xs -> 0 <= growth a wanted <= UINT32_MAX.
Proof. intros [S _]. pose proof (length_positive xs). unfold growth, UINT32_MAX. lia. Qed.

Lemma written a start n source : unique a = true -> 0 <= start -> start + n <= size a + room a ->
  write a start n source =
  Some (Head true (room a) (size a) (fun i => if between start i (start + n) then source (i - start) else items a i)).
Proof. unfold write. intros -> ? ?. now compared. Qed.

Lemma resized a change : unique a = true -> 0 <= size a + change -> 0 <= room a - change <= UINT32_MAX ->
  resize a change = Some (Head true (room a - change) (size a + change) (items a)).
Proof. unfold resize. intros -> ? ?. now compared. Qed.

Lemma stored a xs i v : stands a xs -> unique a = true -> 0 <= i < Zlength xs ->
  exists b, store a i v = Some b /\ stands b (replaced i v xs) /\ unique b = true.
Proof.
  intros (S & R & I) ? ?. unfold store. rewrite written by (auto; lia). eexists. repeat split; simpl; try lia.
  - now rewrite length_replaced.
  - intros. rewrite item_replaced by lia. unfold between. compared; simpl; auto.
Qed.

Lemma extended a xs more source : stands a xs -> unique a = true -> Zlength more <= room a ->
  (forall i, 0 <= i < Zlength more -> source i = nth_item more i) ->
  exists longer b, resize a (Zlength more) = Some longer /\ write longer (Zlength xs) (Zlength more) source = Some b /\
    stands b (xs ++ more) /\ unique b = true /\ size longer = size b.
Proof.
  intros (S & R & I) ? ? M. pose proof (length_positive xs). pose proof (length_positive more).
  do 2 eexists. split; [apply resized; auto; lia|]. split; [apply written; simpl; auto; lia|]. repeat split; simpl; try lia.
  - rewrite length_app. lia.
  - intros. rewrite item_app by lia. unfold between. compared; simpl; [apply M | apply I]; lia.
Qed.

Lemma pushed least a xs item : 0 < least -> stands a xs ->
  exists longer b, lengthen least a = Some longer /\ store longer (size a) item = Some b /\
    stands b (xs ++ [item]) /\ unique b = true /\ size longer = size b.
Proof.
  intros ? A. destruct (unshared a xs (room a =? 0) _ A (grown _ _ least A)) as (B & U & R). destruct A as (-> & ? & _).
  apply (extended _ xs [item]); auto; change (Zlength [item]) with 1.
  - destruct R as [-> | [-> ?%Z.eqb_neq]]; unfold growth, UINT32_MAX; lia.
  - intros i ?. now replace i with 0 by lia.
Qed.

Lemma shortened a xs : stands a xs -> 0 < Zlength xs ->
  exists b, shorten a = Some b /\ unique b = true /\ size b = Zlength xs - 1 /\ 1 <= room b <= UINT32_MAX /\
    forall i, 0 <= i < Zlength xs -> items b i = nth_item xs i.
Proof.
  intros A ?. destruct (unshared a xs (room a =? UINT32_MAX) 0 A) as ((S & ? & I) & U & R); [easy|].
  assert (room (unshare a (room a =? UINT32_MAX) 0) < UINT32_MAX) by (destruct R as [-> | [E ?%Z.eqb_neq]]; [easy | lia]).
  eexists. split; [apply resized; auto; lia|]. simpl. repeat split; try lia. intros. apply I. lia.
Qed.

Lemma without_last b xs : 0 < Zlength xs -> size b = Zlength xs - 1 -> 0 <= room b <= UINT32_MAX ->
  (forall i, 0 <= i < size b -> items b i = nth_item xs i) -> stands b (removelast xs).
Proof.
  intros ? ? ? I. rewrite removelast_firstn_len. replace (Nat.pred (length xs)) with (Z.to_nat (Zlength xs - 1)) by (rewrite Zlength_correct; lia).
  repeat split; try lia; [rewrite length_first; lia|]. intros. rewrite item_first by lia. auto.
Qed.

Lemma all_same a b xs : forall ys i, length xs = length ys ->
  (forall k, 0 <= k < Zlength xs -> load a (i + k) = nth_item xs k /\ load b (i + k) = nth_item ys k) ->
  same_from i (length xs) a b = Some (same_numbers xs ys).
Proof.
  induction xs as [|x xs IH]; intros [|y ys] i [=] L; simpl; auto. rewrite Zlength_cons in L. pose proof (length_positive xs).
  destruct (L 0) as [X Y]; [lia|]. rewrite Z.add_0_r in X, Y. rewrite X, Y. simpl. destruct (equal x y); auto.
  apply IH; auto. intros k ?. replace (i + 1 + k) with (i + Z.succ k) by lia. destruct (L (Z.succ k)) as [-> ->]; [lia|].
  unfold nth_item. now rewrite Z2Nat.inj_succ.
Qed.

(** * The laws *)

Ltac look_up := unfold row; cbn [lookup primitives String.eqb Ascii.eqb Bool.eqb]; unfold with_last, with_items;
  cbn [items_of String.eqb Ascii.eqb Bool.eqb].

Theorem filled_meets n item result : possible n -> row "array filled" [Int n; item] = Some result -> gives (Some (filled n item)) result.
Proof.
  look_up. unfold possible. compared; intros ? [= <-]. do 2 eexists. split; [|split]; try reflexivity.
  unfold filled, unsigned. rewrite Z.mod_small by lia. repeat split; try easy; simpl.
  - rewrite Zlength_correct, repeat_length. lia.
  - intros. unfold between, nth_item. compared. now rewrite nth_error_repeat by lia.
Qed.

Section Laws.
  Variables (a : array) (xs : list value) (result : value).
  Hypothesis A : stands a xs.
  Hypothesis allocated : possible (size a).

  Lemma has_item i : 0 <= i < Zlength xs -> REQUIRE (HAS i a) = Some tt.
  Proof. destruct A. unfold possible in *. intro. apply has_index; lia. Qed.

  Theorem size_meets : row "array size" [Array xs] = Some (Int (size a)).
  Proof. now destruct A as [-> _]. Qed.

  Theorem has_meets i : - 2 ^ 63 <= i < 2 ^ 63 -> row "array has" [Int i; Array xs] = Some (Int (Z.b2z (HAS i a))).
  Proof.
    look_up. destruct A as [<- _]. unfold HAS, unsigned, possible in *. change (2 ^ 64) with 18446744073709551616.
    intro. compared; auto; Z.div_mod_to_equations; lia.
  Qed.

  Theorem at_meets i : row "array at" [Int i; Array xs] = Some result -> at_ i a = Some result.
  Proof. look_up. intros (? & item & ? & ->)%with_item_inverted. unfold at_. now rewrite has_item, (loaded _ xs). Qed.

  Theorem put_meets i item : row "array put" [Int i; item; Array xs] = Some result -> gives (put i item a) result.
  Proof.
    look_up. intros (I & _ & _ & ->)%with_item_inverted. unfold put, gives. rewrite has_item by assumption.
    destruct (unshared a xs false 0 A) as (B & U & _); [easy|]. destruct (stored _ _ i item B U I) as (b & ? & ? & _). eauto.
  Qed.

  Theorem swap_meets i j : row "array swap" [Int i; Int j; Array xs] = Some result -> gives (swap i j a) result.
  Proof.
    look_up. destruct (with_item i xs id) eqn:E; [|easy]. apply with_item_inverted in E as (I & one & X & ->).
    intros (J & other & Y & ->)%with_item_inverted. unfold swap, gives. destruct (unshared a xs false 0 A) as (B & U & _); [easy|].
    rewrite !has_item, !(loaded _ xs), X, Y by assumption. destruct (stored _ _ i other B U I) as (b & -> & B' & U').
    destruct (stored _ _ j one B' U') as (c & ? & ? & _); [now rewrite length_replaced | eauto].
  Qed.

  Theorem push_meets least item : 0 < least -> row "array push" [item; Array xs] = Some result -> gives (push least item a) result.
  Proof. look_up. intros L [= <-]. unfold push, gives. destruct (pushed _ _ _ item L A) as (? & b & -> & ? & ? & _). eauto. Qed.

  Theorem give_meets least i item : 0 < least ->
    row "array give" [Int i; item; Array xs] = Some result -> gives (give least i item a) result.
  Proof.
    look_up. intros L (I & moved & M & ->)%with_item_inverted. unfold give, gives.
    destruct (pushed _ _ _ item L A) as (longer & b & -> & E & B & U & S). pose proof (length_positive xs).
    assert (N : forall v, Zlength (xs ++ [v]) = Zlength xs + 1) by (intro; apply length_app).
    pose proof (N item). pose proof B as [? _]. destruct A as [size _]. unfold possible in *.
    rewrite has_index, E, (loaded _ _ _ B I), M, size by lia. destruct (stored _ _ (Zlength xs) moved B U) as (c & -> & C & U'); [lia|].
    replace (replaced (Zlength xs) moved (xs ++ [item])) with (xs ++ [moved]) in C.
    - destruct (stored _ _ i item C U') as (d & ? & ? & _); [rewrite N; lia | eauto].
    - unfold replaced. rewrite Zlength_correct, Nat2Z.id, firstn_app, firstn_all, Nat.sub_diag, app_nil_r, skipn_all2; auto.
      rewrite app_length. simpl. lia.
  Qed.

  Theorem pop_meets : row "array pop" [Array xs] = Some result -> gives_pair (pop a) result.
  Proof.
    look_up. intros (? & item & L & ->)%with_item_inverted. unfold pop, gives_pair. rewrite has_item by lia.
    destruct (shortened _ _ A) as (b & -> & _ & S & ? & I); [lia|]. rewrite load_inside, I, S, L by lia.
    do 3 eexists. split; [|split]; try reflexivity. apply without_last; try lia. intros. apply I. lia.
  Qed.

  Theorem take_meets i : row "array take" [Int i; Array xs] = Some result -> gives_pair (take i a) result.
  Proof.
    look_up. intros (? & item & L & ->)%with_item_inverted. unfold take, store, gives_pair. rewrite has_item by lia.
    destruct (shortened _ _ A) as (b & -> & U & S & ? & I); [lia|].
    rewrite !load_inside, !I, L, S, (last_item _ item), written by (auto; lia).
    do 3 eexists. split; [|split]; try reflexivity. apply without_last; simpl; rewrite ?length_replaced; try lia.
    intros. rewrite item_replaced by lia. unfold between. compared; simpl; auto; apply I; lia.
  Qed.

  Theorem reserve_meets n : row "array reserve" [Int n; Array xs] = Some result -> gives (Some (reserve n a)) result.
  Proof. intros [= <-]. destruct (unshared a xs (room a <? n) _ A (grown _ _ n A)). unfold gives. eauto. Qed.

  (** With more items than that, the C says that memory has run out. *)
  Theorem append_meets more ys : stands more ys -> size more <= UINT32_MAX ->
    row "array append" [Array xs; Array ys] = Some result -> gives (append a more) result.
  Proof.
    look_up. intros M ? [= <-]. unfold append, reserve, gives. pose proof M as [S _]. rewrite S in *. pose proof A as [-> _].
    destruct (unshared a xs (room a <? Zlength ys) _ A (grown _ _ (Zlength ys) A)) as (B & U & R).
    destruct (extended _ _ ys (load more) B U) as (longer & b & -> & ? & ? & _); eauto using loaded.
    destruct R as [-> | [-> ?%Z.ltb_ge]]; unfold growth; lia.
  Qed.

  Theorem slice_meets from to : row "array slice" [Int from; Int to; Array xs] = Some result -> gives (slice from to a) result.
  Proof.
    look_up. pose proof A as [S _]. unfold possible in *. compared; intros [= <-]. unfold slice, unsigned. rewrite !Z.mod_small by lia.
    compared. do 2 eexists. split; [|split]; try reflexivity. repeat split; try easy; simpl.
    - rewrite length_skip; rewrite length_first; lia.
    - intros. rewrite item_skip, item_first by (rewrite ?length_first; lia). unfold between. compared. apply loaded; auto; lia.
  Qed.

  Theorem equal_meets b ys : stands b ys ->
    row "array equal" [Array xs; Array ys] = option_map (fun same => Int (Z.b2z same)) (equal_ a b).
  Proof.
    look_up. intro B. unfold equal_. pose proof A as [-> _]. pose proof B as [-> _]. destruct (Z.eqb_spec (Zlength xs) (Zlength ys)) as [E|D].
    - rewrite Zlength_correct, Nat2Z.id, (all_same _ _ _ ys); auto; [rewrite !Zlength_correct in E; lia|].
      split; apply loaded; auto; lia.
    - replace (same_numbers xs ys) with false; auto. clear - D. revert ys D.
      induction xs as [|x l IH]; intros [|y ys]; simpl; try easy. rewrite !Zlength_cons. intro. rewrite <- IH, andb_false_r; congruence.
  Qed.
End Laws.

Definition laws := (filled_meets, size_meets, has_meets, at_meets, put_meets, swap_meets, push_meets, give_meets, pop_meets,
  take_meets, reserve_meets, append_meets, slice_meets, equal_meets).
Print Assumptions laws.
