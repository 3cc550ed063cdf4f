(** The C functions of one procedure: its body, and those that only enter that. *)
From Pika Require Export Lowered.

Definition signs (count : nat) : list name := map (fun i => Sign (N.of_nat i)) (seq 0 count).

Definition plain_name (variables : table name) (e : expression) : option name :=
  match e with Var x => if is_ordinary x then lookup x variables else None | Num n => Some (Given n) | _ => None end.

Section Checker.
  Variables (vocabulary : table sense) (prototypes : table prototype) (before : table routine) (limit : nat).
  Variables (f : string) (p : prototype).

  Let all := signs (length (passed_on p)).
  Let passed := those (passed_on p) all.
  Let first := first_content (Given 0) (yields p) all.
  Let returns := Nat.eqb (cells_for (yields p)) 1.

  Definition body_follows (q : procedure) (r : routine) (with_cell : bool) : bool :=
    let st := Progress (Glossary [] [] [] (N.of_nat (length (passed_on p))))
      (combine (inputs q) (map Named_as all ++ if returns then [Local 0] else [])) (if returns then [(0%N, first)] else []) in
    let c := Cursor (combine (parameters_of r) (map Some passed)) (if with_cell then first else None) (body_of r) in
    forallb is_ordinary (parameters_of r) && (negb (is_kept (yields p)) || if first then true else false) &&
    follows vocabulary prototypes before limit with_cell returns (if is_kept (yields p) then first else None) limit st (Running c) (code q).

  Definition hands_over (parameters : list string) (es : list expression) : bool :=
    match all_of (plain_name (combine parameters passed)) es with Some xs => pairwise same_name xs passed | None => false end.

  Definition enters (r : routine) (with_cell : bool) : bool :=
    match with_cell, body_of r with
    | false, [Enter callee es] => String.eqb callee (body_name f) && hands_over (parameters_of r) es
    | true, [Set_ x e; Aim pointer y; Enter callee es] =>
        String.eqb x "#result" && String.eqb pointer "#cell" && String.eqb y "#result" && String.eqb callee (body_name f) &&
        hands_over (parameters_of r) es &&
        match plain_name (combine (parameters_of r) passed) e, first with Some a, Some b => same_name a b | Some _, None => true | _, _ => false end
    | _, _ => false
    end.

  Definition fills_cell (r : routine) : bool :=
    match parameters_of r, body_of r with
    | pointer :: parameters, [Set_ x (Num 0); Enter callee es] =>
        String.eqb pointer "#cell" && String.eqb x "#result" && String.eqb callee (body_name f) && hands_over parameters es
    | _, _ => false
    end.

  Definition delegates (r : routine) : bool :=
    match body_of r with
    | [Call x callee es; Return (Var y)] =>
        String.eqb y x && negb (has_tree before callee) && stands_for vocabulary before callee f p && hands_over (parameters_of r) es
    | _ => false
    end.

  Definition lowers (q : procedure) : bool :=
    let wherever name (good : routine -> bool) := match lookup name before with Some r => good r | None => true end in
    match written p with
    | Elsewhere => true
    | Delegated => wherever f delegates
    | Whole => wherever f (fun r => body_follows q r false)
    | Member cell =>
        match lookup (body_name f) before with Some r => body_follows q r cell | None => false end &&
        wherever f (fun r => enters r cell) && wherever (filler_name f) fills_cell
    end.
End Checker.

Lemma signs_any (values : list value) : forallb is_word values = true ->
  exists r, Forall2 (denotes r) (signs (length values)) values /\ forall s, (N.of_nat (length values) <= s)%N -> r s = None.
Proof.
  intro W. exists (fun s => nth_error values (N.to_nat s)). split; [|intros; apply nth_error_None; lia].
  enough (forall front, Forall2 (denotes (fun s => nth_error (front ++ values) (N.to_nat s))) (map (fun i => Sign (N.of_nat i)) (seq (length front) (length values))) values)
    as H by exact (H []).
  induction values as [|v values IH]; intro front; simpl in *; conjuncts; constructor.
  - constructor; [|easy]. now rewrite Nnat.Nat2N.id, nth_error_app2, Nat.sub_diag.
  - specialize (IH ltac:(easy) (front ++ [v])). now rewrite <- app_assoc, app_length, Nat.add_1_r in IH.
Qed.

Lemma lookup_combine {A B} (R : A -> B -> Prop) xs ys : Forall2 R xs ys -> forall keys x a, lookup x (combine keys xs) = Some a ->
  exists b, R a b /\ forall more, lookup x (combine keys ys ++ more) = Some b.
Proof. induction 1; intros [|key keys] z a; simpl; try easy. destruct (String.eqb z key); [intros [= <-]|]; eauto. Qed.

Lemma related_maps {A B C D} (R : A -> B -> Prop) (S : C -> D -> Prop) g h xs ys :
  Forall2 R xs ys -> (forall a b, R a b -> S (g a) (h b)) -> Forall2 S (map g xs) (map h ys).
Proof. induction 1; simpl; auto. Qed.

Section Entries.
  Variables (m : machine) (before : table routine) (vocabulary : table sense) (prototypes : table prototype).
  Variables (procedures : table procedure) (outside : behaviour) (limit : nat).
  Hypothesis law : speaks m procedures outside vocabulary.
  Hypothesis stores_have_no_tree : lookup "* =" before = None.

  Variables (f : string) (p : prototype) (values : list value) (old : option value) (frozen rest : heap) (base : N) (P : ending -> Prop).
  Let outs := if Nat.eqb (cells_for (yields p)) 1 then [slot_of base 0] else [].
  Let does := attains m outs frozen rest P.
  Let arguments := map datum_of (those (passed_on p) values).

  Hypothesis count : length values = length (passed_on p).
  Hypothesis are_words : forallb is_word values = true.
  Hypothesis begun : begins p values old.
  Hypothesis above : forall i, unused (block_of base i) (rest ++ frozen).

  Lemma answers_weaken (A B : value -> datum -> Prop) variables others o : (forall v d, A v d -> B v d) ->
    concludes m A outs frozen variables others P o -> concludes m B outs frozen variables others P o.
  Proof. destruct o as [d w|]; [|easy]. intros ? (v & changed & after & ? & ? & ?). exists v, changed, after. auto. Qed.

  Lemma first_filled r xs held : Forall2 (denotes r) xs values -> begins p values held -> fills r (first_content (Given 0) (yields p) xs) held.
  Proof.
    intros F%(first_content_related _ (yields p)) B a E. rewrite E in F. destruct (first_content (Int 0) _ _) eqn:G; [|easy]. eauto.
  Qed.

  Lemma body_sound q r cell name : body_follows vocabulary prototypes before limit p q r cell = true ->
    exec [] (compiled m before vocabulary prototypes) frozen (combine (inputs q) (values ++ outs)) (result_cells outs old ++ rest) (code q) P ->
    by_entering m before p values old does name r cell.
  Proof.
    unfold body_follows. rewrite <- count. intros [[ordinary root]%andb_prop H]%andb_prop X target held locals <- aim B w memory variables others R L S.
    destruct (signs_any _ are_words) as (v0 & F & free). pose proof (first_filled _ _ _ F begun) as first.
    eapply (follows_sound m before _ _ _ _ _ law stores_have_no_tree frozen variables base L) with (others := others) (first_held := old) (P := P) (r := v0) in H.
    - edestruct (fun R => H v0 _ _ memory (extends_refl v0) R X) with (g := name) (w := w) (locals := Statements.locals (entered name r arguments locals)) as (o & ? & G).
      + split; [now split|]. split.
        * intros x b found. eapply (lookup_combine (fun b v => match b with Named_as a => denotes v0 a v | Local i => v = slot_of base i end)) in found as (v & ? & E).
          { exists v. rewrite <- (E []), app_nil_r. now split. }
          apply Forall2_app; [rewrite <- (map_id values) at 2; now apply (related_maps _ _ _ _ _ _ F) | subst outs; destruct (Nat.eqb _ _); auto].
        * subst outs. destruct (Nat.eqb _ _); (eexists; split; [repeat constructor; eassumption | simpl; permute]).
      + split; cbn [assigned delivered Statements.locals entered].
        * intros x a found. eapply (lookup_combine (fun a s => exists b v, a = Some b /\ s = Holds (datum_of v) /\ denotes v0 b v)) in found as (s & (? & v & [= <-] & -> & ?) & E).
          { exists v. unfold content. now rewrite E. }
          unfold arguments. rewrite map_map. apply (related_maps _ _ _ _ _ _ (those_related _ _ _ F _)). eauto.
        * exists held. split; [|split; [|easy]].
          { clear - ordinary aim. generalize (map Holds arguments). induction (parameters_of r); intros [|]; simpl in *; conjuncts; auto using aimed_more. }
          destruct (has_cell target); [auto using first_filled | easy].
      + exists o. split; [easy|]. revert G. apply answers_weaken. intros v d [? K]. split; [easy|]. intro kept. apply K. rewrite kept in *.
        now destruct (first_content _ _ _).
    - intros i c offset ?. apply above, in_or_app. left. rewrite R. auto with datatypes.
    - now destruct (is_kept _).
  Qed.

  Lemma plain_name_sound r xs parameters locals more w e a : Forall2 (denotes r) xs values ->
    (forall x, is_ordinary x = true -> lookup x locals = lookup x (combine parameters (map Holds arguments) ++ more)) ->
    plain_name (combine parameters (those (passed_on p) xs)) e = Some a -> exists v, value_of m w (content locals) e = Some (datum_of v) /\ denotes r a v.
  Proof.
    intros F L H. destruct e; try discriminate; simpl in *; [follow H | invert H; exists (Int n); auto with later].
    eapply (lookup_combine (fun a s => exists v, s = Holds (datum_of v) /\ denotes r a v)) in H as (s & (v & -> & ?) & E).
    - exists v. unfold content. now rewrite L, E.
    - unfold arguments. rewrite map_map, <- (map_id (those _ xs)). apply (related_maps _ _ _ _ _ _ (those_related _ _ _ F _)). eauto.
  Qed.

  Lemma hands_over_sound parameters es locals w : hands_over p parameters es = true ->
    (forall x, is_ordinary x = true -> lookup x locals = lookup x (combine parameters (map Holds arguments) ++ [])) ->
    all_of (value_of m w (content locals)) es = Some arguments.
  Proof.
    unfold hands_over. rewrite <- count. intros H L. destruct (signs_any _ are_words) as (r & F & _). follow H. equate_names.
    pose proof (fun e a => plain_name_sound r _ parameters locals [] w e a F L) as one. apply (those_related _ _ _) with (wanted := passed_on p) in F.
    clear L. unfold arguments in *. revert Heqo one. generalize (plain_name (combine parameters (those (passed_on p) (signs (length values))))). intros g all one.
    revert es all. induction F as [|a v ? ? A _ IH]; intros [|e es] all; simpl in *; follow all; invert all; [easy|].
    edestruct one as (u & -> & <-%(denotes_once _ _ _ _ A)); [eassumption|]. now rewrite IH.
  Qed.

  Lemma ordinary_apart {A} x (s t : A) more : is_ordinary x = true ->
    lookup x (("#cell", s) :: ("#result", t) :: more) = lookup x more /\ lookup x (("#result", t) :: ("#cell", s) :: more) = lookup x more.
  Proof. intros [E%Bool.negb_true_iff F%Bool.negb_true_iff]%andb_prop. cbn [lookup]. now rewrite E, F. Qed.

  Lemma enters_sound r body cell : lookup f before = Some r -> lookup (body_name f) before = Some body -> enters f p r cell = true ->
    by_entering m before p values old does (body_name f) body cell -> by_value m before p values old does f.
  Proof.
    unfold enters. intros found inner H E w memory variables others R L S. set (own := combine (parameters_of r) (map Holds arguments) ++ []).
    assert (done : forall locals target held, has_cell target = cell -> aimed target held locals -> (cell = true -> begins p values held) ->
      (forall v, hole target v = []) -> (forall v, answer_for target v = datum_of v) ->
      (forall o, reaches m before (entered (body_name f) body arguments locals) w o -> reaches m before (entered f r arguments []) w o) ->
      exists o, ends_in m before f arguments w o /\
        concludes m (fun v d => (yields p <> Nothing -> d = datum_of v) /\ (is_kept (yields p) = true -> old = Some v)) outs frozen variables (fun _ => others) P o).
    { intros locals target held C A B none same K. destruct (E _ _ _ C A B w memory variables others R L) as (o & ? & G); [now rewrite none|].
      exists o. split; [eauto using ends_inside|]. destruct o as [d later|]; [|easy]. destruct G as (v & changed & after & G). rewrite none, same in G. exists v, changed, after. intuition. }
    unfold entered at 2 in done. follow H; equate_names.
    - destruct (plain_name _ _) as [a|] eqn:N; [|discriminate]. rewrite <- count in *. destruct (signs_any _ are_words) as (v0 & F & _).
      destruct (plain_name_sound v0 _ _ own [] w _ _ F ltac:(easy) N) as (v & V & A).
      apply (done (("#cell", Points "#result") :: ("#result", Holds (datum_of v)) :: own) To_variable (Some v)); try reflexivity.
      + split; [easy|]. exists (datum_of v). split; [easy | congruence].
      + intros _ u first. apply (first_content_related _ (yields p)) in F. rewrite first in F. destruct (first_content (Given 0) _ _); [|easy].
        equate_names. f_equal. eauto using denotes_once.
      + intros o ?. eapply reaches_set, reaches_goes; [exact V | reflexivity |]. eapply reaches_enter; [|eassumption..].
        eapply hands_over_sound; [eassumption|]. intros. now apply ordinary_apart.
    - apply (done own To_caller None); try easy. intro o. eapply reaches_enter; eauto using hands_over_sound.
  Qed.

  Lemma fills_cell_sound r body : lookup (filler_name f) before = Some r -> lookup (body_name f) before = Some body -> fills_cell f p r = true ->
    by_entering m before p values old does (body_name f) body true -> by_filling m before f p values does.
  Proof.
    unfold fills_cell. intros found inner H E a held B w memory variables others R L S. follow H. equate_names.
    destruct (E (To_cell a (Number 0)) held (("#result", Holds (Number 0)) :: ("#cell", Holds (datum_of a)) :: combine l (map Holds arguments) ++ [])
      eq_refl (conj eq_refl eq_refl) (fun _ => B) w memory variables others R L S) as (o & ? & G).
    exists o. split; [|revert G; now apply answers_weaken]. eapply ends_inside; [eassumption|]. unfold entered. rewrite Heql, Heql0.
    eapply reaches_set, reaches_enter; [reflexivity | | eassumption..]. eapply hands_over_sound; [eassumption|]. intros. now apply ordinary_apart.
  Qed.

  Lemma performed callee : has_tree before callee = false -> stands_for vocabulary before callee f p = true ->
    runs procedures outside f (values ++ outs) frozen (result_cells outs old ++ rest) P -> by_value m before p values old does callee.
  Proof.
    unfold stands_for. intros none H X w memory variables others R L S. rewrite none in H. follow H. equate_names.
    match goal with H : pairwise _ _ _ = true |- _ => apply (pairwise_map _ (fun x => x) Bool.eqb_prop) in H; rewrite !map_id in H; subst end.
    edestruct (calls_perform _ _ _ _ law _ _ _ _ Heqo values outs old frozen rest P) as (o & ? & G); try eassumption.
    1, 2: subst outs; destruct (yields p); repeat constructor; exists (block_of base 0); auto using block_odd.
    exists o. split; [apply ends_outside; [unfold has_tree in none; now destruct (lookup callee before) | easy]|].
    revert G. apply answers_weaken. intros v d G. split; [|now destruct (is_kept _)]. intro. apply G. subst outs. now destruct (yields p).
  Qed.

  Theorem lowers_sound q : lowers vocabulary prototypes before limit f p q = true ->
    runs procedures outside f (values ++ outs) frozen (result_cells outs old ++ rest) P ->
    (written p <> Elsewhere ->
      exec [] (compiled m before vocabulary prototypes) frozen (combine (inputs q) (values ++ outs)) (result_cells outs old ++ rest) (code q) P) ->
    serves m before vocabulary f p values old does.
  Proof.
    unfold lowers. intros H X Y.
    assert (member : forall cell, is_member p cell = true ->
      exists r, lookup (body_name f) before = Some r /\ by_entering m before p values old does (body_name f) r cell).
    { unfold is_member. intros cell M. follow M. apply Bool.eqb_prop in M as ->. conjuncts. destruct (lookup (body_name f) _); [|easy].
      eexists. split; [easy|]. eapply body_sound; [eassumption | now apply Y]. }
    split; [|exact member|].
    - intros callee C. destruct (has_tree before callee) eqn:T; [|now apply performed]. unfold stands_for in C. rewrite T in C. equate_names.
      unfold has_tree in T. destruct (lookup f before) as [r|] eqn:found; [|easy]. unfold is_member in member. destruct (written p) as [| | |cell]; [easy|..].
      + unfold delegates in H. follow H. equate_names. intros w memory variables others R L S.
        edestruct (performed callee) as (o & C & G); [now apply Bool.negb_true_iff | eassumption..|]. exists o. split; [|easy].
        eapply ends_inside; [eassumption|]. unfold entered. rewrite Heql. eapply reaches_call; [eauto using hands_over_sound | exact C |].
        destruct o; [|easy]. apply reaches_return. unfold content. simpl. now rewrite String.eqb_refl.
      + intros w memory variables others R L S.
        destruct (body_sound _ _ _ f H (Y ltac:(easy)) To_caller None [] eq_refl I ltac:(easy) w memory variables others R L S) as (o & ? & G).
        exists o. split; [eauto using ends_inside|]. revert G. apply answers_weaken. intuition.
      + conjuncts. destruct (member cell (Bool.eqb_reflx cell)) as (body & ? & ?). eapply enters_sound; eassumption.
    - intros M T. destruct (member _ M) as (body & ? & ?). unfold is_member, has_tree in *. follow M. follow T. conjuncts. eapply fills_cell_sound; eassumption.
  Qed.
End Entries.
