(** What the C of a procedure is known to do, in each way that it can be called, and that such a call matches an [Invoke]. *)
From Pika Require Export Frames.

(** The first step of [follow]. *)
Tactic Notation "opening" hyp(H) "as" simple_intropattern(cases) ident(E) :=
  match type of H with match ?x with _ => _ end = _ => destruct x as cases eqn:E end.

Lemma aimed_answer target v locals : has_cell target = true -> aimed target (Some v) locals -> content locals "#result" = Some (answer_for target v).
Proof. destruct target; [easy | intros _ (_ & ? & -> & E); now rewrite (E v) | now intros _ []]. Qed.

Section Calls.
  Variables (m : machine) (before : table routine) (vocabulary : table sense) (prototypes : table prototype).

  (** A way to call: how it ends, a cell that it is lent for its result and gives back, and what it returns. *)
  Definition way : Type := (world m -> outcome (world m) -> Prop) -> heap -> (value -> heap) -> (value -> datum -> Prop) -> Prop.

  Definition attains (outs : list value) (frozen h : heap) (P : ending -> Prop) : way := fun ends lent given answers =>
    forall w memory variables others,
      Permutation h (memory ++ variables) -> Forall is_variable variables -> stands m w frozen (memory ++ lent ++ others) ->
      exists o, ends w o /\ concludes m answers outs frozen variables (fun v => given v ++ others) P o.

  Definition begins (p : prototype) (inputs : list value) (held : option value) : Prop :=
    forall v, first_content (Int 0) (yields p) inputs = Some v -> held = Some v.

  Section Serving.
    Variables (f : string) (p : prototype) (inputs : list value) (old : option value) (does : way).
    Let arguments := map datum_of (those (passed_on p) inputs).
    Let keeps (v : value) := is_kept (yields p) = true -> old = Some v.

    Definition by_value (callee : string) : Prop :=
      does (ends_in m before callee arguments) [] (fun _ => []) (fun v d => (yields p <> Nothing -> d = datum_of v) /\ keeps v).

    Definition by_entering (name : string) (r : routine) (cell : bool) : Prop :=
      forall target held locals, has_cell target = cell -> aimed target held locals -> (cell = true -> begins p inputs held) ->
        does (reaches m before (entered name r arguments locals)) (hole target held) (fun v => hole target (Some v))
          (fun v d => d = answer_for target v /\ keeps v).

    Definition by_filling : Prop := forall a held, begins p inputs held ->
      does (ends_in m before (filler_name f) (datum_of a :: arguments)) [Word a held] (fun v => [Word a (Some v)]) (fun _ _ => True).

    Record serves : Prop := {
      for_value : forall callee, stands_for vocabulary before callee f p = true -> by_value callee;
      for_entering : forall cell, is_member p cell = true -> exists r, lookup (body_name f) before = Some r /\ by_entering (body_name f) r cell;
      for_filling : is_member p true = true -> has_tree before (filler_name f) = true -> by_filling }.
  End Serving.

  (** What stands behind the name of a procedure. *)
  Definition compiled : behaviour := fun f arguments frozen h P => forall p, lookup f prototypes = Some p ->
    let inputs := firstn (length (passed_on p)) arguments in
    let outs := skipn (length (passed_on p)) arguments in
    exists old rest, Permutation h (result_cells outs old ++ rest) /\ begins p inputs old /\
      (forallb is_word inputs = true -> serves f p inputs old (attains outs frozen rest P)).

  Lemma those_related {A B} (R : A -> B -> Prop) xs ys : Forall2 R xs ys -> forall wanted, Forall2 R (those wanted xs) (those wanted ys).
  Proof. induction 1; intros [|[] wanted]; simpl; auto. Qed.

  Lemma first_content_related r y xs vs : Forall2 (denotes r) xs vs ->
    match first_content (Given 0) y xs, first_content (Int 0) y vs with Some a, Some v => denotes r a v | None, None => True | _, _ => False end.
  Proof. intro F. destruct y as [| |i]; [constructor.. |]. revert i. simpl. induction F; intros [|i]; simpl; auto. apply IHF. Qed.

  Variables (procedures : table procedure) (outside : behaviour) (limit : nat).
  Hypothesis law : speaks m procedures outside vocabulary.
  Hypothesis stores_have_no_tree : lookup "* =" before = None.
  Variables (target : destination) (frozen others : heap) (goal : outcome (world m) -> Prop).

  Notation wins := (wins m before target frozen others goal).
  Notation placed := (placed m target frozen others).

  Definition in_memory (where_to : option spot) (outs : list value) (held : option value) : heap :=
    match where_to with Some (In_block _ _) => result_cells outs held | _ => [] end.

  Definition lies (r : valuation) (where_to : option spot) (y : yield) (outs : list value) : Prop :=
    (where_to <> None -> y <> Nothing) /\
    forall a cell, where_to = Some (In_block a cell) -> exists base, denotes r a base /\ outs = [shift base cell].

  Lemma call_sound r g c memory f p xs inputs where_to outs old rest mine variables P g1 how g2 later :
    manner_of vocabulary before (has_cell target) g c f p xs where_to = Some (g1, how) ->
    after_call vocabulary before limit (has_cell target) (bumped (forgetting g1)) c p where_to how (Sign (next g1)) = Some (g2, later) ->
    valid r (memory ++ frozen) g -> Forall2 (denotes r) xs inputs -> lies r where_to (yields p) outs -> begins p inputs old ->
    serves f p inputs old (attains outs frozen rest P) ->
    Permutation rest (mine ++ variables) -> Forall is_variable variables -> Permutation memory (in_memory where_to outs old ++ mine) ->
    (forall e w, stops e -> stopped m w e -> P e -> goal (Stops w)) ->
    (forall q v changed after, extends r q -> (forall any, valid q any g2) -> denotes q (Sign (next g1)) v ->
       Permutation after (result_cells outs (Some v) ++ changed ++ variables) -> P (Returned after) ->
       wins q later (in_memory where_to outs (Some v) ++ changed)) ->
    wins r (Running c) memory.
  Proof.
    intros M A V F [typed spot] B S R L C halt K home w locals X.
    assert (fresh : forall q v, valid q (memory ++ frozen) g1 -> is_word v = true ->
      exists u, extends q u /\ (forall any, valid u any (bumped (forgetting g1))) /\ denotes u (Sign (next g1)) v).
    { intros q v ? W. destruct (valid_bumped _ _ _ v H W) as (u & ? & ? & ?). exists u. split; [easy|]. split; [|easy].
      intro. now apply (valid_forgetting _ (memory ++ frozen) _ (bumped g1)). }
    assert (passes : forall q g0 es, extends r q -> valid q (memory ++ frozen) g0 -> passing vocabulary g0 c es (those (passed_on p) xs) = Some g1 ->
      exists u, extends r u /\ valid u (memory ++ frozen) g1 /\ placed u c memory w locals /\
        all_of (value_of m w (content locals)) es = Some (map datum_of (those (passed_on p) inputs))).
    { intros q g0 es E ? H0. eapply (passing_sound m _ _ _ law) with (r := q) in H0 as (u & ? & ? & ? & ?);
        [exists u; split; eauto with later | eapply placed_later; eassumption | easy | apply those_related; auto with later]. }
    assert (at_cell : forall a cell address g0, where_to = Some (In_block a cell) -> locating vocabulary g c address a cell = Some g0 ->
      exists q out, outs = [out] /\ extends r q /\ valid q (memory ++ frozen) g0 /\ value_of m w (content locals) address = Some (datum_of out)).
    { intros a cell address g0 E H0. destruct (spot _ _ E) as (base & ? & ->). subst.
      eapply (locating_sound m _ _ _ law) with (old := old) in H0 as (q & ? & ? & _ & ?); [eauto 7 | eassumption.. | rewrite C; now left]. }
    assert (by_value : forall x callee es rest, stands_for vocabulary before callee f p = true -> how = By_value x (before_doing c rest) ->
      passing vocabulary g c es (those (passed_on p) xs) = Some g1 -> finishes m before goal home locals (Call x callee es :: rest) w).
    { intros x callee es more N -> H0. destruct (passes r _ _ (extends_refl r) V H0) as (q & E & V' & X' & O).
      apply (calling m before _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ X' O). intros extra T.
      destruct (for_value _ _ _ _ _ S _ N w mine variables (in_memory where_to outs old ++ extra) R L) as (o & ? & D); [eapply law; [exact T | simpl; permute]|].
      exists o. split; [easy|]. destruct o as [d w'|]; [|destruct D as (? & ? & ? & ?); eauto].
      destruct D as (v & changed & after & W & [typed' kept] & T' & ? & ?). destruct (fresh _ _ V' W) as (u & E' & V'' & D).
      exists (in_memory where_to outs old ++ changed). split; [eapply law; [exact T' | simpl; permute]|]. cbn [after_call] in A.
      destruct where_to as [[i|a cell]|]; (destruct (assigning _ _ _) as [c1|] eqn:As; [|discriminate]).
      - invert A. rewrite typed' by now apply typed. eapply resumes_with; [exact E' | exact As | easy |]. eapply K; eauto with later.
      - rewrite typed' by now apply typed. eapply resumes_with; [exact E' | exact As | easy |]. destruct (String.eqb x "").
        + follow A. invert A. rewrite (kept eq_refl). eapply K; eauto with later.
        + opening A as [[]|] St; invert A. destruct (spot _ _ eq_refl) as (base & ? & ->).
          eapply (storing_sound m before _ _ _ law stores_have_no_tree) with (base := base); [exact St | easy | auto with later | exact D | simpl; reflexivity |].
          intros u' ? ?. eapply K; eauto with later.
      - invert A. eapply resumes_blind; [exact As|]. eapply wins_earlier; [exact E' | eapply K; eauto with later]. }
    unfold manner_of in M. destruct (pending c) as [|[x address| | |x callee es| | | |callee es| | | | | |] more]; try discriminate.
    - follow M. invert M. equate_names. edestruct at_cell as (q & out & -> & E & ? & Y); [reflexivity | eassumption |].
      destruct X as (D & held & aim & fill & T). cbn [after_call] in A. follow A. invert A.
      edestruct (passing_sound m _ _ _ law To_caller frozen (hole target held ++ others) q) with (locals := ("#cell", Holds (datum_of out)) :: locals)
        (vs := those (passed_on p) inputs) as (u & ? & V' & _ & O); [| eassumption | apply those_related | eassumption |]; [| eauto with later |].
      { split; [apply describes_more; [eauto using describes_later | easy] | exists None; now repeat split; eauto]. }
      destruct (fill _ eq_refl) as (own & -> & ?). edestruct (for_entering _ _ _ _ _ S true) as (body & found & enters); [assumption|].
      pose proof (aimed_answer target _ _ ltac:(assumption) aim) as answer.
      edestruct (enters (To_cell out (answer_for target own)) old (("#cell", Holds (datum_of out)) :: locals) eq_refl (conj eq_refl answer) (fun _ => B)
        w mine variables (hole target (Some own) ++ others) R L) as (o & ? & Z); [eapply law; [exact T | simpl in *; permute]|].
      exists o. split; [eapply reaches_set, reaches_enter; eauto|].
      destruct o as [d w'|]; [|destruct Z as (? & ? & ? & ?); eauto]. destruct Z as (v & changed & after & W & [-> _] & T' & ? & ?).
      destruct (fresh _ _ V' W) as (u' & ? & ? & ?). eapply (K u' v changed after); eauto with later. eapply law; [exact T' | simpl; permute].
    - destruct (String.eqb callee _) eqn:N; [destruct es as [|address es]; [|destruct where_to as [[|a cell]|]]|];
        try solve [follow M; injection M as -> <-; eauto].
      follow M. invert M. equate_names. edestruct at_cell as (q & out & -> & E & ? & Y); [reflexivity | eassumption |].
      edestruct (passes q) as (u & ? & V' & X' & O); [eassumption..|]. cbn [after_call] in A. follow A. invert A.
      eapply calling; [exact X' | simpl; now rewrite Y, O |]. intros extra T.
      destruct (for_filling _ _ _ _ _ S ltac:(easy) ltac:(easy) out old B w mine variables extra R L) as (o & ? & Z); [eapply law; [exact T | simpl in *; permute]|].
      exists o. split; [easy|]. destruct o as [d w'|]; [|destruct Z as (? & ? & ? & ?); eauto]. destruct Z as (v & changed & after & W & _ & T' & ? & ?).
      destruct (fresh _ _ V' W) as (u' & E' & ? & ?). exists (Word out (Some v) :: changed). split; [eapply law; [exact T' | simpl; permute]|].
      eapply resumes_blind; [eassumption|]. eapply wins_earlier; [exact E' | eapply K; eauto with later].
    - assert (plain : forall held, in_memory where_to outs held = []) by now destruct where_to as [[]|]. rewrite plain in C.
      destruct (_ && _) eqn:N in M; [|now destruct where_to as [[]|]]. destruct (passing _ _ _ _ _) as [g0|] eqn:H0; [|now destruct where_to as [[]|]].
      assert (g0 = g1 /\ how = Entering) as [-> ->] by (follow M; now invert M). invert A. equate_names.
      destruct (passes r _ _ (extends_refl r) V H0) as (u & ? & V' & (D & held & aim & fill & T) & O).
      edestruct (for_entering _ _ _ _ _ S) as (body & found & enters); [eassumption|].
      edestruct (enters target held locals eq_refl aim) with (w := w) (others := others) as (o & ? & Z); [| exact R | exact L | eapply law; [exact T | simpl in *; permute] |].
      { intros cell v first. pose proof (first_content_related _ (yields p) _ _ F) as G. rewrite first, cell in *.
        destruct (first_content (Given 0) _ _); [|easy]. destruct (delivered c); [|easy]. simpl in *. equate_names.
        destruct (fill _ eq_refl) as (v' & -> & G'). f_equal. apply (denotes_once _ _ _ _ G'). auto with later. }
      exists o. split; [eapply reaches_enter; eauto|].
      destruct o as [d w'|]; [|destruct Z as (? & ? & ? & ?); eauto]. destruct Z as (v & changed & after & W & [-> _] & T' & ? & ?).
      destruct (fresh _ _ V' W) as (u' & ? & ? & ?). eapply (K u' v changed after); eauto with later. now rewrite plain.
  Qed.
End Calls.
