(** One step of a C function on symbols, and that it agrees with the step on values. *)
From Coq Require Export Lia.
From Pika Require Export Statements.

Ltac invert H := inversion H; subst; clear H.
Ltac follow H := repeat match type of H with match ?x with _ => _ end = _ => destruct x eqn:?; try discriminate H end.
Ltac conjuncts := repeat match goal with H : _ && _ = true |- _ => apply andb_prop in H; destruct H end.
Notation "a &&& b" := (if a then b else false) (at level 40, left associativity, only parsing).

Inductive atom := Symbol (s : Z) | Known (n : Z).

(** The terms that have been computed since the last effect, the outcomes of tests, and the next symbol. Symbols count down. *)
Record knowledge := Knowledge { computed : list (term Z * Z); tested : list (Z * bool); unused : Z }.

Definition same_arithmetic (a b : arithmetic) : bool :=
  match a, b with Below, Below | Same, Same | Difference, Difference => true | _, _ => false end.

Fixpoint same_term (s t : term Z) : bool :=
  match s, t with
  | Var x, Var y | Num x, Num y => x =? y
  | Constant x, Constant y => String.eqb x y
  | Both a b, Both c d => same_term a c &&& same_term b d
  | Apply x a, Apply y b => same_term a b &&& String.eqb x y
  | Compute o a b, Compute q c d => same_arithmetic o q &&& same_term a c &&& same_term b d
  | Choose a b c, Choose d e f => same_term a d &&& same_term b e &&& same_term c f
  | _, _ => false
  end.

Lemma same_term_eq s : forall t, same_term s t = true -> s = t.
Proof.
  induction s; intros [] H; simpl in H; try discriminate; follow H;
    repeat match goal with H : (if _ then _ else _) = true |- _ => follow H end;
    f_equal; auto; try (now apply Z.eqb_eq); try (now apply String.eqb_eq). now destruct o, o0.
Qed.

Fixpoint substitute (variables : table (slot atom)) (e : expression) : option (term Z) :=
  match e with
  | Var x => try a <- content variables x; Some match a with Symbol s => Var s | Known n => Num n end
  | Num n => Some (Num n)
  | Constant name => Some (Constant name)
  | Both a b => try s <- substitute variables a; try t <- substitute variables b; Some (Both s t)
  | Apply name a => try s <- substitute variables a; Some (Apply name s)
  | Compute o a b => try s <- substitute variables a; try t <- substitute variables b; Some (Compute o s t)
  | Choose c a b =>
      try r <- substitute variables c; try s <- substitute variables a; try t <- substitute variables b; Some (Choose r s t)
  end.

Definition symbol_of (k : knowledge) (t : term Z) : option Z := option_map snd (find (fun e => same_term t (fst e)) (computed k)).
Definition outcome_of (k : knowledge) (s : Z) : option bool := option_map snd (find (fun e => s =? fst e) (tested k)).

Fixpoint decide (k : knowledge) (t : term Z) : option bool :=
  match (try s <- symbol_of k t; outcome_of k s) with
  | Some b => Some b
  | None =>
      match t with
      | Var s => outcome_of k s
      | Num n => truth_of (Number n)
      | Compute Same (Num m) (Num n) => Some (m =? n)
      | Choose test yes no => try b <- decide k test; if b then decide k yes else decide k no
      | _ => None
      end
  end.

(** Whether the terms are the same, but that the second has names for some parts. *)
Fixpoint resembles (k : knowledge) (t key : term Z) : bool :=
  same_term t key ||
  match t, key with
  | _, Var s => match symbol_of k t with Some found => found =? s | None => false end
  | _, Num n => match decide k t with Some b => Z.b2z b =? n | None => false end
  | Both a b, Both c d => resembles k a c &&& resembles k b d
  | Apply x a, Apply y b => String.eqb x y &&& resembles k a b
  | Compute o a b, Compute q c d => same_arithmetic o q &&& resembles k a c &&& resembles k b d
  | Choose a b c, Choose d e f => resembles k a d &&& resembles k b e &&& resembles k c f
  | _, _ => false
  end.

Fixpoint total (e : expression) : bool :=
  match e with Var _ | Num _ | Constant _ => true | Compute _ a b => total a && total b | _ => false end.

Definition fresh (k : knowledge) (terms : list (term Z * Z)) : knowledge := Knowledge terms (tested k) (unused k - 1).
Definition assume (k : knowledge) (s : Z) (b : bool) : knowledge := Knowledge (computed k) ((s, b) :: tested k) (unused k).

(** Only the function that [leads] is known not to fault. The other may compute what that has computed, or what is total. *)
Definition name (leads : bool) (variables : table (slot atom)) (k : knowledge) (e : expression) : option (knowledge * atom) :=
  match e with
  | Var x => try a <- content variables x; Some (k, a)
  | Num n => Some (k, Known n)
  | _ =>
      try t <- substitute variables e;
      match symbol_of k t, decide k t with
      | Some s, _ => Some (k, Symbol s)
      | None, Some b => Some (k, Known (Z.b2z b))
      | None, None =>
          if leads || total e then Some (fresh k ((t, unused k) :: computed k), Symbol (unused k))
          else try (_, s) <- find (fun e => resembles k t (fst e)) (computed k); Some (k, Symbol s)
      end
  end.

Fixpoint name_all leads variables (k : knowledge) (es : list expression) : option (knowledge * list atom) :=
  match es with
  | [] => Some (k, [])
  | e :: others =>
      try (next, a) <- name leads variables k e; try (last, atoms) <- name_all leads variables next others; Some (last, a :: atoms)
  end.

Definition symbolic_step leads routines (k : knowledge) (f : frame atom) : option (knowledge * effect atom) :=
  match ahead f with
  | [] => None
  | c :: rest =>
      try (next, atoms) <- name_all leads (locals f) k (operands c);
      try e <- perform routines c atoms (Frame (home f) (locals f) rest (stack f)); Some (next, e)
  end.

(** A test of a negation is a test of its operand, so that both functions come to name the same term. *)
Fixpoint positive (test : expression) (yes no : list command) : command :=
  match test with Choose operand (Num 0) (Num 1) => positive operand no yes | _ => If test yes no end.

Definition normal {A} (f : frame A) : frame A :=
  match ahead f with If test yes no :: rest => Frame (home f) (locals f) (positive test yes no :: rest) (stack f) | _ => f end.

Definition settled (k : knowledge) (a : atom) : atom :=
  match a with Symbol s => match outcome_of k s with Some b => Known (Z.b2z b) | None => a end | _ => a end.

Definition valuation : Type := Z -> option datum.
Definition denotes (r : valuation) (a : atom) (v : datum) : Prop := match a with Symbol s => r s = Some v | Known n => v = Number n end.
Definition extends (r q : valuation) : Prop := forall s v, r s = Some v -> q s = Some v.

Definition fills (r : valuation) (a : slot atom) (v : slot datum) : Prop :=
  match a, v with Holds a, Holds v => denotes r a v | Points x, Points y => x = y | _, _ => False end.

Definition describes (r : valuation) (symbols : table (slot atom)) (values : table (slot datum)) : Prop :=
  forall x a, lookup x symbols = Some a -> exists v, lookup x values = Some v /\ fills r a v.

(** The symbols describe the newest frames of an explicit stack, and [base] is all that lies below those. *)
Definition frames : Type := list (table (slot datum)).

Inductive stacked (base : frames) (r : valuation) : list (table (slot atom)) -> frames -> Prop :=
| stacked_base : stacked base r [] base
| stacked_top a b others rest : describes r a b -> stacked base r others rest -> stacked base r (a :: others) (b :: rest).

Definition agrees (base : frames) (r : valuation) (s : frame atom) (f : frame datum) : Prop :=
  home s = home f /\ ahead s = ahead f /\ describes r (locals s) (locals f) /\ stacked base r (stack s) (stack f).

Definition mirrors (base : frames) (r : valuation) (s : effect atom) (e : effect datum) : Prop :=
  match s, e with
  | Goes a, Goes b => agrees base r a b
  | Tests a y n, Tests v y' n' => denotes r a v /\ agrees base r y y' /\ agrees base r n n'
  | Calls x g atoms a, Calls y h values b => x = y /\ g = h /\ Forall2 (denotes r) atoms values /\ agrees base r a b
  | Yields a, Yields v => denotes r a v
  | _, _ => False
  end.

Lemma extends_refl r : extends r r.
Proof. now intros ?. Qed.

Lemma extends_trans r q u : extends r q -> extends q u -> extends r u.
Proof. unfold extends. auto. Qed.

Lemma denotes_later r q a v : extends r q -> denotes r a v -> denotes q a v.
Proof. destruct a; simpl; auto. Qed.

Lemma all_denote_later r q atoms values : extends r q -> Forall2 (denotes r) atoms values -> Forall2 (denotes q) atoms values.
Proof. induction 2; eauto using denotes_later. Qed.

Lemma describes_later r q a b : extends r q -> describes r a b -> describes q a b.
Proof. intros E D x s L. destruct (D x s L) as (v & ? & ?). exists v. split; [easy|]. destruct s, v; simpl in *; eauto using denotes_later. Qed.

Lemma stacked_later base r q a b : extends r q -> stacked base r a b -> stacked base q a b.
Proof. induction 2; constructor; eauto using describes_later. Qed.

Lemma agrees_later {base} r q s f : extends r q -> agrees base r s f -> agrees base q s f.
Proof. intros ? (? & ? & ? & ?). repeat split; eauto using describes_later, stacked_later. Qed.

Lemma describes_more r a b x s v : describes r a b -> fills r s v -> describes r ((x, s) :: a) ((x, v) :: b).
Proof. intros D F y t. simpl. destruct (String.eqb y x); [intros [= <-]; eauto | apply D]. Qed.

Lemma agrees_assign {base} r s f x a v : agrees base r s f -> fills r a v -> agrees base r (assign x a s) (assign x v f).
Proof. intros (? & ? & ? & ?) ?. repeat split; simpl; auto using describes_more. Qed.

Lemma agrees_entered r g body atoms values a b :
  Forall2 (denotes r) atoms values -> describes r a b -> agrees [] r (entered g body atoms a) (entered g body values b).
Proof.
  intros F D. repeat split; [|constructor]. simpl. generalize (parameters_of body). induction F; intros [|]; simpl; auto using describes_more.
Qed.

Lemma content_described r a b x s : describes r a b -> content a x = Some s -> exists v, content b x = Some v /\ denotes r s v.
Proof.
  unfold content. intros D H. follow H. invert H. edestruct D as ([] & -> & ?); [eassumption | eauto | easy].
Qed.

Lemma lookup_only {A} wanted x (a b : table A) :
  lookup x (only wanted a ++ b) = match (if wanted x then lookup x a else None) with None => lookup x b | found => found end.
Proof.
  induction a as [|[y v] a IH]; simpl; [now destruct (wanted x)|]. destruct (String.eqb_spec x y) as [<-|N%String.eqb_neq].
  - destruct (wanted x); simpl; [now rewrite String.eqb_refl | exact IH].
  - destruct (wanted y); simpl; now rewrite ?N.
Qed.

Lemma describes_only r wanted a b : describes r a b -> describes r (only wanted a) (only wanted b).
Proof.
  intros D x s. rewrite <- (app_nil_r (only wanted a)), <- (app_nil_r (only wanted b)), !lookup_only. destruct (wanted x); [|easy].
  destruct (lookup x a) eqn:L; [|easy]. intros [= <-]. destruct (D _ _ L) as (v & -> & ?). eauto.
Qed.

Lemma describes_popped r a b c d : describes r a b -> describes r c d ->
  describes r (only in_frame a ++ only outside_frame c) (only in_frame b ++ only outside_frame d).
Proof.
  intros D E x s. rewrite !lookup_only. destruct (in_frame x) eqn:I; [|now apply describes_only].
  destruct (lookup x a) eqn:L; [intros [= <-]; destruct (D _ _ L) as (v & -> & ?); eauto|].
  rewrite <- (app_nil_r (only _ c)), lookup_only. unfold outside_frame. now rewrite I.
Qed.

Lemma perform_mirrors {base} r routines c atoms values s f e :
  Forall2 (denotes r) atoms values -> agrees base r s f -> perform routines c atoms s = Some e ->
  exists real, perform routines c values f = Some real /\ mirrors base r e real.
Proof.
  intros F A H. pose proof A as (Hh & Ha & D & K).
  destruct c; cbn [perform] in *; rewrite <- ?Hh, <- ?Ha; follow H; invert H;
    try match goal with L : lookup _ (locals s) = Some _ |- _ => destruct (D _ _ L) as (v & -> & ?) end;
    repeat match goal with F : Forall2 _ (_ :: _) _ |- _ => invert F | F : Forall2 _ [] _ |- _ => invert F end;
    try (eexists; split; [reflexivity|]; cbn [mirrors]; try (now apply agrees_assign);
         now repeat split; cbn [locals stack]; auto using describes_only, stacked_top).
  - eexists. split; [reflexivity|]. destruct s0, v; simpl in *; try easy; subst; auto 6 using agrees_assign.
  - eexists. split; [reflexivity|]. cbn [mirrors]. repeat split; [now apply (agrees_entered r callee) | easy].
  - invert K. eexists. split; [reflexivity|]. repeat split; [now apply describes_popped | easy].
Qed.

Lemma truth_boolean b : truth_of (boolean b) = Some b.
Proof. now destruct b. Qed.

Lemma boolean_truth v b : truth_of v = Some b -> v = boolean b.
Proof. unfold truth_of. intro H. follow H; now invert H. Qed.

Section Soundness.
  Variable p : platform.

  Record models (r : valuation) (w : world p) (k : knowledge) : Prop := {
    computed_hold : forall t s, In (t, s) (computed k) -> exists v, value_of p w r t = Some v /\ r s = Some v;
    tested_hold : forall s b, In (s, b) (tested k) -> r s = Some (boolean b);
    unused_free : forall s, s <= unused k -> r s = None }.

  Lemma value_later r q w t : extends r q -> forall v, value_of p w r t = Some v -> value_of p w q t = Some v.
  Proof.
    intro E. induction t; simpl; intros v H; auto; follow H; erewrite ?IHt, ?IHt1 by reflexivity;
      try match goal with T : truth_of _ = _ |- _ => rewrite T end; auto; now erewrite IHt2 by reflexivity.
  Qed.

  Lemma substitute_sound r w a b e : describes r a b -> forall t, substitute a e = Some t ->
    value_of p w (content b) e = value_of p w r t /\ (total e = true -> value_of p w r t <> None).
  Proof.
    intro D. induction e; simpl; intros t H; follow H; invert H; simpl;
      repeat match goal with IH : forall t, Some _ = Some t -> _ |- _ => destruct (IH _ eq_refl) as [-> ?]; clear IH end; try easy.
    - edestruct content_described as (v & -> & ?); [eassumption..|]. destruct a0; simpl in *; split; congruence.
    - split; [easy|]. intros [? ?]%andb_prop. destruct (value_of p w r t0), (value_of p w r t1); auto; easy.
  Qed.

  Lemma symbol_sound r w k t s : models r w k -> symbol_of k t = Some s -> exists v, value_of p w r t = Some v /\ r s = Some v.
  Proof.
    unfold symbol_of. intros M H. destruct (find _ _) as [[u ?]|] eqn:F; invert H.
    apply find_some in F as [? ->%same_term_eq]. now apply M.
  Qed.

  Lemma outcome_sound r w k s b : models r w k -> outcome_of k s = Some b -> r s = Some (boolean b).
  Proof.
    unfold outcome_of. intros M H. destruct (find _ _) as [[u ?]|] eqn:F; invert H.
    apply find_some in F as [? ->%Z.eqb_eq]. now apply M.
  Qed.

  Lemma settled_sound r w k a v : models r w k -> denotes r a v -> denotes r (settled k a) v.
  Proof.
    intros M D. destruct a; simpl in *; [|easy]. destruct (outcome_of k s) eqn:O; [|easy].
    rewrite (outcome_sound _ _ _ _ _ M O) in D. now invert D.
  Qed.

  Lemma decide_sound r w k t : models r w k -> forall b, decide k t = Some b -> value_of p w r t = Some (boolean b).
  Proof.
    intro M.
    assert (known : forall t b, (try s <- symbol_of k t; outcome_of k s) = Some b -> value_of p w r t = Some (boolean b)).
    { intros u b H. follow H. edestruct symbol_sound as (v & -> & <-); eauto using outcome_sound. }
    induction t; intros b H; cbn [decide] in H;
      match type of H with match ?x with _ => _ end = _ => destruct x eqn:K; [invert H; now apply known | clear K] end; try discriminate.
    - simpl. eauto using outcome_sound.
    - simpl. f_equal. now apply boolean_truth.
    - follow H. now invert H.
    - follow H; simpl; rewrite (IHt1 _ eq_refl), truth_boolean; auto.
  Qed.

  Lemma resembles_sound r w k t : models r w k -> forall key, resembles k t key = true -> value_of p w r t = value_of p w r key.
  Proof.
    intro M. induction t; intros key H; cbn [resembles] in H; apply Bool.orb_prop in H as [<-%same_term_eq|H]; try reflexivity;
      destruct key; try discriminate; follow H; repeat match goal with H : (if _ then _ else _) = true |- _ => follow H end;
      try (apply Z.eqb_eq in H as <-; first [now eapply decide_sound; eauto | edestruct symbol_sound as (v & -> & <-); [eassumption.. | reflexivity]]);
      simpl; erewrite ?IHt, ?IHt1, ?IHt2, ?IHt3 by eassumption; try reflexivity.
    - now apply String.eqb_eq in Heqb as ->.
    - now destruct o, o0.
  Qed.

  Definition with_value (r : valuation) (k : knowledge) (v : datum) : valuation := fun s => if s =? unused k then Some v else r s.

  Lemma with_value_extends r w k v : models r w k -> extends r (with_value r k v).
  Proof. intros M s u H. unfold with_value. destruct (Z.eqb_spec s (unused k)); [|easy]. rewrite (unused_free _ _ _ M) in H by lia. easy. Qed.

  Lemma with_value_new r k v : with_value r k v (unused k) = Some v.
  Proof. unfold with_value. now rewrite Z.eqb_refl. Qed.

  Lemma models_fresh r w later k v terms : models r w k ->
    (forall t s, In (t, s) terms -> exists u, value_of p later (with_value r k v) t = Some u /\ with_value r k v s = Some u) ->
    models (with_value r k v) later (fresh k terms).
  Proof.
    intros M T. split; simpl; [exact T | |].
    - intros. eapply with_value_extends; [eassumption | now apply M].
    - intros s ?. unfold with_value. destruct (Z.eqb_spec s (unused k)); [lia | apply M; lia].
  Qed.

  Lemma models_assume r w k s b : models r w k -> r s = Some (boolean b) -> models r w (assume k s b).
  Proof. intros M ?. split; simpl; try apply M. intros ? ? [[= <- <-]|]; [easy | now apply M]. Qed.

  Lemma name_sound leads r w k a b e next s : models r w k -> describes r a b -> name leads a k e = Some (next, s) ->
    (leads = true -> value_of p w (content b) e <> None) ->
    exists q v, extends r q /\ models q w next /\ value_of p w (content b) e = Some v /\ denotes q s v.
  Proof.
    intros M D H L.
    assert (general : forall t, substitute a e = Some t ->
      match symbol_of k t, decide k t with
      | Some s, _ => Some (k, Symbol s)
      | None, Some b => Some (k, Known (Z.b2z b))
      | None, None =>
          if leads || total e then Some (fresh k ((t, unused k) :: computed k), Symbol (unused k))
          else try (_, s) <- find (fun e => resembles k t (fst e)) (computed k); Some (k, Symbol s)
      end = Some (next, s) -> exists q v, extends r q /\ models q w next /\ value_of p w (content b) e = Some v /\ denotes q s v).
    { clear H. intros t S H. destruct (substitute_sound r w _ _ _ D _ S) as [E T]. rewrite E in *. follow H; invert H.
      - edestruct symbol_sound as (v & ? & ?); [eassumption..|]. exists r, v. auto using extends_refl.
      - exists r, (boolean b0). simpl. eauto 6 using extends_refl, decide_sound.
      - destruct (value_of p w r t) as [v|] eqn:V; [|exfalso; destruct leads; [now apply L | now apply T]].
        pose proof (with_value_extends r w k v M) as X. exists (with_value r k v), v. simpl. split; [easy|]. split; [|auto using with_value_new].
        eapply models_fresh; [eassumption|]. intros ? ? [[= <- <-]|(u & ? & ?)%(computed_hold _ _ _ M)]; eauto using value_later, with_value_new.
      - match goal with F : find _ _ = _ |- _ => apply find_some in F as [(v & ? & ?)%(computed_hold _ _ _ M) ->%(resembles_sound _ _ _ _ M)] end.
        exists r, v. auto using extends_refl. }
    destruct e; cbn [name] in H; try (destruct (substitute a _) eqn:S in H; [exact (general _ S H) | discriminate]); clear general.
    - follow H. invert H. edestruct content_described as (v & ? & ?); [eassumption..|]. exists r, v. auto using extends_refl.
    - invert H. exists r, (Number n). simpl. auto using extends_refl.
  Qed.

  Lemma name_all_sound leads w a b es : forall r k next atoms, models r w k -> describes r a b ->
    name_all leads a k es = Some (next, atoms) -> (leads = true -> all_of (value_of p w (content b)) es <> None) ->
    exists q values, extends r q /\ models q w next /\ all_of (value_of p w (content b)) es = Some values /\ Forall2 (denotes q) atoms values.
  Proof.
    induction es as [|e es IH]; simpl; intros r k next atoms M D H L; follow H; invert H; [exists r, []; auto using extends_refl|].
    edestruct (name_sound leads r w k a b e) as (q & v & ? & ? & V & ?); [eassumption.. | intros ?%L E; now rewrite E in * |].
    rewrite V in *. edestruct (IH q) as (u & values & ? & ? & -> & ?); [eauto using describes_later.. | intros ?%L E; now rewrite E in * |].
    exists u, (v :: values). eauto 7 using extends_trans, denotes_later.
  Qed.

  Lemma symbolic_step_sound {base} leads routines r w k s f next e : models r w k -> agrees base r s f ->
    symbolic_step leads routines k s = Some (next, e) -> (leads = true -> step p routines f w <> None) ->
    exists q real, extends r q /\ models q w next /\ step p routines f w = Some real /\ mirrors base q e real.
  Proof.
    unfold symbolic_step, step. intros M (Hh & <- & D & K) H L. follow H. invert H.
    edestruct name_all_sound as (q & values & ? & ? & -> & ?); [eassumption.. | intros ?%L E; now rewrite E in * |].
    edestruct (@perform_mirrors base q) with (f := Frame (home f) (locals f) l (stack f)) as (real & ? & ?); [eassumption | | eassumption | eauto 7].
    repeat split; simpl; eauto using describes_later, stacked_later.
  Qed.

  Lemma agrees_normal {base} r s f : agrees base r s f -> agrees base r (normal s) (normal f).
  Proof. intros A. pose proof A as (? & E & ? & ?). unfold normal. rewrite <- E. now destruct (ahead s) as [|[]]. Qed.

  Lemma run_normal routines steps f w : run_for p routines steps (normal f) w = run_for p routines steps f w.
  Proof.
    destruct f as [g variables [|[] rest] pushed]; try reflexivity. destruct steps; [reflexivity|]. unfold normal. cbn [ahead home locals stack].
    revert yes no. induction test; intros yes no; try reflexivity. cbn [positive].
    destruct test2 as [|[]| | | | |]; try reflexivity. destruct test3 as [|[|[]|]| | | | |]; try reflexivity.
    rewrite IHtest1. simpl. unfold step. simpl. destruct (value_of p w (content variables) test1); [|easy]. now destruct (truth_of d) as [[]|].
  Qed.
End Soundness.
