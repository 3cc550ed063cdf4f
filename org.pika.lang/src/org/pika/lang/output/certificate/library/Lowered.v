(** The checker of Lowering.v is sound for one body, if each call in it does what [compiled] says. *)
From Pika Require Export Calls.

Lemma only_word h a held rest old others : Permutation h (Word a held :: rest) -> (forall c, In c rest -> c <> Word a old) ->
  Permutation h (Word a old :: others) -> old = held /\ Permutation others rest.
Proof.
  intros P absent Q. assert (In (Word a old) (Word a held :: rest)) as [[= ->]|member] by (rewrite <- P, Q; now left); [|now destruct (absent _ member)].
  split; [easy | permute].
Qed.

(** Cells at words are no variables. *)
Lemma in_memory_part cells : forall memory variables others, Forall (fun c => is_word (address_of c) = true) cells -> Forall is_variable variables ->
  Permutation (memory ++ variables) (cells ++ others) -> exists rest, Permutation memory (cells ++ rest) /\ Permutation others (rest ++ variables).
Proof.
  induction cells as [|c cells IH]; intros memory variables others W L P; [now exists memory|]. invert W.
  assert (In c (memory ++ variables)) as [(a & b & ->)%in_split|member]%in_app_or by (rewrite P; now left).
  - destruct (IH (a ++ b) variables others) as (rest & ? & ?); [easy.. | simpl in P; permute |]. exists rest. split; [simpl; permute | easy].
  - rewrite Forall_forall in L. apply L in member. congruence.
Qed.

Lemma shift_word v i : is_word (shift v i) = is_word v.
Proof. now destruct i, v. Qed.

Lemma words_at_words contents : forall v, is_word v = true -> Forall (fun c => is_word (address_of c) = true) (words v contents).
Proof. induction contents; simpl; intros; constructor; auto. apply IHcontents. now rewrite shift_word. Qed.

Section Body.
  Variables (m : machine) (before : table routine) (vocabulary : table sense) (prototypes : table prototype).
  Variables (procedures : table procedure) (outside : behaviour) (limit : nat).
  Hypothesis law : speaks m procedures outside vocabulary.
  Hypothesis stores_have_no_tree : lookup "* =" before = None.

  (** [variables] are the cells that the callers have as variables. This body's own lie in odd blocks above [base]. *)
  Variables (frozen variables : heap) (base : N).
  Definition block_of (i : N) : N := N.succ_double (base + i).
  Definition slot_of (i : N) : value := Address (block_of i) 0.
  Hypothesis are_variables : Forall is_variable variables.
  Hypothesis above : forall i, unused (block_of i) variables.

  Lemma block_odd i : N.even (block_of i) = false.
  Proof. unfold block_of. now destruct (base + i)%N. Qed.

  Definition header_of (i : N) : heap := match i with N0 => [] | _ => [Header (slot_of i) Temporary] end.

  Inductive spills (r : valuation) : list (N * option name) -> heap -> Prop :=
  | spills_none : spills r [] variables
  | spills_more i a held cells h : fills r a held -> spills r cells h -> spills r ((i, a) :: cells) (Word (slot_of i) held :: header_of i ++ h).

  Lemma spills_later r q cells h : extends r q -> spills r cells h -> spills q cells h.
  Proof. induction 2; constructor; eauto using fills_later. Qed.

  Lemma spills_variables r cells h : spills r cells h -> Forall is_variable h.
  Proof. induction 1 as [|i]; [easy|]. pose proof (block_odd i). destruct i; repeat constructor; assumption. Qed.

  Lemma spills_absent r cells h i : spills r cells h -> existsb (has_index i) cells = false -> unused (block_of i) h.
  Proof.
    induction 1 as [|j ? ? ? ? _ _ IH]; [auto|]. intros [apart%N.eqb_neq absent]%Bool.orb_false_elim c offset member.
    assert (address_of c = slot_of j \/ In c h) as [->|] by (destruct j; simpl in member; intuition (subst; auto)); [|now apply IH].
    unfold slot_of, block_of. intros [=]. simpl in apart. lia.
  Qed.

  Lemma spills_take r st h i a cells : spills r (local_cells st) h -> take_local i st = Some (a, cells) ->
    exists held rest, Permutation h (Word (slot_of i) held :: header_of i ++ rest) /\ fills r a held /\ spills r cells rest /\ unused (block_of i) rest.
  Proof.
    unfold take_local. intros S H. follow H. invert H.
    enough (exists held rest, Permutation h (Word (slot_of i) held :: header_of i ++ rest) /\ fills r (snd p0) held /\ spills r cells rest)
      as (held & rest & ? & ? & ?) by eauto 7 using spills_absent.
    clear Heqb. revert cells Heqo. induction S as [|j b held ? h F S IH]; simpl; intros ? H; follow H; invert H.
    - apply N.eqb_eq in Heqb0. simpl in Heqb0. subst. eauto.
    - destruct (IH _ eq_refl) as (found & rest & ? & ? & ?). exists found, (Word (slot_of j) held :: header_of j ++ rest). split; [permute|]. auto using spills.
  Qed.

  Definition relates (r : valuation) (st : progress) (env : table value) (h memory : heap) : Prop :=
    valid r (memory ++ frozen) (glossed st) /\ binds slot_of r (bound st) env /\
    exists own, spills r (local_cells st) own /\ Permutation h (memory ++ own).

  Lemma binds_more r symbols env x b v : binds slot_of r symbols env -> match b with Named_as a => denotes r a v | Local i => v = slot_of i end ->
    binds slot_of r ((x, b) :: symbols) ((x, v) :: env).
  Proof. intros B ? y c. simpl. destruct (String.eqb y x); [intros [= <-]; eauto | apply B]. Qed.

  Lemma relates_later r q st env h memory g : relates r st env h memory -> extends r q -> valid q (memory ++ frozen) g ->
    relates q (knowing st g) env h memory.
  Proof. intros (_ & ? & own & ? & ?) ? ?. repeat split; try easy; simpl; try apply H3; eauto using binds_later, spills_later. Qed.

  Lemma relates_binding r st env h memory x a v : relates r st env h memory -> denotes r a v ->
    relates r (binding_to x (Named_as a) st) ((x, v) :: env) h memory.
  Proof. intros (? & ? & ?) ?. split; [easy|]. split; [now apply binds_more | easy]. Qed.

  Lemma naming r st env h memory e g a : relates r st env h memory -> defined env [e] -> named (bound st) (glossed st) e = Some (g, a) ->
    exists q, extends r q /\ relates q (knowing st g) env h memory /\ denotes q a (eval env e).
  Proof.
    intros R D H. eapply named_sound in H as (q & ? & ? & ?); [| apply R | apply extends_refl | apply R | eassumption]. eauto using relates_later.
  Qed.

  Lemma spot_sound r st env p s : binds slot_of r (bound st) env -> spot_of st p = Some s ->
    match s with In_variable i => locate env p = slot_of i | In_block a cell => exists v, denotes r a v /\ locate env p = shift v cell end.
  Proof. unfold spot_of. intros B H. follow H; invert H; edestruct B as (v & L & ?); try eassumption; simpl in *; rewrite L; eauto. Qed.

  (** The cell of a variable is the only one at its address. *)
  Lemma local_cell r st env h memory i a cells : relates r st env h memory -> orderly (memory ++ frozen) -> take_local i st = Some (a, cells) ->
    exists held own, fills r a held /\ spills r cells own /\ Permutation h (Word (slot_of i) held :: memory ++ header_of i ++ own) /\
      forall old, ~ In (Word (slot_of i) old) ((memory ++ header_of i ++ own) ++ frozen).
  Proof.
    intros (_ & _ & all & S & P) [O _] T. destruct (spills_take _ _ _ _ _ _ S T) as (held & own & ? & ? & ? & U). exists held, own.
    do 2 (split; [easy|]). split; [permute|]. intros old member. specialize (O (Word (slot_of i) old)). specialize (U (Word (slot_of i) old) 0%nat).
    simpl in O. rewrite block_odd in O. rewrite !in_app_iff in *. destruct i; simpl in member; intuition discriminate.
  Qed.

  Lemma local_taken r st env h memory i a cells old others : relates r st env h memory -> orderly (memory ++ frozen) ->
    take_local i st = Some (a, cells) -> Permutation h (Word (slot_of i) old :: others) ->
    exists own, spills r cells own /\ Permutation others (memory ++ header_of i ++ own).
  Proof.
    intros R O T Q. destruct (local_cell _ _ _ _ _ _ _ _ R O T) as (held & own & _ & ? & P & absent). exists own. split; [easy|].
    eapply only_word; [exact P | | exact Q]. intros c ? ->. apply (absent old). auto with datatypes.
  Qed.

  Notation exec := (exec [] (compiled m before vocabulary prototypes) frozen).

  Lemma exec_widened env h i rest P : exec env h (Then i rest) P -> exec env h (Then (widened i) rest) P.
  Proof.
    destruct i; try easy; intro X; invert X; [easy|]. apply exec_assign; [|cbn [eval]; now rewrite map_map].
    unfold defined. simpl. clear. induction fields; simpl; auto.
  Qed.

  Lemma quiet_sound r st env h memory i rest P later : quiet st i = Some later -> relates r st env h memory -> orderly (memory ++ frozen) ->
    exec env h (Then i rest) P -> exists q env' h', extends r q /\ relates q later env' h' memory /\ exec env' h' rest P.
  Proof.
    intros H R O X. pose proof R as (V & B & own & S & M). destruct i; try discriminate; cbn [quiet] in H; invert X.
    - follow H. invert H. edestruct naming as (q & ? & ? & ?); eauto 7 using relates_binding.
    - destruct (spot_of _ _) as [s|] eqn:T; [|discriminate]. apply (spot_sound _ _ _ _ _ B) in T. destruct s as [i|a cell].
      + follow H. invert H. edestruct local_cell as (held & ? & F & _ & Q & absent); [eassumption..|]. destruct (F _ eq_refl) as (u & -> & ?).
        match goal with L : In _ (h ++ frozen) |- _ => rewrite T, Q in L; destruct L as [[= <-]|[]%absent] end.
        exists r. eauto 6 using relates_binding with later.
      + destruct T as (u & A & T). match goal with L : In _ (h ++ frozen) |- _ => rewrite T, M in L end.
        assert (member : In (Word (shift u cell) (Some v)) (memory ++ frozen)).
        { pose proof (proj1 (Forall_forall _ _) (spills_variables _ _ _ S) (Word (shift u cell) (Some v))) as L. unfold is_variable in L. simpl in L.
          rewrite shift_word, (denotes_word _ _ _ A) in L. rewrite !in_app_iff in *. intuition discriminate. }
        destruct (proj2 O _ _ member) as [W once]. destruct (sign_of _ _) eqn:G; invert H.
        * apply sign_in, (contents_hold _ _ _ V) in G as (? & ? & <-%(denotes_once _ _ _ _ A) & ? & ->%once). exists r. eauto 6 using relates_binding with later.
        * destruct (valid_bumped _ _ _ v V W) as (q & E & V' & ?). exists q, ((x, v) :: env), h. split; [easy|]. split; [|easy].
          apply relates_binding; [|easy]. apply (relates_later _ _ _ _ _ _ _ R E). split; try apply V'.
          intros ? ? ? [[= <- <- <-]|]; [exists u, v; auto with later | now apply V'].
    - follow H. invert H. rewrite (spot_sound _ _ _ _ _ B Heqo) in *. edestruct local_taken as (rest' & ? & ?); [eassumption..|].
      edestruct naming as (q & ? & (? & ? & _) & ?); [eassumption..|]. do 3 eexists. split; [eassumption|]. split; [|eassumption]. do 2 (split; [easy|]).
      eexists. split; [constructor; eauto using fills_some, spills_later | permute].
    - destruct e; invert H. set (i := N.succ _).
      assert (absent : existsb (has_index i) (local_cells st) = false).
      { assert (L : (fold_right (fun c => N.max (fst c)) 0 (local_cells st) < i)%N) by lia. clearbody i. clear - L. induction (local_cells st); simpl in *; [easy|].
        rewrite IHl by lia. unfold has_index. destruct (N.eqb_spec (fst a) i); [lia | easy]. }
      exists r. do 2 eexists. split; [apply extends_refl|]. split; [|apply (H6 (block_of i))].
      + split; [easy|]. split; [now apply binds_more|]. eexists. split; [apply (spills_more _ _ _ None); [easy | eassumption]|].
        replace (header_of i) with [Header (slot_of i) Temporary] by (unfold header_of; destruct i eqn:?; [lia | easy]). unfold slot_of. simpl. permute.
      + intros c offset member E. pose proof (spills_absent _ _ _ _ S absent c offset). pose proof (proj1 O c) as W. rewrite E in W. simpl in W.
        rewrite block_odd in W. rewrite M, !in_app_iff in member. rewrite in_app_iff in W. intuition discriminate.
    - follow H. invert H. rewrite (spot_sound _ _ _ _ _ B Heqo) in *. destruct contents as [|old []]; try discriminate. cbn [words app] in *.
      edestruct local_taken with (old := old) (others := Header (slot_of (Npos p)) Temporary :: others) as (rest' & ? & Q); [eassumption.. | permute |].
      exists r, env, others. split; [apply extends_refl|]. split; [|easy]. do 2 (split; [easy|]). exists rest'. split; [easy|]. cbn [header_of app] in Q. permute.
    - invert H. exists r. eauto with later.
    - destruct (named _ _ _) as [[g a]|] eqn:N; [|discriminate]. edestruct naming with (e := Place root) as (q & E & R' & A); [eassumption | constructor | eassumption |].
      cbn [eval] in A. match goal with L : locate env root = _ |- _ => rewrite L in A end. pose proof (proj1 R') as V'. destruct (field_of _ _ _ _) eqn:G; invert H.
      + apply (field_of_sound _ _ _ _ _ _ _ _ V' A) in G as (? & u & [= <-] & ? & ?). replace u with v in * by congruence.
        exists q. eauto 6 using relates_binding.
      + destruct (valid_bumped _ _ _ v V') as (u & E' & V'' & ?).
        { apply denotes_word in A. apply (proj1 (forallb_forall _ _) A). right. eauto using nth_error_In. }
        exists u, ((x, v) :: env), h. split; [auto with later|]. split; [|easy]. apply relates_binding; [|easy].
        apply (relates_later r); [easy | auto with later |]. split; try apply V''; [intros ? ? ? [|]; [easy | now apply V'']|].
        intros ? ? ? ? [[= <- <- <- <-]|]; [exists fields, v; auto with later | now apply V''].
  Qed.

  (** * The effects *)

  Variables (target : destination) (others : heap) (returns : bool) (root : option name) (first_held : option value) (P : ending -> Prop).

  Definition goal : outcome (world m) -> Prop :=
    concludes m (fun v d => d = answer_for target v /\ (root <> None -> first_held = Some v)) (if returns then [slot_of 0] else []) frozen variables
      (fun v => hole target (Some v) ++ others) P.

  Notation wins := (wins m before target frozen others goal).

  Definition carries_on (r : valuation) (st : progress) (s : side) (code : statement) : Prop :=
    forall q env h memory, extends r q -> relates q st env h memory -> exec env h code P -> wins q s memory.

  Lemma target_sound r st env h memory y es where_to result cells old rest : relates r st env h memory -> orderly (memory ++ frozen) ->
    target_of st y es = Some where_to -> cells_after st where_to result = Some cells -> let outs := map (eval env) es in
    Permutation h (result_cells outs old ++ rest) ->
    lies r where_to y outs /\ exists mine own, Permutation rest (mine ++ own) /\ Forall is_variable own /\
      Permutation memory (in_memory where_to outs old ++ mine) /\
      forall q v, extends r q -> denotes q result v ->
        exists later, spills q cells later /\ Permutation (result_cells outs (Some v) ++ own) (in_memory where_to outs (Some v) ++ later).
  Proof.
    unfold target_of. intros R O T C Q. cbv zeta in *. pose proof R as (_ & B & own & S & M). pose proof (spills_variables _ _ _ S) as L. follow T; invert T.
    { invert C. split; [easy|]. exists memory, own. simpl in *. repeat split; [permute | easy.. |]. eauto using spills_later. }
    pose proof (spot_sound _ _ _ _ _ B Heqo) as A. cbn [map eval result_cells app] in *. destruct s as [i|a cell]; cbn [cells_after in_memory result_cells map app] in *.
    - follow C. invert C. rewrite A in *. edestruct local_taken as (left & S' & ?); [eassumption..|]. split; [split; [intros _ ->; discriminate | discriminate]|].
      exists memory, (header_of i ++ left). split; [assumption|]. split; [|split; [reflexivity|]].
      + exact (Forall_inv_tail (spills_variables _ _ _ (spills_more _ i None None _ _ ltac:(easy) S'))).
      + intros q v ? ?. eexists. split; [constructor; eauto using fills_some, spills_later | reflexivity].
    - invert C. destruct A as (u & A & E). rewrite E in *. split; [split; [intros _ ->; discriminate | intros ? ? [= <- <-]; eauto]|].
      destruct (in_memory_part [Word (shift u cell) old] memory own rest) as (mine & ? & ?); [| easy | simpl; permute |].
      { repeat constructor. simpl. rewrite shift_word. eauto using denotes_word. }
      exists mine, own. repeat split; eauto using spills_later.
  Qed.

  Lemma invoking_sound r st env h memory c f es rest later s :
    invoking vocabulary prototypes before limit (has_cell target) st c f es = Some (later, s) -> relates r st env h memory ->
    orderly (memory ++ frozen) -> exec env h (Then (Invoke f es) rest) P -> carries_on r later s rest -> wins r (Running c) memory.
  Proof.
    unfold invoking. intros H R O X K. follow H. invert H. pose proof R as (V & B & _).
    inversion X as [| | | | | | | | | | |? ? ? ? P' ? ? D _ C continue halt| | | | |]; [easy|]. subst.
    destruct (C _ Heqo) as (old & left & Q & begun & S). rewrite firstn_map, skipn_map in *.
    edestruct target_sound as (L & mine & own & ? & ? & ? & spilt); [eassumption..|].
    edestruct all_named_sound as (q & E & V' & F); [exact B | exact V | | eassumption |].
    { unfold defined in *. rewrite <- (firstn_skipn (length (passed_on p)) es), flat_map_app in D. now apply Forall_app in D. }
    apply (wins_earlier _ _ _ _ _ _ _ _ _ _ E). eapply (catching_up m before _ _ _ law stores_have_no_tree); [eassumption..|]. intros u E' V''.
    eapply (call_sound m before _ _ _ _ law stores_have_no_tree) with (inputs := map (eval env) (firstn (length (passed_on p)) es)) (P := P');
      [eassumption | eassumption | easy | auto with later | | exact begun | eauto using all_words | eassumption.. | simpl; eauto |].
    - split; [apply L|]. intros ? ? (? & ? & ?)%L. eauto 6 with later.
    - intros u' v changed after ? ? N ? ?. assert (extends r u') by auto with later. destruct (spilt u' v) as (own' & ? & ?); [easy..|].
      apply (K u' env after); auto. split; [easy|]. split; [eauto using binds_later|]. exists own'. split; [easy | permute].
  Qed.

  Lemma effect_sound r st env h memory c i rest later s :
    effect_of vocabulary prototypes before limit (has_cell target) st c i = Some (later, s) -> relates r st env h memory ->
    orderly (memory ++ frozen) -> exec env h (Then i rest) P -> carries_on r later s rest -> wins r (Running c) memory.
  Proof.
    intros H R O X K. pose proof R as (V & B & own & S & M). pose proof (spills_variables _ _ _ S) as L.
    assert (after : forall q g changed h', extends r q -> valid q (changed ++ frozen) g -> Permutation h' (changed ++ own) -> relates q (knowing st g) env h' changed).
    { intros. split; [easy|]. simpl. eauto 6 using binds_later, spills_later. }
    pose proof (helper_sound m before _ _ _ law stores_have_no_tree target frozen others goal) as helper.
    destruct i as [| |address e| |least most e|y [count|]|address [count|]| | | | |y array index]; try discriminate; [..| eapply invoking_sound; eassumption |]; cbn [effect_of] in H; invert X.
    - destruct (spot_of _ _) as [[|a cell]|] eqn:T; try discriminate. apply (spot_sound _ _ _ _ _ B) in T as (u & A & T). rewrite T in *.
      destruct (named _ _ _) as [[g b]|] eqn:N; [|discriminate]. opening H as [[]|] St; invert H.
      edestruct naming as (q & E & (V' & _) & ?); [eassumption..|].
      destruct (in_memory_part [Word (shift u cell) old] memory own others0) as (mine & ? & ?); [| easy | simpl; permute |].
      { repeat constructor. simpl. rewrite shift_word. eauto using denotes_word. }
      apply (wins_earlier _ _ _ _ _ _ _ _ _ _ E).
      eapply (storing_sound m before _ _ _ law stores_have_no_tree) with (base := u); [exact St | easy | auto with later | eassumption.. |].
      intros q' ? ?. eapply K; [auto with later | | eassumption]. apply after; [auto with later | easy | simpl; permute].
    - destruct (named _ _ _) as [[g b]|] eqn:N; [|discriminate]. edestruct naming as (q & E & (V' & _) & A); [eassumption..|].
      opening H as [[[[[g' x] []] xs] c']|] C; try discriminate. follow H. invert H. equate_names.
      apply (wins_earlier _ _ _ _ _ _ _ _ _ _ E), (helper _ _ _ _ _ _ _ _ _ _ C V'). intros u vs text w extra ? ? F D.
      rewrite (all_denote_once _ _ _ F [eval env e]) in * by auto with later. cbn [does] in D.
      destruct (_ && _) eqn:fit in D; destruct D as (w' & ? & ?); eexists; (split; [eassumption|]).
      + exists memory. split; [easy|]. eapply resumes_blind; [eassumption|]. eapply K; [auto with later | apply after; eauto with later | apply H9; lia].
      + exists Misfit. repeat split; [easy | apply H10; lia].
    - opening H as [[[[[g' x] []] xs] c']|] C; try discriminate. follow H. invert H. equate_names.
      apply (helper _ _ _ _ _ _ _ _ _ _ C V). intros u vs text w extra E V' F D. invert F. destruct D as (block & even & U & w' & ? & T).
      eexists. split; [eassumption|]. exists (Header (Address block 0) (Cells count) :: words (Address block 0) (repeat None count) ++ memory).
      split; [simpl; now rewrite <- app_assoc|]. destruct (valid_bumped _ _ _ (Address block 0) V' even) as (u' & ? & V'' & ?).
      eapply resumes_with; [eassumption..|]. eapply K; [auto with later | | apply (H6 block)].
      + apply relates_binding; [|easy]. apply after; [auto with later | apply (valid_forgetting _ _ _ _ V'') | simpl; permute].
      + intros cell offset member same. specialize (U cell offset). rewrite Forall_forall in L. specialize (L cell). unfold is_variable in L.
        rewrite same in L. simpl in L. rewrite M, !in_app_iff in member. rewrite !in_app_iff in U. intuition congruence.
    - destruct (spot_of _ _) as [[|a []]|] eqn:T; try discriminate. apply (spot_sound _ _ _ _ _ B) in T as (v & A & T). rewrite T, shift_zero in *. clear T.
      opening H as [[[[[g' x] []] xs] c']|] C; try discriminate. follow H. invert H. equate_names.
      destruct (in_memory_part (Header v (Cells count) :: words v contents) memory own others0) as (mine & ? & ?); [| easy | simpl; permute |].
      { apply denotes_word in A. auto using words_at_words. }
      apply (helper _ _ _ _ _ _ _ _ _ _ C V). intros u vs text w extra E V' F D. rewrite (all_denote_once _ _ _ F [v]) in * by auto with later.
      destruct (D contents (mine ++ extra)) as (w' & ? & ?); [easy | simpl in *; permute |]. eexists. split; [eassumption|]. exists mine. split; [easy|].
      eapply resumes_blind; [eassumption|]. eapply K; [easy | apply after; eauto using valid_forgetting | easy].
    - destruct (in_turn _ _ _) as [[g wanted]|] eqn:N; [|discriminate].
      edestruct all_named_sound as (q & E & V' & A); [exact B | exact V | | exact N |]; [assumption|].
      opening H as [[[[[g' x] []] xs] c']|] C; try discriminate. follow H. invert H.
      match goal with T : pairwise _ _ _ = true |- _ => apply (pairwise_map _ (fun a => a)) in T; [rewrite !map_id in T; subst xs | intros; now equate_names] end.
      assert (item : has_item (memory ++ frozen) (locate env array) (eval env index) v).
      { match goal with I : has_item _ _ _ _ |- _ => destruct I as (i & ? & member) end. exists i. split; [easy|].
        pose proof (proj1 (Forall_forall _ _) L (Word (shift (locate env array) (Datatypes.S i)) (Some v))) as apart. unfold is_variable in apart. cbn [address_of] in apart.
        rewrite shift_word, (denotes_word q (nth 1 wanted (Given 0))) in apart by (invert A; match goal with F : Forall2 _ _ _ |- _ => now invert F end).
        rewrite M in member. rewrite !in_app_iff in *. intuition discriminate. }
      apply (wins_earlier _ _ _ _ _ _ _ _ _ _ E), (helper _ _ _ _ _ _ _ _ _ _ C V'). intros u vs text w extra E' V'' F D.
      rewrite (all_denote_once _ _ _ F [eval env index; locate env array]) in * by auto with later. destruct item as (i & ? & member).
      destruct (D v) as (w' & ? & ?); [exists i; rewrite !in_app_iff in *; tauto|]. eexists. split; [eassumption|]. exists memory. split; [easy|].
      destruct (valid_bumped _ _ _ v V'' (proj1 (proj2 O _ _ member))) as (u' & ? & ? & ?).
      eapply resumes_with; [eassumption..|]. eapply K; [auto with later | | eassumption]. apply relates_binding; [|easy]. apply after; auto with later.
  Qed.

  Lemma returned_sound r memory g s a : returned vocabulary before limit (has_cell target) g s = Some a -> valid r (memory ++ frozen) g ->
    (forall q, extends r q -> wins q (Finished a) memory) -> wins r s memory.
  Proof.
    intros H V K. destruct s as [c|]; [|invert H; auto with later]. unfold returned in H. destruct (catch_up _ _ _ _ _ _ _) eqn:U.
    apply (catching_up m before _ _ _ law stores_have_no_tree _ _ _ _ _ _ _ _ _ _ _ U V). intros q E V' f w locals X.
    destruct (pending c0) as [|[] ?]; try discriminate. destruct (has_cell target) eqn:cell.
    - follow H. equate_names. destruct X as (_ & held & aim & F & T), (F _ H) as (v & -> & ?). exists (Returns (answer_for target v) w).
      split; [|now apply (K q)]. apply reaches_return. now apply aimed_answer.
    - destruct (read _ _ _ _) as [[]|] eqn:R; invert H. edestruct (reading m _ _ _ law) as (u & v & ? & _ & (_ & held & _ & _ & T) & ? & ?); [eassumption..|].
      exists (Returns (answer_for target v) w). split; [|apply (K u); auto with later]; destruct target; try easy. now apply reaches_return.
  Qed.

  Lemma selected memory v arms chosen : selects memory v arms chosen -> forall s, chosen = Some s -> exists t, In (t, s) arms /\ passes memory v t.
  Proof. induction 1; intros ? E; [easy | invert E; eauto with datatypes | destruct (IHselects _ E) as (? & ? & ?); eauto with datatypes]. Qed.

  Lemma follows_sound fuel : forall r st s code, follows vocabulary prototypes before limit (has_cell target) returns root fuel st s code = true ->
    fills r root first_held -> carries_on r st s code.
  Proof.
    induction fuel as [|fuel IH]; [easy|]. intros r0 st s code H kept r env h memory E0 R X. apply (fills_later _ _ _ _ E0) in kept. clear r0 E0.
    apply (wins_orderly m _ _ _ _ law). intro O. pose proof R as (V & B & own & S & M). pose proof (spills_variables _ _ _ S) as L.
    assert (next : forall st s code, follows vocabulary prototypes before limit (has_cell target) returns root fuel st s code = true -> carries_on r st s code) by auto.
    clear IH. destruct code as [i rest|condition yes no|subject arms unlisted otherwise| | |]; cbn [follows] in H; [..| invert X].
    - apply exec_widened in X. destruct (quiet _ _) eqn:Q.
      + edestruct quiet_sound as (q & ? & ? & E & ? & ?); [eassumption..|]. eapply wins_earlier; [exact E | eapply next; eassumption].
      + follow H. eapply effect_sound; eauto.
    - inversion X as [| | | | | | | | | | | |? ? ? ? ? ? D Y| | | |]; subst. clear X.
      destruct (is_unreachable yes) eqn:U1; [|destruct (is_unreachable no) eqn:U2].
      { eapply next; eauto with later. destruct (truth _); [destruct yes; try discriminate; invert Y | easy]. }
      { eapply next; eauto with later. destruct (truth _); [easy | destruct no; try discriminate; invert Y]. }
      destruct (named _ _ _) as [[g a]|] eqn:N; [|discriminate]. edestruct naming as (q & E & R' & A); [eassumption..|]. apply (wins_earlier _ _ _ _ _ _ _ _ _ _ E).
      destruct a as [n| |] eqn:shape; [eapply next; eauto; rewrite (denotes_once _ _ _ _ A (denotes_given _ n)) in Y; unfold truth in Y; simpl in Y; now destruct (n =? 0)|..].
      all: rewrite <- shape in *; clear shape; destruct s as [c|]; [|discriminate]; destruct (catch_up _ _ _ _ _ _ _) eqn:U;
        apply (catching_up m before _ _ _ law stores_have_no_tree _ _ _ _ _ _ _ _ _ _ _ U (proj1 R')); intros u ? V' f w locals X; follow H;
        edestruct (passing_sound m _ _ _ law) with (vs := [of_bool (truth (eval env condition))]) as (u' & ? & V'' & X' & T);
          [exact X | exact V' | | eassumption |]; [auto using truth_named with later|]; cbn [all_of map] in T; follow T; injection T as ->;
        assert (W : wins u' (Running (before_doing c0 ((if truth (eval env condition) then yes0 else no0) ++ l))) memory)
          by (destruct (truth _); (eapply next; [eassumption | auto with later | apply (relates_later r); eauto with later | eassumption]));
        destruct (W f w locals X') as (o & ? & ?); exists o; (split; [|easy]); eapply reaches_if; [eassumption | apply truth_of_datum | eassumption].
    - inversion X as [| | | | | | | | | | | | |? ? ? ? ? ? found ? selection among Y| | |]; subst. clear X.
      destruct (named _ _ _) as [[g a]|] eqn:N; [|discriminate]. edestruct naming with (e := Place subject) as (q & E & R' & A); [eassumption | constructor | eassumption |].
      apply (wins_earlier _ _ _ _ _ _ _ _ _ _ E). rewrite forallb_forall in H. cbn [eval] in A.
      assert (exists tests t, In (tests, match found with Some s => s | None => otherwise end) ((unlisted, otherwise) :: map (fun arm => ([fst arm], snd arm)) arms) /\
        In t tests /\ passes (h ++ frozen) (locate env subject) t) as (tests & t & member%H & listed & T).
      { destruct found as [arm|]; [|destruct (proj1 (Exists_exists _ _) (among eq_refl)) as (t & ? & ?); exists unlisted, t; simpl; auto].
        destruct (selected _ _ _ _ selection _ eq_refl) as (t & member & ?). exists [t], t. apply (in_map (fun arm => ([fst arm], snd arm))) in member. simpl. auto. }
      assert (possible : In t (filter (may_pass a) tests)).
      { apply filter_In. split; [easy|]. destruct a as [n| |]; try easy. rewrite (denotes_once _ _ _ _ A (denotes_given _ n)) in T. destruct t; simpl in *; [invert T; lia | now destruct T as [-> _] | now destruct T]. }
      destruct (filter _ _) as [|one more]; [easy|]. destruct s as [c|]; [|eapply next; eauto with later].
      destruct (catch_up _ _ _ _ _ _ _) eqn:U.
      apply (catch_up_sound m before _ _ _ law stores_have_no_tree _ _ _ _ _ _ _ _ _ _ _ _ U (proj1 R')).
      + intros ? ? [= <- <-]. exists (locate env subject), t. do 2 (split; [easy|]). destruct t; [easy| |easy]. split; [apply T|]. intros offset n tag%T.
        unfold tagged in *. rewrite Forall_forall in L. specialize (L (Word (shift (locate env subject) offset) (Some (Int n)))). unfold is_variable in L. simpl in L.
        rewrite shift_word, (denotes_word _ _ _ A) in L. rewrite M in tag. rewrite !in_app_iff in *. intuition discriminate.
      + intros u ? ?. eapply next; [eassumption | auto with later | apply (relates_later r); eauto with later | eassumption].
    - inversion X as [? ? ? done| | | | | | | | | | | | | | | |]; subst. destruct (returned _ _ _ _ _ _) as [a|] eqn:A; [|discriminate].
      apply (returned_sound _ _ _ _ _ A V). intros q E w v N T. exists v, memory, h. split; [eauto using denotes_word|].
      apply (fills_later _ _ _ _ E) in kept. apply (spills_later _ _ _ _ E) in S.
      destruct (local_cells st) as [|[[|] held] []]; try discriminate; conjuncts; invert S.
      + destruct returns, root; try discriminate. now repeat split.
      + destruct held; [|discriminate]. simpl in *. equate_names. destruct returns; [|discriminate].
        match goal with F : fills q (Some _) _, S : spills q [] _ |- _ => invert S; destruct (F _ eq_refl) as (? & -> & <-%(denotes_once _ _ _ _ N)) end.
        repeat split; try easy; [|simpl in *; permute]. destruct root; [|easy]. equate_names. now destruct (kept _ eq_refl) as (? & -> & <-%(denotes_once _ _ _ _ N)).
    - inversion X as [|? ? ? aborted| | | | | | | | | | | | | | |]; subst. destruct s as [c|]; [|discriminate].
      opening H as [[[[[g' x] []] xs] c']|] C; try discriminate.
      eapply (helper_sound m before _ _ _ law stores_have_no_tree); [exact C | easy |]. intros u vs text w extra _ _ _ (w' & ? & ?).
      eexists. split; [eassumption|]. now exists Aborted.
  Qed.
End Body.
