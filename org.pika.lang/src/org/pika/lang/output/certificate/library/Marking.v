(** Layouts and contracts with the tokens of Tokens.v, and the shares that a counted value consists of. *)
From Pika Require Export Tokens.

Definition heaplet_dec {A} (same : forall a b : A, {a = b} + {a <> b}) (x y : heaplet A) : {x = y} + {x <> y}.
Proof. decide equality; auto using Z.eq_dec, string_dec, list_eq_dec, extent_dec. decide equality. Defined.

Definition place_dec (a b : place) : {a = b} + {a <> b}.
Proof. decide equality; auto using Z.eq_dec, Nat.eq_dec, string_dec. Defined.

Lemma owns_first layouts x xs h : owns layouts (x :: xs) h -> exists a b, holds layouts x a /\ owns layouts xs b /\ Permutation h (a ++ b).
Proof. apply (owns_middle _ []). Qed.

Definition agrees (wanted found : option value) : Prop := match wanted with Some v => found = Some v /\ whole v = true | None => True end.

Section Marking.
  Variables (shared : sharing) (layouts : table layout).
  Notation fields := (fields shared layouts).

  (** Over places, atoms or values. *)
  Section Heaplets.
    Context {A : Type} (literal : Z -> A) (next : A -> A) (known : A -> option Z).

    Definition owner (w : A) : heaplet A := Cell (literal 0) (Some w).
    Definition permit (address : A) : heaplet A := Cell (literal 1) (Some address).
    Definition seal (layout : string) (root : A) : heaplet A := Cell (literal (mark shared layout)) (Some root).

    Definition as_lent (xs : list (heaplet A)) : list (heaplet A) :=
      xs ++ flat_map (fun x => match x with Cell address _ => [permit address] | _ => [] end) xs.

    Definition references (xs : list (heaplet A)) : list (string * A) :=
      flat_map (fun x => match x with Laid l root _ _ => if is_counted shared l then [(l, root)] else [] | _ => [] end) xs.

    Definition as_owned (xs : list (heaplet A)) : list (heaplet A) := as_lent xs ++ map owner (map snd (references xs)).

    Fixpoint row (address : A) (slots : list (option A)) : list (heaplet A) :=
      match slots with [] => [] | slot :: others => Cell address slot :: row (next address) others end.

    Definition block_of (root : A) (slots : list (option A)) : list (heaplet A) := Block root (Cells (length slots)) :: row root slots.

    Fixpoint permits_from (address : A) (n : nat) : list (heaplet A) :=
      match n with O => [] | S less => permit address :: permits_from (next address) less end.

    Definition tag_is (slots : list (option A)) (outcome : bool) '((i, n) : nat * Z) : bool :=
      match (do slot <- nth i slots None; known slot) with Some found => Bool.eqb (found =? n) outcome | None => false end.

    Fixpoint slots_at (slots : list (option A)) (offsets : list (string * nat)) : option (list (string * A)) :=
      match offsets with
      | [] => Some []
      | (l, i) :: others => do w <- nth i slots None; do ws <- slots_at slots others; Some ((l, w) :: ws)
      end.

    (** The [fields] of a block, if enough of it is known. *)
    Fixpoint known_fields (slots : list (option A)) (es : list equation) : option (list (string * A)) :=
      match es with
      | [] => None
      | e :: later =>
          if root_word e then known_fields slots later
          else if forallb (tag_is slots true) (tags_of e) then slots_at slots (counted_cells shared e)
          else if existsb (tag_is slots false) (tags_of e) then known_fields slots later else None
      end.

    Variable f : A -> value.
    Hypotheses (f_literal : forall n, f (literal n) = Int n) (f_next : forall a, f (next a) = shift (f a) 1).
    Hypothesis f_known : forall a n, known a = Some n -> f a = Int n.

    Definition fill (slots : list (option A)) : list (option value) -> Prop := Forall2 agrees (map (option_map f) slots).

    Lemma slot_filled slots : forall cells i a, fill slots cells -> nth i slots None = Some a -> word_at cells i = f a /\ whole (f a) = true.
    Proof.
      unfold fill, word_at. induction slots as [|slot slots IH]; intros cells [|i] a F; try easy; inversion F as [|? ? ? ? S]; simpl; [|now apply IH].
      intros ->. now destruct S as [-> ?].
    Qed.

    Lemma known_fields_sound l slots cells rs : fill slots cells -> known_fields slots (equations_of layouts l) = Some rs ->
      fields l cells = map (fun r => (fst r, f (snd r))) rs.
    Proof.
      intro F. assert (tag : forall b t, tag_is slots b t = true -> (let '(i, n) := t in equal (word_at cells i) (Int n)) = b).
      { intros b [i n] T. simpl in T. destruct (nth i slots None) as [a|] eqn:N; [|easy]. destruct (known a) eqn:K; [|easy].
        rewrite (proj1 (slot_filled _ _ _ _ F N)), (f_known _ _ K). now apply Bool.eqb_prop. }
      unfold Counting.fields. induction (equations_of layouts l) as [|e es IH]; [easy|]. simpl. unfold has_tags at 1. destruct (root_word e); auto.
      destruct (forallb (tag_is _ _) _) eqn:all; [|destruct (existsb _ _) eqn:one; [|easy]].
      - rewrite forallb_forall in all. rewrite (proj2 (forallb_forall _ _)) by auto. clear IH. revert rs.
        induction (counted_cells shared e) as [|[l' i] offsets IH]; simpl; intros rs H; follow H; invert H; [easy|].
        simpl. erewrite IH by reflexivity. repeat f_equal. eapply slot_filled; eauto.
      - apply existsb_exists in one as (t & member & T%tag). destruct (forallb (fun '(i, n) => _) _) eqn:E; auto.
        rewrite forallb_forall in E. now rewrite (E _ member) in T.
    Qed.

    Lemma known_whole slots cells rs es : fill slots cells -> known_fields slots es = Some rs -> Forall (fun a => whole (f a) = true) (map snd rs).
    Proof.
      intro F. induction es as [|e es IH]; [easy|]. simpl. destruct (root_word e); auto. destruct (forallb _ _); [|now destruct (existsb _ _)].
      clear IH. revert rs. induction (counted_cells shared e) as [|[l i] offsets IH]; simpl; intros rs H; follow H; invert H; constructor; auto.
      eapply slot_filled; eauto.
    Qed.

    Lemma row_words ls slots : forall a h, owns ls (map (translate f) (row a slots)) h <->
      exists cells, fill slots cells /\ Permutation h (words (f a) cells).
    Proof.
      unfold fill. induction slots as [|slot slots IH]; simpl; intros a h; split.
      - intro O. invert O. now exists [].
      - intros (cells & F & P). invert F. apply Permutation_sym, Permutation_nil in P as ->. constructor.
      - intros (one & others & C & (cells & ? & ?)%IH & ?)%owns_first. rewrite f_next in *.
        assert (exists c, agrees (option_map f slot) c /\ one = [Word (f a) c]) as (c & ? & ->) by (inversion C; simpl; eauto 6).
        exists (c :: cells). split; [now constructor | simpl; permute].
      - intros (cells & F & P). inversion F as [|? c ? more C]; subst. apply owns_more with [Word (f a) c] (words (f (next a)) more).
        + destruct slot; [destruct C as [-> ?]|]; now constructor.
        + apply IH. eauto.
        + now rewrite f_next.
    Qed.

    Lemma fill_length slots cells : fill slots cells -> length slots = length cells.
    Proof. intro F. rewrite <- (map_length (option_map f)). induction F; simpl; auto. Qed.

    Lemma block_words ls a slots h : owns ls (map (translate f) (block_of a slots)) h <->
      (exists b i, f a = Address b i) /\ exists cells, fill slots cells /\ Permutation h (Header (f a) (Cells (length cells)) :: words (f a) cells).
    Proof.
      split.
      - intros (one & others & B & (cells & F & ?)%row_words & ?)%owns_first. simpl in B. rewrite (fill_length _ _ F) in B.
        inversion B as [| |b i ? E| | |]; subst. rewrite <- E in *. split; [eauto|]. exists cells. split; [assumption | permute].
      - intros ((b & i & E) & cells & F & P). simpl. rewrite (fill_length _ _ F).
        apply owns_more with [Header (f a) (Cells (length cells))] (words (f a) cells); [rewrite E; constructor | apply row_words; eauto | assumption].
    Qed.

    (** Heaplets that stand for one cell each. *)
    Lemma tokens_owned ls n ws : forall h, owns ls (map (translate f) (map (fun w => Cell (literal n) (Some w)) ws)) h <->
      Forall (fun w => whole (f w) = true) ws /\ Permutation h (map (fun w => Word (Int n) (Some (f w))) ws).
    Proof.
      induction ws as [|w ws IH]; simpl; intro h; split.
      - intro O. now invert O.
      - intros [_ ->%Permutation_sym%Permutation_nil]. constructor.
      - intros (one & others & C & []%(proj1 (IH _)) & ?)%owns_first. rewrite f_literal in C. invert C. split; [now constructor | permute].
      - intros [[? ?]%Forall_cons_iff P]. rewrite f_literal. econstructor; [now constructor | now apply IH | exact P].
    Qed.

    Lemma permits_owned ls n : forall a h, (exists b i, f a = Address b i) ->
      owns ls (map (translate f) (permits_from a n)) h <-> Permutation h (permits (f a) n).
    Proof.
      intros a h pointer. assert (exists ws, permits_from a n = map permit ws /\ permits (f a) n = map (fun w => writable (f w)) ws /\
        Forall (fun w => whole (f w) = true) ws) as (ws & -> & -> & ?); [|unfold permit; rewrite tokens_owned; tauto].
      revert a pointer. induction n as [|n IH]; intros a (b & i & E); [now exists []|]. simpl. rewrite <- f_next.
      destruct (IH (next a)) as (ws & -> & -> & ?); [rewrite f_next, E; now exists b, (S i)|].
      exists (a :: ws). repeat constructor; auto. now rewrite E.
    Qed.
  End Heaplets.

  (** * Layouts *)

  Definition root_of (l : layout) : place := Named (hd EmptyString (formals l)) 0.

  (** A counted block has no permits, and does not own its fields for the procedure. *)
  Definition marked_equation (name : string) (l : layout) (e : equation) : equation :=
    Equation (constructor_of e) (field_values e) (field_words e) (root_word e) (root_parts e)
      (if is_counted shared name then if root_word e then conjuncts e else conjuncts e ++ [seal Literal name (root_of l)]
       else as_owned Literal (conjuncts e)).

  Definition marked_layout (name : string) (l : layout) : layout :=
    match l with Layout formals es => Layout formals (map (marked_equation name l) es) | ArrayOf i => ArrayOf (Noted (mark shared name) i) end.

  Definition marked : table layout := map (fun entry => (fst entry, marked_layout (fst entry) (snd entry))) layouts.

  Lemma lookup_marked name : lookup name marked = option_map (marked_layout name) (lookup name layouts).
  Proof. unfold marked. induction layouts as [|[key l] ls IH]; simpl; auto. destruct (String.eqb_spec name key); now subst. Qed.

  Definition next_place (p : place) : place := match p with Named x i => Named x (S i) | _ => p end.
  Definition literal_of (p : place) : option Z := match p with Literal n => Some n | _ => None end.

  Definition countable {A} (x : heaplet A) : bool :=
    match x with Laid l _ _ _ => is_counted shared l || weightless marked x | Within _ _ _ => true | _ => false end.

  (** A constructor is a word or one block, whose tags tell it from the others. All the memory below the block is counted. *)
  Definition regular_equation (name root : string) (e : equation) : bool :=
    if root_word e then match conjuncts e with [] => true | _ => false end else
    let slots := flat_map (fun x => match x with Cell _ slot => [slot] | _ => [] end) (conjuncts e) in
    let below := skipn (S (length slots)) (conjuncts e) in
    negb (among (field_words e ++ field_values e) root) && forallb countable below
    && (if list_eq_dec (heaplet_dec place_dec) (conjuncts e) (block_of next_place (Named root 0) slots ++ below) then true else false)
    && match known_fields literal_of slots (equations_of layouts name) with
       | Some rs => pairwise (fun r s => String.eqb (fst r) (fst s) && if place_dec (snd r) (snd s) then true else false) rs (references below)
       | None => false
       end.

  Definition regular_item (i : item) : bool := match i with Nested l => countable (Laid l tt [] tt) | Noted _ _ => false | _ => true end.

  Definition regular (name : string) : bool :=
    match lookup name layouts with
    | Some (Layout [root] es) => forallb (regular_equation name root) es
    | Some (ArrayOf i) => regular_item i
    | _ => false
    end.

  Definition all_regular : bool := forallb regular (counted_layouts shared ++ by_value shared).

  Lemma lookup_past {A} root names : among names root = false -> forall (values : list A) later,
    lookup root (combine names values ++ later) = lookup root later.
  Proof. induction names as [|x names IH]; [easy|]. intros [N ?]%Bool.orb_false_elim [|v values] later; simpl; rewrite ?N; auto. Qed.

  Lemma locate_next env p : locate env (next_place p) = shift (locate env p) 1.
  Proof. destruct p; simpl; [|destruct (lookup _ _)]; now rewrite ?shift_shift. Qed.

  Lemma references_translated {A B} (f : A -> B) xs : references (map (translate f) xs) = map (fun r => (fst r, f (snd r))) (references xs).
  Proof. unfold references. induction xs as [|[] xs IH]; simpl; auto. destruct (is_counted _ _); simpl; congruence. Qed.

  Lemma lent_translated env xs : map (translate (locate env)) (as_lent Literal xs) = as_lent Int (map (translate (locate env)) xs).
  Proof. unfold as_lent. rewrite map_app. f_equal. induction xs as [|[] xs IH]; simpl; now rewrite ?IH. Qed.

  Lemma owned_translated env xs : map (translate (locate env)) (as_owned Literal xs) = as_owned Int (map (translate (locate env)) xs).
  Proof. unfold as_owned. now rewrite map_app, lent_translated, references_translated, !map_map. Qed.

  (** The word that an array has for an item, and what the item has beside that. *)
  Definition item_word (i : item) (x : value * value) : value := match i with Nested _ => fst x | _ => snd x end.

  Definition item_below (i : item) (x : value * value) : list (heaplet value) :=
    match i with Nested l => [Laid l (fst x) [] (snd x)] | Narrow least most => [Within least most (snd x)] | _ => [] end.

  Definition item_cells (i : item) (items : list (value * value)) : list (option value) :=
    Some (Int (Zlength items)) :: map (fun x => Some (item_word i x)) items.

  Lemma items_owned ls i items : regular_item i = true -> forall address h, owns ls (items_from address i items) h <->
    Forall (fun x => whole (item_word i x) = true) items /\
    exists rest, owns ls (flat_map (item_below i) items) rest /\ Permutation h (words address (map (fun x => Some (item_word i x)) items) ++ rest).
  Proof.
    intro R. induction items as [|[w v] items IH]; intros address h.
    - split; [split; [constructor | now exists h] | intros (_ & rest & O & P); apply (owns_permuted _ _ _ _ O); now symmetry].
    - replace (items_from _ _ _) with (Cell address (Some (item_word i (w, v))) :: item_below i (w, v) ++ items_from (shift address 1) i items)
        by now destruct i.
      cbn [flat_map map words]. split.
      + intros (a & b & C & (c & d & ? & (? & rest & ? & ?)%IH & ?)%owns_split & ?)%owns_first. invert C.
        split; [now constructor|]. exists (c ++ rest). split; [now apply owns_join | permute].
      + intros ([? ?]%Forall_cons_iff & rest & (c & d & ? & ? & ?)%owns_split & ?).
        eapply owns_more; [now constructor | apply owns_join; [eassumption | apply IH; eauto] | permute].
  Qed.

  Lemma item_references i items : references (flat_map (item_below i) items) = counted_items shared i (map (fun x => Some (item_word i x)) items).
  Proof. unfold references. destruct i; simpl; try destruct (is_counted _ _) eqn:C; induction items; simpl; rewrite ?C, ?IHitems; auto. Qed.

  Lemma array_fields name i items : lookup name layouts = Some (ArrayOf i) -> fields name (item_cells i items) = references (flat_map (item_below i) items).
  Proof. unfold Counting.fields, equations_of. intros ->. now rewrite item_references. Qed.

  Lemma array_held name i root links v h : lookup name layouts = Some (ArrayOf i) -> regular_item i = true ->
    holds marked (Laid name root links v) h <-> links = [] /\ (exists a j, root = Address a j) /\ exists items rest,
      v = Array (map snd items) /\ whole v = true /\ Forall (fun x => whole (item_word i x) = true) items /\
      owns marked (flat_map (item_below i) items) rest /\ Permutation h (cells_of shared (Sealed root name (item_cells i items)) ++ rest).
  Proof.
    intros L R. pose proof (lookup_marked name) as M. rewrite L in M. split.
    - intro H. inversion H as [| | |? ? ? ? ? ? ? ? found member|? ? ? items ? found O|]; subst; rewrite M in found; invert found; [easy|].
      apply owns_first in O as (token & ? & T & (header & ? & B & (size & ? & S & (? & rest & ? & ?)%(items_owned _ _ _ R) & ?)%owns_first & ?)%owns_first & ?).
      invert T. invert S. invert B. split; [easy|]. split; [eauto|]. exists items, rest. repeat split; auto. cbn [cells_of item_cells length words].
      rewrite map_length. permute.
    - intros (-> & (a & j & ->) & items & rest & -> & ? & ? & ? & P). eapply holds_array; [exact M | | assumption].
      cbn [cells_of item_cells length words] in P. rewrite map_length in P. eapply owns_permuted.
      + do 3 (eapply owns_more; [now constructor | | reflexivity]). apply (items_owned _ _ _ R). eauto.
      + permute.
  Qed.

  Lemma items_countable i items : regular_item i = true -> forallb countable (flat_map (item_below i) items) = true.
  Proof. intro R. induction items; [easy|]. cbn [flat_map]. rewrite forallb_app, IHitems. destruct i; auto. simpl in *. now rewrite R. Qed.

  Hypothesis checked : all_regular = true.

  Lemma counted_regular name : is_counted shared name = true -> regular name = true.
  Proof. intros (? & ? & ->%String.eqb_eq)%existsb_exists. now apply (proj1 (forallb_forall _ _) checked). Qed.

  Lemma counted_block name root links v h : is_counted shared name = true -> holds marked (Laid name root links v) h ->
    (exists n, root = Int n /\ h = []) \/
    exists a i cells below rest, root = Address a i /\ Permutation h (cells_of shared (Sealed root name cells) ++ rest) /\
      owns marked below rest /\ forallb countable below = true /\ fields name cells = references below.
  Proof.
    intros C H. pose proof (counted_regular _ C) as R.
    unfold regular in R. destruct (lookup name layouts) as [[[|x []] es|it]|] eqn:L; try easy.
    2: { destruct (proj1 (array_held _ _ _ _ _ _ L R) H) as (_ & (a & j & ?) & items & rest & _ & _ & _ & ? & ?). right.
         exists a, j, (item_cells it items), (flat_map (item_below it) items), rest. auto 6 using items_countable, array_fields. }
    inversion H as [| | |? l e ? ? values pointers ? found member _ _ W O _|? ? ? ? ? found|]; subst; rewrite lookup_marked, L in found; invert found.
    apply in_map_iff in member as (e0 & <- & member). apply (proj1 (forallb_forall _ _) R) in member. clear R H.
    unfold regular_equation in member. set (env := bindings _ _ _ _ _ _) in O. simpl in W. cbn [conjuncts marked_equation] in O. rewrite C in O.
    destruct (root_word e0) as [n|]; [left; exists n; destruct (conjuncts e0); invert O; now auto|]. right.
    set (slots := flat_map _ _) in member. set (below := skipn _ _) in member. clearbody below slots. conjuncts.
    destruct (list_eq_dec _ _ _) as [E|]; [|easy]. destruct (known_fields _ _ _) as [rs|] eqn:K; [|easy].
    assert (here : locate env (Named x 0) = root).
    { match goal with N : negb _ = true |- _ => apply Bool.negb_true_iff in N; unfold among in N; rewrite existsb_app in N;
        apply Bool.orb_false_elim in N as [] end.
      unfold env, bindings. cbn [locate marked_equation field_words field_values]. rewrite !lookup_past by assumption. simpl. now rewrite String.eqb_refl. }
    rewrite E in O. unfold instantiate in O. rewrite !map_app in O. clearbody env.
    apply owns_split in O as (front & token & (own & rest & B & ? & ?)%owns_split & T & ?).
    apply (block_words next_place _ (locate_next env)) in B as ((a & i & ?) & cells & F & ?).
    apply (tokens_owned Literal (locate env) (fun _ => eq_refl) _ _ [_]) in T as [_ T]. unfold root_of in T. cbn [map formals hd] in T. rewrite here in *.
    exists a, i, cells, (map (translate (locate env)) below), rest. split; [assumption|]. split; [simpl; permute|]. split; [assumption|]. split.
    - rewrite forallb_forall in *. intros ? (y & <- & ?)%in_map_iff. replace (countable _) with (countable y) by (now destruct y). auto.
    - erewrite (known_fields_sound literal_of (locate env)), references_translated; [| now intros [] ? [= ->] | eassumption..].
      eapply pairwise_map; [|eassumption]. intros r s [->%String.eqb_eq ?]%andb_prop. now destruct (place_dec _ _) as [->|].
  Qed.

  (** The heap of counted values is their logical copies. *)
  Lemma footprint xs h : owns marked xs h -> forallb countable xs = true ->
    exists copies, Permutation h (flat_map (cells_of shared) copies) /\ forest fields (references xs) copies /\ Forall (fitting shared) copies.
  Proof.
    remember (S (length h)) as n eqn:E. assert (small : (length h < n)%nat) by lia. clear E. revert xs h small.
    induction n as [|n shorter]; [lia|]. induction xs as [|x xs IH]; intros h small O; [invert O; exists []; repeat constructor|].
    intros [C later]%andb_prop. inversion O as [|? ? ? one others X Xs P]; subst. pose proof (Permutation_length P) as L. rewrite app_length in L.
    destruct (IH others ltac:(lia) Xs later) as (copies & ? & ? & ?). destruct x as [| |l root links v|]; try easy; [|invert X; exists copies; split; [permute | auto]].
    cbn [countable references flat_map] in *. destruct (is_counted shared l) eqn:counted.
    - destruct (counted_block _ _ _ _ _ counted X) as [(z & -> & ->)|(a & i & cells & below & rest & -> & Q & B & Cs & F)];
        [exists copies; split; [permute | split; [now constructor | assumption]]|].
      destruct (shorter below rest) as (inner & ? & ? & ?); [apply Permutation_length in Q; rewrite app_length in Q; simpl in Q; lia | assumption.. |].
      exists (Sealed (Address a i) l cells :: inner ++ copies). split; [cbn [flat_map]; rewrite flat_map_app; permute|].
      split; constructor; rewrite ?F, ?Forall_app; auto.
    - replace one with (@nil cell) in P; [exists copies; split; [permute | auto]|]. symmetry. apply (weightless_empty marked id _ _ C). simpl. now rewrite map_id.
  Qed.
End Marking.
