(** Each primitive of Primitives.v meets its contract in counted memory, whatever the layout of its items. *)
From Pika Require Export Marking Rows.

Section Performing.
  Variables (shared : sharing) (plain : table layout).
  Notation marked := (marked shared plain).
  Notation represents := (represents shared plain).
  Notation countable := (countable shared plain).
  Notation references := (references shared).

  Lemma owned_apart ls xs ys h : owns ls (as_owned shared Int (xs ++ ys)) h <->
    exists a b, owns ls (as_owned shared Int xs) a /\ owns ls (as_owned shared Int ys) b /\ Permutation h (a ++ b).
  Proof.
    unfold as_owned, as_lent, references. rewrite !flat_map_app, !map_app. split.
    - intros (? & ? & (? & ? & (? & ? & ? & ? & ?)%owns_split & (? & ? & ? & ? & ?)%owns_split & ?)%owns_split & (? & ? & ? & ? & ?)%owns_split & ?)%owns_split.
      do 2 eexists. split; [|split]; [repeat apply owns_join; eassumption.. | permute].
    - intros (a & b & (? & ? & (? & ? & ? & ? & ?)%owns_split & ? & ?)%owns_split & (? & ? & (? & ? & ? & ? & ?)%owns_split & ? & ?)%owns_split & ?).
      eapply owns_permuted; [repeat apply owns_join; eassumption | permute].
  Qed.

  Definition tokens (xs : list (heaplet value)) : heap := flat_map (cells_of shared) (owners (references xs)).

  Lemma tokens_app xs ys : tokens (xs ++ ys) = tokens xs ++ tokens ys.
  Proof. unfold tokens, owners, Marking.references. now rewrite flat_map_app, !map_app, flat_map_app. Qed.

  Ltac heap R := apply (represents_permuted _ _ _ _ _ R); permute.

  Hypothesis regular : all_regular shared plain = true.

  (** What it is to own counted values. *)
  Lemma values_owned xs h : forallb countable xs = true ->
    owns marked (as_owned shared Int xs) h <-> exists k, owns marked xs k /\ Permutation h (k ++ tokens xs).
  Proof.
    intro C. unfold as_owned. replace (as_lent Int xs) with xs.
    2: { unfold as_lent. rewrite <- (app_nil_r xs) at 1. f_equal. induction xs as [|[] xs IH]; auto; try easy; now apply andb_prop in C as [_ ?%IH]. }
    assert (T : forall k, owns marked (map (owner Int) (map snd (references xs))) k <-> Forall (fun w => whole w = true) (map snd (references xs)) /\ Permutation k (tokens xs)).
    { intro k. pose proof (tokens_owned Int id (fun _ => eq_refl) marked 0 (map snd (references xs)) k) as T. rewrite map_map in T.
      replace (tokens xs) with (map (fun w => own w) (map snd (references xs))); [exact T|]. unfold tokens, owners. clear. induction (map snd _); simpl; congruence. }
    split.
    - intros (a & b & ? & [_ ?]%T & ?)%owns_split. exists a. split; [assumption | permute].
    - intros (k & O & P). eapply owns_permuted; [apply owns_join; [exact O | apply T; split; [|reflexivity]] | now symmetry].
      destruct (footprint _ _ regular _ _ O C) as (? & _ & F & _). clear - F. induction F; simpl; auto.
  Qed.

  Lemma all_retained xs : forallb countable xs = true -> forall m h, represents m h -> Forall (readable marked h) xs ->
    exists after k, each retain (map snd (references xs)) m = Some after /\ owns marked xs k /\ represents after (k ++ tokens xs ++ h).
  Proof.
    induction xs as [|x xs IH]; [intros; exists m, []; repeat split; [constructor | assumption]|].
    intros [C Cs]%andb_prop m h R [(one & H & within) others]%Forall_cons_iff.
    assert (exists next, each retain (map snd (references [x])) m = Some next /\ represents next (one ++ tokens [x] ++ h)) as (next & E & R').
    { destruct (footprint _ _ regular [x] one) as (copies & P & F & fit); [econstructor; [eassumption | constructor | permute] | simpl; now rewrite C |].
      unfold tokens. assert (references [x] = [] \/ exists l w, references [x] = [(l, w)]) as [E|(l & w & E)]
        by (destruct x; simpl; try destruct (is_counted _ _); simpl; eauto); rewrite E in *.
      - invert F. exists m. split; [easy|]. simpl in *. heap R.
      - destruct (copying _ _ _ _ _ _ _ R F fit) as (next & E' & R'); [intros c ?; apply within; now rewrite P|].
        exists next. simpl in *. rewrite E'. split; [easy | heap R']. }
    destruct (IH Cs _ _ R') as (after & k & E' & ? & R''); [eapply Forall_impl, others; intro; apply readable_more; auto with datatypes|].
    exists after, (one ++ k). split; [|split; [econstructor; eauto | rewrite (tokens_app [x] xs : tokens (x :: xs) = _); heap R'']].
    revert E. destruct x; simpl; try destruct (is_counted _ _); simpl; try destruct (retain _ _); congruence.
  Qed.

  Lemma all_released xs m mine h : forallb countable xs = true -> owns marked (as_owned shared Int xs) mine -> represents m (mine ++ h) ->
    exists depth after, each (release shared plain depth) (references xs) m = Some after /\ represents after h.
  Proof.
    intros C (k & O & ?)%(values_owned _ _ C) R. destruct (footprint _ _ regular _ _ O C) as (copies & ? & F & ?).
    destruct (take_out shared plain m (owners (references xs) ++ copies)) with (h := h) as (ks & ? & S).
    - apply Forall_app. split; [apply Forall_map, Forall_forall; now intros | assumption].
    - rewrite flat_map_app. fold (tokens xs). heap R.
    - rewrite <- app_assoc in S. destruct (releasing _ _ _ _ F _ _ _ (le_n _) S) as (after & ? & ?). do 2 eexists. split; [eassumption | now exists ks].
  Qed.

  Lemma new_sealed m a l cells xs h : represents m (tokens xs ++ h) -> count m a = 0 -> cells <> [] -> fields shared plain l cells = references xs ->
    represents (filled m a cells) (own (Address a 0) :: cells_of shared (Sealed (Address a 0) l cells) ++ h).
  Proof.
    intros (ks & P & S) free some F. assert (R : represents (filled m a cells) (open_cells shared plain (Address a 0) l cells ++ h)).
    { exists (Opened (Address a 0) (Cells (length cells)) cells :: ks). split; [|now apply allocated].
      unfold open_cells. rewrite F. cbn [flat_map]. fold (tokens xs). permute. }
    apply closing in R; [|assumption]. unfold sealed_cells in R. cbn [flat_map] in R. now rewrite app_nil_r in R.
  Qed.

  Variables (q : primitive) (i : item).
  Hypotheses (is_array : lookup (array_layout q) plain = Some (ArrayOf i)) (array_counted : is_counted shared (array_layout q) = true).

  Lemma items_regular : regular_item shared plain i = true.
  Proof. pose proof (counted_regular _ _ regular _ array_counted) as R. unfold Marking.regular in R. now rewrite is_array in R. Qed.

  Definition pair_form : layout :=
    let x := "x"%string in let field name := Named name 0 in
    let cells := [Block (field x) (Cells 2); Cell (field x) (Some (field "first"%string)); Cell (Named x 1) (Some (field "second"%string))] in
    let array := Laid (array_layout q) (field "second"%string) [] (field "#second"%string) in
    Layout [x] [match i with
      | Nested l => Equation "Tuple2" ["#first"; "#second"]%string ["first"; "second"]%string None []
          (cells ++ [Laid l (field "first"%string) [] (field "#first"%string); array])
      | _ => Equation "Tuple2" ["first"; "#second"]%string ["second"]%string None [] (cells ++ [array])
      end].

  Definition result_layout (kind : part) : option string :=
    match kind, i with Items, _ => Some (array_layout q) | Pair, _ => Some (pair_layout q) | Item, Nested l => Some l | _, _ => None end.

  Section Call.
  Variable h : heap.

  (** An item that can be read, with its word and its value. *)
  Definition good (x : value * value) : Prop := whole (item_word i x) = true /\ whole (snd x) = true /\ Forall (readable marked h) (item_below i x).
  Definition word_of (x : sig good) : value := item_word i (proj1_sig x).
  Definition value_of (x : sig good) : value := snd (proj1_sig x).
  Definition below (xs : list (sig good)) : list (heaplet value) := flat_map (item_below i) (map (@proj1_sig _ _) xs).
  Definition inside (d : @datum (sig good)) := match d with Plain _ => [] | One x => [x] | Many xs => xs | Both x xs => x :: xs end.

  Lemma values_whole xs : forallb whole (map value_of xs) = true.
  Proof. induction xs as [|[x G] xs]; simpl; [easy|]. unfold value_of at 1. simpl. now destruct G as (_ & -> & _). Qed.

  Lemma below_references xs : references (below xs) = word_references shared i (map word_of xs).
  Proof. unfold below. rewrite Marking.item_references. unfold word_references, counted_items, word_of. case i; auto. intro. now rewrite !map_map. Qed.

  Lemma array_built m xs k rest : owns marked (below xs) k -> represents m (k ++ tokens (below xs) ++ rest) ->
    new_block (Int (Zlength (map word_of xs)) :: map word_of xs) m (fun root after => whole root = true /\
      exists all, holds marked (Laid (array_layout q) root [] (Array (map value_of xs))) all /\ represents after (own root :: all ++ rest)).
  Proof.
    intros O R a free. split; [easy|]. set (items := map (@proj1_sig _ _) xs).
    replace (map Some _) with (item_cells i items) by (unfold item_cells, items; simpl; now rewrite !Zlength_correct, !map_length, !map_map).
    exists (cells_of shared (Sealed (Address a 0) (array_layout q) (item_cells i items)) ++ k). split.
    - apply (array_held _ _ _ _ _ _ _ _ is_array items_regular). split; [easy|]. split; [eauto|]. exists items, k.
      unfold items at 1 2. rewrite map_map. repeat split; auto; [apply values_whole | apply Forall_map, Forall_forall; now intros [? []]].
    - rewrite <- app_assoc. apply new_sealed with (below xs); [heap R | assumption | easy | now apply array_fields].
  Qed.

  Definition delivered (kind : part) (result : value) (rest : heap) (word : value) (m : memory) : Prop :=
    whole word = true /\ match result_layout kind with
    | Some l => exists all, holds marked (Laid l word [] result) all /\ represents m (all ++ tokens [Laid l word [] result] ++ rest)
    | None => word = result /\ represents m rest
    end.

  Lemma result_built m kind d k rest (next : value -> memory -> Prop) : is_a kind d ->
    (kind = Pair -> lookup (pair_layout q) plain = Some pair_form /\ is_counted shared (pair_layout q) = true) ->
    owns marked (below (inside d)) k -> represents m (k ++ tokens (below (inside d)) ++ rest) ->
    (forall word after, delivered kind (shown value_of d) rest word after -> next word after) -> built kind (shown word_of d) m next.
  Proof.
    intros K pair O R N. unfold delivered, result_layout in N. destruct kind, d as [v|x|xs|x xs]; try easy; cbn [built shown inside] in *.
    1, 4: apply N; invert O; auto.
    - apply N. destruct x as [[w v] (W & ?)]. split; [exact W|]. unfold below, word_of, value_of in *. cbn [map flat_map proj1_sig] in *. rewrite app_nil_r in *.
      clear - O R. destruct i; cbn [item_below item_word fst snd] in *; repeat (apply owns_first in O as (? & ? & H1 & O & ?)); invert O;
        [auto | invert H1; split; [easy|]; simpl in R; heap R | eexists; split; [eassumption | heap R] | auto].
    - intros a free. destruct (array_built _ _ _ _ O R a free) as (? & all & ? & R'). apply N. split; [assumption|]. exists all. split; [assumption|].
      unfold tokens. simpl. rewrite array_counted. cbn [owners map snd flat_map cells_of app]. cbn [map] in R'. heap R'.
    - destruct (pair eq_refl) as [L C]. change (below (x :: xs)) with (item_below i (proj1_sig x) ++ below xs) in *. rewrite tokens_app in R.
      apply owns_split in O as (first & more & F & O & ?). intros a free b later.
      destruct (array_built m xs more (first ++ tokens (item_below i (proj1_sig x)) ++ rest) O ltac:(heap R) a free) as (_ & all & A & R').
      set (cells := [Some (word_of x); Some (Address a 0)]). set (array := Laid _ _ _ _) in A. set (m' := filled m a _) in *.
      apply N. split; [easy|]. exists (cells_of shared (Sealed (Address b 0) (pair_layout q) cells) ++ first ++ all). split.
      + pose proof (lookup_marked shared plain (pair_layout q)) as M. rewrite L in M. pose proof (values_whole xs) as Ws.
        destruct x as [[w v] (W & V & ?)]. unfold cells, word_of, value_of in *. cbn [proj1_sig snd] in *.
        unfold pair_form in M. cbn [option_map marked_layout] in M.
        assert (H1 : forall l e pointers k, lookup (pair_layout q) marked = Some (Layout l [e]) -> constructor_of e = "Tuple2"%string ->
          length (field_values e) = 2%nat -> length pointers = length (field_words e) -> root_word e = None -> root_parts e = [] ->
          owns marked (instantiate (bindings (Layout l [e]) e (Address b 0) [] [v; Array (map value_of xs)] pointers) (conjuncts e)) k ->
          holds marked (Laid (pair_layout q) (Address b 0) [] (Data "Tuple2" [v; Array (map value_of xs)])) k).
        { intros ? ? ? ? ? <- **. eapply holds_laid; eauto; [now left | congruence | simpl; unfold value_of; now rewrite V, Ws | easy]. }
        pose proof items_regular as fine. subst array. unfold value_of in *. set (values := Array _) in *. clearbody values.
        clear - fine H1 M C F A W V. destruct i; [..| easy]; cbn [item_below item_word fst snd map] in *;
          [apply (H1 _ _ [Address a 0] _ M).. | apply (H1 _ _ [w; Address a 0] _ M)]; try reflexivity; unfold marked_equation; rewrite C; cbn - [mark]; cbv [shift Nat.add];
          repeat (apply owns_first in F as (? & ? & ?H & F & ?)); invert F; try match goal with H : holds _ (Within _ _ _) _ |- _ => invert H end;
          (eapply owns_permuted; [repeat (eapply owns_more; [solve [eassumption | now constructor] | | reflexivity]); constructor | permute]).
      + unfold tokens at 1. cbn [Marking.references flat_map]. rewrite C. cbn [owners map snd flat_map app]. change (cells_of shared (Owner ?w)) with [own w].
        eapply represents_permuted; [apply (new_sealed m' b (pair_layout q) cells (item_below i (proj1_sig x) ++ [array]) (first ++ all ++ rest)) | permute]; try easy.
        * rewrite tokens_app. unfold tokens at 2. simpl. rewrite array_counted. cbn [owners map snd flat_map cells_of app]. heap R'.
        * unfold fields, equations_of, cells, word_of, array. rewrite L. unfold pair_form. generalize (proj1_sig x), (Array (map value_of xs)). clear - array_counted.
          intros. destruct i; cbn; rewrite array_counted; try destruct (is_counted shared layout); reflexivity.
  Qed.

  (** What the contract has of an operand: its word, and its value. *)
  Definition evident (kind : part) (w v : value) : Prop :=
    match kind with
    | Item => exists x, good x /\ item_word i x = w /\ snd x = v
    | Items => readable marked h (Laid (array_layout q) w [] v)
    | Other => exists l j, lookup l plain = Some (ArrayOf j) /\ match j with Words | Narrow _ _ => True | _ => False end /\ readable marked h (Laid l w [] v)
    | Scalar => w = v /\ whole v = true
    | Pair => False
    end.

  Lemma array_read m l j w v : represents m h -> lookup l plain = Some (ArrayOf j) -> regular_item shared plain j = true -> readable marked h (Laid l w [] v) ->
    exists items, v = Array (map snd items) /\ whole v = true /\ operand m Items w = Some (Array (map (item_word j) items)) /\
      Forall (fun x => whole (item_word j x) = true) items /\ Forall (readable marked h) (flat_map (item_below j) items).
  Proof.
    intros R L J (k & H & within). destruct (proj1 (array_held _ _ _ _ _ _ _ _ L J) H) as (_ & _ & items & rest & ? & ? & ? & O & P).
    assert (incl (cells_of shared (Sealed w l (item_cells j items)) ++ rest) h) as [[_ block]%incl_cons_inv ?]%incl_app_inv by (intros c ?; apply within; now rewrite P).
    destruct (block_told _ _ _ _ _ _ _ _ R block eq_refl) as (a & -> & C). destruct (told _ _ _ _ _ _ R (block _ (or_introl eq_refl))) as (_k & ? & [= <-] & ? & _).
    exists items. repeat split; eauto using owns_readable. simpl. destruct (Z.eqb_spec (count m a) 0); [lia|]. rewrite C. simpl. now rewrite map_map.
  Qed.

  Lemma operand_read m kind w v : represents m h -> evident kind w v ->
    exists d, is_a kind d /\ operand m kind w = Some (shown word_of d) /\ v = shown value_of d /\ whole v = true.
  Proof.
    intros R E. destruct kind; [| | | |easy].
    - destruct E as [-> ?]. now exists (Plain v).
    - destruct E as (x & G & <- & <-). exists (One (exist _ x G)). repeat split. apply G.
    - destruct (array_read _ _ _ _ _ R is_array items_regular E) as (items & -> & W & -> & Ws & B).
      enough (exists xs, items = map (@proj1_sig _ good) xs) as [xs ->] by (exists (Many xs); now rewrite !map_map in *).
      clear E. induction items as [|x items IH]; [now exists []|]. apply andb_prop in W as []. apply Forall_cons_iff in Ws as []. apply Forall_app in B as [].
      destruct IH as [xs ->]; auto. now unshelve eexists (exist _ x _ :: xs).
    - destruct E as (l & j & L & J & E). destruct (array_read _ _ _ _ _ R L ltac:(now destruct j) E) as (items & -> & W & O & _).
      exists (Plain (Array (map snd items))). repeat split; auto. now destruct j.
  Qed.

  Theorem primitive_performs m kinds kind row given values result xs mine out old rest (Q : promised) :
    signature_of q = Some (kinds, kind) -> lookup (row_name q) primitives = Some row ->
    (kind = Pair -> lookup (pair_layout q) plain = Some pair_form /\ is_counted shared (pair_layout q) = true) ->
    Forall (fun n => evident Item (Int n) (Int n)) (constants q) -> length given = length kinds ->
    Forall2 (fun '(k, w) => evident (fst k) w) (combine kinds given) values ->
    (forallb whole (map Int (constants q) ++ values) = true -> row (map Int (constants q) ++ values) = Some result) ->
    forallb countable xs = true -> references xs = consumed shared q i kinds given -> owns marked (as_owned shared Int xs) mine ->
    represents m h -> Permutation h (mine ++ Word out old :: writable out :: rest) ->
    (forall word after, delivered kind result (Word out (Some word) :: writable out :: rest) word after -> Q (Some after)) ->
    performs shared plain q i (given ++ [out]) m Q.
  Proof.
    intros S Row pair K L E computes C refs O R P finish.
    assert (exists ds, Forall2 (fun k => is_a (fst k)) kinds ds /\ values = map (shown value_of) ds /\ forallb whole values = true /\
      Forall2 (fun '(k, w) v => operand m (fst k) w = Some v) (combine kinds given) (map (shown word_of) ds)) as (ds & A & -> & W & ?).
    { clear - L E R regular is_array array_counted. revert given values L E. induction kinds as [|k kinds IH]; intros [|w given] values L E; try discriminate L; [invert E; exists []; repeat constructor|].
      injection L as L. inversion E as [|? ? ? ? one others]; subst.
      destruct (operand_read _ _ _ _ R one) as (d & ? & ? & -> & W). destruct (IH _ _ L others) as (ds & ? & -> & ? & ?).
      exists (d :: ds). simpl. rewrite W. repeat split; auto. }
    rewrite forallb_app, W, (proj2 (forallb_forall _ _)) in computes by (now intros ? (? & <- & _)%in_map_iff). specialize (computes eq_refl).
    assert (exists d, is_a kind d /\ result = shown value_of d /\ row (map Int (constants q) ++ map (shown word_of) ds) = Some (shown word_of d)) as (d & D & -> & ?).
    { unfold signature_of in S. destruct (String.eqb_spec (row_name q) "array of") as [N|_].
      - rewrite N in Row. injection Row as <-. injection S as <- <-. inversion A. subst ds. rewrite app_nil_r in *. injection computes as <-.
        enough (exists ys, map Int (constants q) = map value_of ys /\ map Int (constants q) = map word_of ys) as (ys & ? & ?) by (exists (Many ys); simpl; repeat split; congruence).
        clear - K. induction K as [|n ns (x & G & ? & ?) _ (ys & ? & ?)]; [now exists []|]. exists (exist _ x G :: ys). split; simpl; now f_equal.
      - destruct (constants q); [|easy]. destruct (rows_move_items _ _ _ _ _ _ _ S Row A computes) as (d & ? & all). exists d. simpl in *. rewrite all in *. now injection computes. }
    destruct (all_retained (below (inside d))) with (m := m) (h := h) as (kept & k & Ret & Ok & R');
      [apply items_countable, items_regular | assumption | apply Forall_flat_map, Forall_map, Forall_forall; intros [x G] _; apply G |].
    destruct (all_released xs kept mine (k ++ tokens (below (inside d)) ++ Word out old :: writable out :: rest) C O ltac:(heap R')) as (depth & less & Rel & R'').
    exists kinds, kind, row, given, out, (map (shown word_of) ds), (shown word_of d), kept, depth, less. rewrite <- refs. repeat split; auto.
    { rewrite <- Ret, below_references. now destruct kind, d. }
    apply (result_built _ _ _ _ _ _ D pair Ok R''). unfold delivered in *. intros word after [? held]. specialize (finish word). destruct (result_layout kind).
    - destruct held as (all & ? & M). set (t := tokens _) in *.
      destruct (storing shared plain after (writable out :: all ++ t ++ rest) out old word ltac:(heap M) ltac:(simpl; auto)) as (last & ? & M').
      exists last. split; [assumption|]. apply finish. split; [assumption|]. exists all. split; [assumption | heap M'].
    - destruct held as [? M]. destruct (storing _ _ _ _ _ _ word M ltac:(simpl; auto)) as (last & ? & ?). exists last. auto 6.
  Qed.
  End Call.
End Performing.
