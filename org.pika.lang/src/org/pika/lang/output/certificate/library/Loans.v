(** The rules for an item that is read where it lies. An array that is owned counts as borrowed for as long as an item of it is on loan. *)
From Pika Require Export Soundness.

(** Stands where the copy of an item was freed. It does nothing, but ends the loan and takes the hint of that call. *)
Notation Forgo item := (Share (Named item 0) EmptyString).

(** An array that has been set aside, with what was borrowed and given before that. *)
Record pin := Pin { pinned : heaplet atom; lent_before : symbolic; given_before : table atom }.

Definition anchors (n : pin) : list atom := flat_map heaplet_atoms (pinned n :: lent_before n) ++ map snd (given_before n).

(** No rule changes what [given] stands for. So the anchors are kept there, to mean the same when the array comes back. *)
Definition anchoring (n : pin) : table atom := map (pair EmptyString) (anchors n).

Definition reborrowing (st : state) (given : table atom) (lent : symbolic) : state :=
  let under := State (facts st) (variables st) given (owned st) lent (latest st) (stack st) in
  under (N.max (above (held (under 0%N))) (ceiling st)).

(** Nothing meets this, so a procedure cannot end while an array is set aside. *)
Definition unending (c : contract) : contract :=
  Contract (subject c) (passed c) (logical c) (means c) (operands c) (result_value c) (result_word c) [] [] [Within 1 0 (Literal 0)] (rank c).

(** An item is linked to nothing. *)
Definition no_links {A} (layouts : table layout) (name : string) (zero : A) : list A :=
  match lookup name layouts with Some l => map (fun _ => zero) (tl (formals l)) | None => [] end.

Inductive loan_step := Starts (x : string) (array : place) (index : expr) | Stops_lending (item : string) | Is_other.

Definition loan_step_of (i : instruction) : loan_step :=
  match i with Peek x array index => Starts x array index | Forgo item => Stops_lending item | _ => Is_other end.

(** The loans that end in a row of frees. They end at its start, since one of those may free an array. *)
Fixpoint ending_with (s : statement) : list string :=
  match s with
  | Then (Forgo item) rest => item :: ending_with rest
  | Then (Invoke _ [_] | Assign _ _ | Reshape _ _ _) rest => ending_with rest
  | _ => []
  end.

Section Rules.
  Variables (p : program) (contracts : list contract) (current : contract) (fuel : nat).

  Definition pinning (st : state) (pins : list pin) (array : heaplet atom) : option (state * list pin) :=
    if lends (layouts p) fuel (facts st) (lent st) [array] then Some (st, pins) else
    let n := Pin array (lent st) (given st) in
    if is_helper current then None else do rest <- giving p fuel st [array]; Some (reborrowing rest (anchoring n) (array :: lent st), n :: pins).

  (** Of what was borrowed meanwhile, only that stays which has no memory. *)
  Fixpoint unpinning (st : state) (pins : list pin) : option state :=
    match pins with
    | [] => Some st
    | n :: below =>
        if pairwise identical (map snd (given st)) (anchors n)
        then unpinning (gaining (layouts p) (reborrowing st (given_before n) (filter (weightless (layouts p)) (lent st) ++ lent_before n)) [pinned n]) below
        else None
    end.

  Definition layout_at (st : state) (root : atom) : option string :=
    first (fun x => match x with Laid name a _ _ => if identical a root then Some name else None | _ => None end) (visible st).

  (** Borrows the item of an array that is borrowed, and gives its value and its word. *)
  Definition peeking (st : state) (x name : string) (root index items : atom) : option (state * atom * atom) :=
    match lookup name (layouts p), lookup "array at" (functions p), result_of (facts st) "array at" [index; items] with
    | Some (ArrayOf (Nested inner)), None, Some item =>
        let word := another (item :: mentioned st) in
        if lends (layouts p) fuel (facts st) (lent st) [Laid name root [] items]
        then Some (borrowing (binding st x word) [Laid inner word (no_links (layouts p) inner (Number 0)) item], item, word) else None
    | _, _, _ => None
    end.

  Definition lending (st : state) (pins : list pin) (ghosts : table atom) (x : string) (array : place) (index items : expr) :=
    let (more, v) := name_one (kept st) (ghosts ++ variables st) (facts st) items in
    let root := resolve (variables st) array in
    do name <- layout_at st root;
    do (st, pins) <- pinning (knowing st more) pins (Laid name root [] v);
    let (more, i) := name_one (kept st) (variables st) (facts st) index in
    if divides st [index] then do next <- peeking (knowing st more) x name (resolve (variables st) array) i v; Some (next, pins) else None.

  (** [open] has the items that were borrowed since the first array was set aside. All come back with the last of these. *)
  Definition loan_rule (pins : list pin) (open : list string) (g : goal) : option (list pin * list string * list goal) :=
    let 'Goal st ghosts s d := g in
    let ordinary (_ : unit) := do goals <- rule p contracts (if pins then current else unending current) fuel g; Some (pins, open, goals) in
    match s with
    | Then i rest =>
        match loan_step_of i, d with
        | Starts _ _ _, Defines x e d =>
            let (more, a) := name_one (kept st) (ghosts ++ variables st) (facts st) e in Some (pins, open, [Goal (knowing st more) ((x, a) :: ghosts) s d])
        | Starts x array index, Calls [items] value word d =>
            do (next, v, a, pins) <- lending st pins ghosts x array index items;
            Some (pins, if pins then [] else x :: open, [Goal next ((value, v) :: (word, a) :: ghosts) rest d])
        | Stops_lending item, Calls _ _ _ d =>
            match fold_right (remove string_dec) open (item :: ending_with rest) with
            | [] => do next <- unpinning st pins; Some ([], [], [Goal next ghosts rest d])
            | others => Some (pins, others, [Goal st ghosts rest d])
            end
        | _, _ => ordinary tt
        end
    | _ => ordinary tt
    end.

  (** The first statement that no rule accepts. *)
  Fixpoint refused_on_loan (depth : nat) (pins : list pin) (open : list string) (g : goal) : option statement :=
    match depth, loan_rule pins open g with
    | S depth, Some (pins, open, goals) => first (refused_on_loan depth pins open) goals
    | _, _ => refused p contracts current fuel 0 g
    end.
End Rules.

Lemma translate_alike (f g : atom -> value) x : (forall a, In a (heaplet_atoms x) -> f a = g a) -> translate f x = translate g x.
Proof. destruct x as [? []| | |]; simpl; intro E; rewrite ?E by auto; f_equal. apply map_ext_in. auto. Qed.

Lemma holds_unlinked layouts name root v h : holds layouts (Laid name root [] v) h -> holds layouts (Laid name root (no_links layouts name (Int 0)) v) h.
Proof.
  unfold no_links. intro H. inversion H as [| | |? l e ? ? values pointers ? found|? ? ? ? ? found|]; subst; rewrite found; [|exact H].
  assert (same : forall x, locate (bindings l e root (map (fun _ => Int 0) (tl (formals l))) values pointers) x = locate (bindings l e root [] values pointers) x).
  { clear. unfold bindings. rewrite !app_assoc. intros []; try reflexivity. unfold locate.
    induction (_ ++ combine (field_values e) _) as [|[] known IH]; simpl; [|now destruct (String.eqb _ _)].
    destruct (formals l) as [|first links]; [easy|]. simpl. destruct (String.eqb _ first); [easy|]. rewrite combine_nil.
    induction links; simpl; [easy|]. destruct (String.eqb _ _); [unfold shift; now destruct offset | easy]. }
  eapply holds_laid; try eassumption.
  - unfold instantiate. erewrite map_ext; [eassumption|]. intros [? []| | |]; simpl; now rewrite ?same, ?(map_ext _ _ same).
  - unfold rooted. now rewrite (map_ext _ _ same).
Qed.

Lemma item_among layouts inner : forall items address h i word v, owns layouts (items_from address (Nested inner) items) h -> nth_error items i = Some (word, v) ->
  In (Word (shift address i) (Some word)) h /\ whole word = true /\ readable layouts h (Laid inner word [] v).
Proof.
  induction items as [|[one held] items IH]; intros address h [|i] word v O E; try discriminate; cbn [items_from] in O; apply owns_split in O as (a & b & A & O & P).
  - injection E as -> ->. apply (owns_readable _ h) in A; [|intros c ?; rewrite P; auto with datatypes].
    apply Forall_cons_iff in A as [(cell & C & within) ?%Forall_inv]. invert C. rewrite shift_zero. auto with datatypes.
  - destruct (IH _ _ _ _ _ O E) as (member & ? & R). rewrite shift_shift, Nat.add_1_r in member. rewrite P at 1. repeat split; auto with datatypes.
    revert R. apply readable_more. intros c ?. rewrite P. auto with datatypes.
Qed.

Lemma item_readable layouts memory name inner root items index item foreign :
  lookup name layouts = Some (ArrayOf (Nested inner)) -> readable layouts memory (Laid name root [] items) -> whole index = true ->
  supplied foreign "array at" [index; items] = Some item ->
  exists word, has_item memory root index word /\ whole word = true /\ readable layouts memory (Laid inner word [] item).
Proof.
  intros found (h & H & within) W E. inversion H as [| | |? l e ? ? ? ? ? other member|? i ? pairs ? other O V|]; subst; rewrite found in other; injection other as <-; [easy|].
  unfold supplied in E. cbn [forallb whole] in E. rewrite W, V in E. destruct index as [n| | |]; try discriminate. cbn in E. unfold with_item in E.
  destruct (_ && _) eqn:range; [|discriminate]. rewrite nth_error_map in E. destruct (nth_error pairs _) as [[word v]|] eqn:N; invert E.
  apply (owns_split _ [_; _]) in O as (a & b & _ & O & P). destruct (item_among _ _ _ _ _ _ _ _ O N) as (member & ? & R).
  assert (inside : incl b memory) by (intros c ?; apply within; rewrite P; auto with datatypes). rewrite shift_shift, Nat.add_1_r in member.
  exists word. split; [exists (Z.to_nat n); split; [f_equal; lia | auto] | eauto using readable_more].
Qed.

Section Soundness.
  Variables (mode : strictness) (p : program) (w : surroundings) (contracts : list contract) (current : contract) (fuel : nat).
  Variables (depth : nat) (env0 : table value) (answer result : value) (others frozen : heap).

  Hypothesis result_is :
    result = match means current with Accumulate m _ => onto m (locate env0 (first_operand current)) answer | _ => answer end.

  Hypothesis callees_meet : forall c, In c contracts -> is_helper c = false -> may_call current c = true -> meets_at mode p w c depth.

  Hypothesis helpers_meet : forall c n, In c contracts -> is_helper c = true ->
    let own := size (locate env0 (first_operand current)) in
    is_helper current = false \/ (n < own \/ n = own /\ rank c < rank current)%nat -> meets_at mode p w c n.

  Notation executes := (executes mode p w current env0 result others frozen).
  Notation described fixed aside := (describes (layouts p) (Setting mode (evaluate mode (functions p) (foreign w) depth) fixed answer (aside ++ frozen))).

  (** What [given] stands for, and the memory that is not owned, with these arrays set aside. *)
  Fixpoint suspended (pins : list pin) (fixed : table value) (aside : heap) : Prop :=
    match pins with
    | [] => fixed = env0 /\ aside = others
    | n :: below => is_helper current = false /\ exists rho h more,
        fixed = view rho (anchoring n) /\ aside = h ++ more /\ owns (layouts p) (meant rho [pinned n]) h /\
        Forall (readable (layouts p) (more ++ frozen)) (meant rho (lent_before n)) /\ suspended below (view rho (given_before n)) more
    end.

  Definition manages (pins : list pin) (st : state) (code : statement) : Prop :=
    forall fixed aside, suspended pins fixed aside -> handles mode p w depth fixed answer aside frozen executes st code.

  Lemma describes_reborrowing fixed aside rho st env mine given lent more : described fixed aside rho st env mine ->
    Forall (readable (layouts p) (more ++ frozen)) (meant rho lent) -> described (view rho given) more rho (reborrowing st given lent) env mine.
  Proof.
    intros [] ?. constructor; try assumption; [reflexivity | apply N.le_max_l].
  Qed.

  Lemma pinning_sound st pins array next more code : pinning p current fuel st pins array = Some (next, more) -> manages more next code -> manages pins st code.
  Proof.
    unfold pinning. intros H K. destruct (lends _ _ _ _ _); [now invert H|]. destruct (is_helper current) eqn:helper; [discriminate|].
    destruct (giving _ _ _ _) as [rest|] eqn:G; invert H. intros fixed aside S rho env mine h D P.
    destruct (giving_sound _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ D G) as (a & b & O & D' & ?). pose proof (lent_hold _ _ _ _ _ _ D) as L. cbn [outer] in L.
    eapply (K _ (a ++ aside)) with (mine := b); [| eapply describes_reborrowing; [exact D'|] | permute].
    - split; [exact helper|]. exists rho, a, aside. repeat split; try assumption. cbn [given_before]. now rewrite (given_hold _ _ _ _ _ _ D).
    - rewrite <- app_assoc. apply (Forall_app _ [_]). split; [apply (owns_readable _ _ _ _ O); auto with datatypes|].
      eapply Forall_impl, L. intro. apply readable_more. auto with datatypes.
  Qed.

  Lemma unpinning_sound code next pins : forall st, unpinning p st pins = Some next -> manages [] next code -> manages pins st code.
  Proof.
    induction pins as [|n below IH]; cbn [unpinning]; intros st H K; [now invert H|]. destruct (pairwise _ _ _) eqn:same; [|discriminate]. apply all_identical in same.
    intros fixed aside (_ & old & a & more & -> & -> & O & L & S) rho env mine h D P.
    assert (A : forall x, In x (anchors n) -> denote rho x = denote old x).
    { pose proof (f_equal (map snd) (given_hold _ _ _ _ _ _ D)) as E. unfold view, anchoring in E. cbn [arguments] in E. rewrite !map_map in E. cbn [snd] in E.
      rewrite <- (map_map snd), same in E. exact (ext_in_map E). }
    assert (G : view rho (given_before n) = view old (given_before n)) by (apply map_ext_in; intros ? ?; f_equal; apply A, in_or_app; auto using in_map).
    assert (meant rho (pinned n :: lent_before n) = meant old (pinned n :: lent_before n)) as [= E1 E2].
    { apply map_ext_in. intros x ?. apply translate_alike. intros ? ?. apply A, in_or_app. left. apply in_flat_map. eauto. }
    apply (IH _ H K _ _ S rho env (a ++ mine)); [|permute]. apply describes_gaining; [|cbn [meant map]; now rewrite E1].
    rewrite <- G. eapply describes_reborrowing; [exact D|]. rewrite meant_app. apply Forall_app. split; [|unfold meant in *; now rewrite E2].
    apply Forall_map, Forall_forall. intros x [member W]%filter_In. pose proof (lent_hold _ _ _ _ _ _ D) as R. rewrite Forall_forall in R.
    destruct (R _ (in_map _ _ _ member)) as (none & X & _). exists none. split; [easy|]. rewrite (weightless_empty _ _ _ _ W X). apply incl_nil_l.
  Qed.

  Lemma lending_sound st pins ghosts x array index items next v a more rest :
    lending p current fuel st pins ghosts x array index items = Some (next, v, a, more) -> manages more next rest -> manages pins st (Then (Peek x array index) rest).
  Proof.
    unfold lending. destruct (name_one _ _ _ items) as [known held] eqn:N. destruct (layout_at _ _) as [name|]; [|discriminate].
    destruct (pinning _ _ _ _ _ _) as [[inside all]|] eqn:pinned; [|discriminate]. destruct (name_one _ _ _ index) as [later i] eqn:I.
    destruct (divides _ _) eqn:Z; [|discriminate]. destruct (peeking _ _ _ _ _ _ _ _) eqn:H; [|discriminate]. intros [= -> ->] K.
    intros fixed aside S rho env mine h D P. destruct (describes_named _ _ _ _ _ _ _ _ _ _ D N) as (rho' & D' & _).
    refine (pinning_sound _ _ _ _ _ _ pinned _ _ _ S _ _ _ _ D' P). clear - H I Z K. intros fixed aside S rho0 env mine h D0 P.
    destruct (named _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ D0 I) as (rho & D & E). unfold peeking in H.
    destruct (lookup name _) as [[|[| |inner|]]|] eqn:found; try discriminate. destruct (lookup _ (functions p)) eqn:primitive; [discriminate|].
    destruct (result_of _ _ _) as [item|] eqn:R; [|discriminate]. destruct (lends _ _ _ _ _) eqn:L; [|discriminate]. set (taken := item :: _) in H. injection H as <- _ _.
    eapply lends_sound in L; [|apply D..]. apply Forall_inv in L. apply (result_of_sound _ _ _ _ _ _ (facts_hold _ _ _ _ _ _ D)) in R.
    cbn [ends map] in R. assert (gives : supplied (foreign w) "array at" [eval env index; denote rho held] = Some (denote rho item)).
    { rewrite <- E. revert R. case depth; [discriminate|]. intro. cbn [evaluate]. now rewrite primitive. }
    destruct (item_readable _ _ _ _ _ _ _ _ _ found L (whole_eval _ (variables_whole _ _ _ _ _ _ D) _) gives) as (word & (n & ? & member) & W & readable).
    apply exec_peek with (v := word); [eapply divides_sound; [exact D0 | exact Z] | |].
    - exists n. split; [easy|]. rewrite <- (variables_hold _ _ _ _ _ _ D), <- denote_resolve, P, <- app_assoc. auto with datatypes.
    - destruct (another_any taken word rho) as (rho' & [is_item A]%agree_cons & is_word). apply (K _ _ S rho' _ mine); [|assumption].
      apply describes_borrowing; [rewrite <- is_word at 1; apply describes_binding; [eauto using describes_agree | now rewrite is_word]|].
      destruct readable as (cells & X%holds_unlinked & ?). repeat constructor. exists cells. split; [|assumption]. cbn [translate]. rewrite is_word, is_item.
      unfold no_links in *. destruct (lookup inner _); now rewrite ?map_map.
  Qed.

  Lemma ordinary_sound (pins : list pin) g goals : rule p contracts (if pins then current else unending current) fuel g = Some goals ->
    Forall (fun g => manages pins (known_state g) (remaining g)) goals -> manages pins (known_state g) (remaining g).
  Proof.
    intros R K fixed aside S. eapply Forall_impl in K; [|intros ? M; exact (M _ _ S)]. destruct pins.
    - destruct S as [-> ->]. eapply rule_sound; eauto using exec_controls. intros i rest next _. apply perform_sound.
    - destruct S as [helper _]. eapply (rule_sound _ _ _ _ (unending current)); [reflexivity | exact callees_meet | auto | | exact R | exact K |].
      + destruct (exec_controls mode p w current env0 result others frozen). split; try assumption.
        intros env h (word & mine & _ & O). inversion O as [|? ? ? ? ? absurd]. inversion absurd. simpl in *. lia.
      + intros i rest next _. apply perform_sound.
  Qed.

  Lemma loan_rule_sound pins open g more still goals : loan_rule p contracts current fuel pins open g = Some (more, still, goals) ->
    Forall (fun g => manages more (known_state g) (remaining g)) goals -> manages pins (known_state g) (remaining g).
  Proof.
    intros H K. assert (ordinary : (do goals <- rule p contracts (if pins then current else unending current) fuel g; Some (pins, open, goals)) = Some (more, still, goals) ->
      manages pins (known_state g) (remaining g)).
    { destruct (rule _ _ _ _ g) eqn:R; [|discriminate]. intros [= <- _ <-]. eauto using ordinary_sound. }
    destruct g as [st ghosts [i rest| | | | |] d]; try exact (ordinary H). unfold loan_rule in H. cbn [known_state remaining] in *.
    destruct (loan_step_of i) as [x array index|item|] eqn:step; [| |exact (ordinary H)].
    - assert (i = Peek x array index) as -> by (clear - step; unfold loan_step_of in step; follow step; now invert step).
      destruct d as [|y e d|[|items []] ? ? d| |]; try exact (ordinary H); clear ordinary.
      + destruct (name_one _ _ _ _) eqn:N. injection H as <- _ <-. intros fixed aside S rho env mine h D P.
        destruct (describes_named _ _ _ _ _ _ _ _ _ _ D N) as (rho' & D' & _). exact (Forall_inv K _ _ S _ _ _ _ D' P).
      + destruct (lending _ _ _ _ _ _ _ _ _ _) as [[[[]]]|] eqn:L; [|discriminate]. injection H as <- _ <-. exact (lending_sound _ _ _ _ _ _ _ _ _ _ _ _ L (Forall_inv K)).
    - assert (i = Forgo item) as -> by (clear - step; unfold loan_step_of in step; follow step; now invert step). destruct d; try exact (ordinary H).
      enough (later : manages pins st rest) by (intros fixed aside S rho env mine h D P; apply exec_reshape; exact (later _ _ S _ _ _ _ D P)).
      destruct (fold_right _ _ _); [destruct (unpinning _ _ _) eqn:U; [|discriminate]|]; injection H as <- _ <-; apply Forall_inv in K; eauto using unpinning_sound.
  Qed.

  Lemma refused_on_loan_sound steps g : refused_on_loan p contracts current fuel steps [] [] g = None -> solved mode p w depth env0 answer others frozen executes g.
  Proof.
    enough (all : forall pins open g, refused_on_loan p contracts current fuel steps pins open g = None -> manages pins (known_state g) (remaining g))
      by (intro H; now apply (all _ _ _ H)).
    clear g. induction steps as [|steps IH]; intros pins open g H; [discriminate|]. cbn [refused_on_loan] in H.
    destruct (loan_rule _ _ _ _ _ _ g) as [[[more still] goals]|] eqn:R; [|discriminate]. apply (loan_rule_sound _ _ _ _ _ _ R).
    eapply Forall_impl; [exact (IH more still) | now apply first_none].
  Qed.
End Soundness.
