(** What follows from facts. Each value that is built has one symbol, so comparing two takes no search. *)
From Pika Require Export Knowledge.

Definition operator_dec (a b : operator) : {a = b} + {a <> b}.
Proof. decide equality. Defined.

Definition operation_dec (a b : operation) : {a = b} + {a <> b}.
Proof. decide equality; auto using operator_dec, string_dec. decide equality. Defined.

Fixpoint expr_dec (a b : expr) : {a = b} + {a <> b}.
Proof. decide equality; auto using operation_dec, list_eq_dec. decide equality; auto using Z.eq_dec, Nat.eq_dec, string_dec. Defined.

Section Facts.
  (** The results of the calls that are known to end. *)
  Variable call : string -> list value -> option value.

  Definition true_of (rho : valuation) (f : fact) : Prop :=
    match f with
    | Is a o operands => denote rho a = operate o (map (denote rho) operands)
    | Gives a callee arguments => call callee (map (denote rho) arguments) = Some (denote rho a)
    | Tested a outcome => decision (denote rho a) = Some outcome
    | Equals a b => denote rho a = denote rho b
    | Among a constructors => exists c values, denote rho a = Data c values /\ In c constructors
    | Made a parts => denote rho a = Struct (map (denote rho) parts) /\ whole (denote rho a) = true
    end.

  Definition valid (rho : valuation) (facts : knowledge) : Prop := forall key f, In f (about facts key) -> true_of rho f.

  Lemma valid_add rho facts f : valid rho facts -> true_of rho f -> valid rho (add facts f).
  Proof. intros ? ? key g [|[_ <-]]%filed_all; eauto. Qed.

  Lemma valid_added rho facts f : valid rho (add facts f) -> valid rho facts /\ true_of rho f.
  Proof. intro V. split; [intros key g ?; apply (V key) | apply (V (fst (keys f)))]; apply filed_all; simpl; auto. Qed.

  Lemma valid_nothing rho : valid rho nothing_known.
  Proof. intros ? ? []. Qed.

  Lemma valid_agree facts rho rho' : agree (top facts) rho rho' -> valid rho facts -> valid rho' facts.
  Proof.
    intros A V key f member. specialize (V key f member). apply within_bound in member.
    assert (same : agree (fact_atoms f) rho rho') by (apply (agree_below _ _ _ _ A); simpl; lia). clear member.
    destruct f; simpl in *; apply agree_cons in same as [-> same]; try rewrite (agree_map _ _ _ same); auto.
    now apply agree_cons in same as [-> _].
  Qed.

  Definition representative (facts : knowledge) (a : atom) : atom :=
    fold_left (fun a f => match f with Equals from to => if identical a from then to else a | _ => a end)
      (about facts 1) a.

  Lemma representative_same rho facts :
    valid rho facts -> forall a, denote rho (representative facts a) = denote rho a.
  Proof.
    unfold representative. intro V. generalize (V 1%positive). clear V.
    induction (about facts 1) as [|f fs IH]; intros V x; [reflexivity|].
    simpl. rewrite IH by (intros ? ?; apply V; now right). specialize (V f (or_introl eq_refl)).
    destruct f; auto. destruct (identical x a) eqn:?; identify; auto.
  Qed.

  Definition same (facts : knowledge) (a b : atom) : bool :=
    if identical a b then true else identical (representative facts a) (representative facts b).

  Lemma same_sound rho facts : valid rho facts -> forall a b, same facts a b = true -> denote rho a = denote rho b.
  Proof.
    unfold same. intros V a b H. follow H; identify; auto.
    now rewrite <- (representative_same _ _ V a), H, representative_same.
  Qed.

  Definition computed_as (facts : knowledge) (x : atom) : option (operation * list atom) :=
    first (fun f => match f with Is a o operands => if identical a x then Some (o, operands) else None | _ => None end)
      (about facts (subject_key x)).

  Lemma computed_as_sound rho facts x o operands : valid rho facts -> computed_as facts x = Some (o, operands) ->
    denote rho x = operate o (map (denote rho) operands).
  Proof. intros V (f & member%V & H)%first_in. follow H. invert H. now identify. Qed.

  Definition built_as (facts : knowledge) (x : atom) : option (string * list atom) :=
    first (fun f => match f with Is a (Make c) fields => if identical a x then Some (c, fields) else None | _ => None end)
      (about facts (subject_key x)).

  Lemma built_as_sound rho facts x c fields : valid rho facts -> built_as facts x = Some (c, fields) ->
    denote rho x = Data c (map (denote rho) fields).
  Proof. intros V (f & member%V & H)%first_in. follow H. invert H. now identify. Qed.

  (** A value that was opened keeps its symbol, though an equal one may have been built before. So data can have two. *)
  Fixpoint alike (depth : nat) (facts : knowledge) (a b : atom) : bool :=
    if same facts a b then true
    else match depth, built_as facts a, built_as facts b with
         | S less, Some (c, xs), Some (d, ys) => if String.eqb c d then pairwise (alike less facts) xs ys else false
         | _, _, _ => false
         end.

  Lemma alike_sound rho facts : valid rho facts -> forall depth a b, alike depth facts a b = true -> denote rho a = denote rho b.
  Proof.
    intros V depth. induction depth as [|less deeper]; simpl; intros a b H; follow H; eauto using same_sound. identify.
    erewrite (built_as_sound _ _ a), (built_as_sound _ _ b) by eassumption. f_equal. eapply pairwise_map; eassumption.
  Qed.

  (** The parts of a struct, by the names that they were given last. *)
  Definition made_of (facts : knowledge) (x : atom) : option (list atom) :=
    first (fun f => match f with Made a parts => if identical a x then Some parts else None | _ => None end) (rev (about facts (subject_key x))).

  Lemma made_of_sound rho facts x parts : valid rho facts -> made_of facts x = Some parts -> true_of rho (Made x parts).
  Proof. intros V (f & member%in_rev%V & H)%first_in. follow H. invert H. now identify. Qed.

  Definition excluded (facts : knowledge) (x : atom) (constructor : string) : bool :=
    existsb (fun f =>
      match f with
      | Is a (Make c) _ => if identical a x then negb (String.eqb c constructor) else false
      | Among a cs => if identical a x then negb (existsb (String.eqb constructor) cs) else false
      | _ => false
      end) (about facts (subject_key x)).

  Lemma excluded_sound rho facts x c values :
    valid rho facts -> excluded facts x c = true -> denote rho x <> Data c values.
  Proof.
    intros V (f & member%V & H)%existsb_exists E. follow H; identify; simpl in member; rewrite E in member.
    - invert member. now rewrite String.eqb_refl in H.
    - destruct member as (? & ? & [= <- <-] & ?). apply Bool.negb_true_iff, Bool.not_true_iff_false in H.
      apply H, existsb_exists. eauto using String.eqb_refl.
  Qed.

  Lemma excluded_unfailed rho facts x c : valid rho facts -> excluded facts x c = true -> denote rho x <> Failed.
  Proof.
    intros V (f & member%V & H)%existsb_exists E. follow H; identify; simpl in member; rewrite E in member; [easy|].
    now destruct member as (? & ? & ? & ?).
  Qed.

  Definition result_of (facts : knowledge) (callee : string) (arguments : list atom) : option atom :=
    first (fun f =>
      match f with
      | Gives a name others =>
          if pairwise identical others arguments then if String.eqb name callee then Some a else None else None
      | _ => None
      end) (about facts (operands_key arguments)).

  Lemma result_of_sound rho facts callee arguments a : valid rho facts -> result_of facts callee arguments = Some a ->
    call callee (map (denote rho) arguments) = Some (denote rho a).
  Proof. intros V (f & member%V & H)%first_in. follow H. invert H. now identify. Qed.

  Definition outcome_of (facts : knowledge) (x : atom) : option bool :=
    match x with
    | Number n => Some (truth (Int n))
    | _ =>
        first (fun f => match f with Tested a b => if identical a x then Some b else None | _ => None end)
          (about facts (subject_key x))
    end.

  Lemma outcome_of_sound rho facts x b : valid rho facts -> outcome_of facts x = Some b -> decision (denote rho x) = Some b.
  Proof.
    intros V H. destruct x; [|now invert H]. apply first_in in H as (f & member%V & H). follow H. invert H. now identify.
  Qed.

  Definition equate (facts : knowledge) (a b : atom) : fact :=
    let (a, b) := (representative facts a, representative facts b) in
    match a with Number _ => Equals b a | _ => Equals a b end.

  Lemma equate_sound rho facts a b : valid rho facts -> denote rho a = denote rho b -> true_of rho (equate facts a b).
  Proof.
    intros V. rewrite <- (representative_same _ _ V a), <- (representative_same _ _ V b). unfold equate.
    destruct (representative facts a); simpl; auto.
  Qed.

  (** Adds the outcome of a test, and what it says of the test's parts. *)
  Fixpoint learn (fuel : nat) (facts : knowledge) (x : atom) (outcome : bool) : knowledge :=
    let more := add facts (Tested x outcome) in
    match fuel, computed_as facts x, outcome with
    | S fuel, Some (Not, [a]), _ => learn fuel more a (negb outcome)
    | S fuel, Some (Binary And, [a; b]), true =>
        let more := learn fuel more a true in
        match outcome_of more b with Some _ => more | None => learn fuel more b true end
    | _, Some (Binary Equal, [a; b]), true => add more (equate facts a b)
    | _, _, _ => more
    end.

  Lemma decision_needing a v outcome : decision (needing a v) = Some outcome ->
    decision a = Some (truth a) /\ decision v = Some outcome.
  Proof. now destruct a. Qed.

  Lemma decision_bit b outcome : decision (Int (Z.b2z b)) = Some outcome -> b = outcome.
  Proof. now destruct b, outcome. Qed.

  Lemma equal_eq a b : equal a b = true -> a = b.
  Proof. destruct a, b; simpl; intro; try discriminate. now identify. Qed.

  Lemma learn_sound rho fuel : forall facts x outcome,
    valid rho facts -> decision (denote rho x) = Some outcome -> valid rho (learn fuel facts x outcome).
  Proof.
    induction fuel as [|fuel IH]; intros facts x outcome V T; cbn [learn];
      assert (more : valid rho (add facts (Tested x outcome))) by auto using valid_add;
      (destruct (computed_as facts x) as [[o operands]|] eqn:E; [|assumption]);
      rewrite (computed_as_sound _ _ _ _ _ V E) in T;
      repeat match goal with |- valid _ (match ?e with _ => _ end) => destruct e; try assumption end;
      cbn [operate map] in T; unfold binary, calculate in T; repeat apply decision_needing in T as [? T];
      apply decision_bit in T; conjuncts; auto using valid_add, equate_sound, equal_eq;
      repeat apply IH; auto; try congruence.
    now rewrite <- T, Bool.negb_involutive.
  Qed.

  (** * Naming the value of an expression *)

  (** More facts, which only define new symbols and so leave the meaning of [kept] alone. *)
  Definition extends (kept : list atom) (facts more : knowledge) : Prop :=
    (forall rho, valid rho more -> valid rho facts) /\
    forall rho, valid rho facts -> exists rho', agree kept rho rho' /\ valid rho' more.

  Lemma extends_refl kept facts : extends kept facts facts.
  Proof. split; [auto|]. intros rho ?. now exists rho. Qed.

  Lemma extends_trans kept a b c : extends kept a b -> extends kept b c -> extends kept a c.
  Proof.
    intros [? one] [? two]. split; [auto|]. intros rho (r1 & A1 & (r2 & A2 & ?)%two)%one.
    exists r2. split; [|assumption]. intros x ?. now rewrite A2, A1.
  Qed.

  Lemma extends_valid kept facts more rho : extends kept facts more -> valid rho more -> valid rho facts.
  Proof. intros [? _]. auto. Qed.

  Definition constant (o : operation) (operands : list atom) : option Z :=
    if forallb (fun a => match a with Number _ => true | _ => false end) operands
    then match operate o (map (denote (fun _ => Int 0)) operands) with Int n => Some n | _ => None end
    else None.

  Lemma constant_sound rho o operands n : constant o operands = Some n -> Int n = operate o (map (denote rho) operands).
  Proof.
    unfold constant. destruct (forallb _ _) eqn:all; [|discriminate]. rewrite forallb_forall in all.
    rewrite (map_ext_in _ (denote rho)) by (intros [] ?%all; easy). intro H. follow H. now invert H.
  Qed.

  Definition recalled (facts : knowledge) (o : operation) (operands : list atom) : option atom :=
    first (fun f =>
      match f with
      | Is a p others => if pairwise identical others operands then if operation_dec p o then Some a else None else None
      | _ => None
      end) (about facts (operands_key operands)).

  Definition selected (facts : knowledge) (o : operation) (operands : list atom) : option atom :=
    match o, operands with
    | Select, [test; yes; no] => do outcome <- outcome_of facts test; Some (if outcome then yes else no)
    | _, _ => None
    end.

  (** A choice that was named before its test was made keeps that name. *)
  Definition known (facts : knowledge) (o : operation) (operands : list atom) : option atom :=
    match constant o operands with
    | Some n => Some (Number n)
    | None => match recalled facts o operands with Some a => Some a | None => selected facts o operands end
    end.

  Lemma known_sound rho facts o operands a : valid rho facts -> known facts o operands = Some a ->
    denote rho a = operate o (map (denote rho) operands).
  Proof.
    unfold known. intros V H. destruct (constant _ _) eqn:C; [invert H; now apply constant_sound|].
    destruct (recalled _ _ _) eqn:R.
    - invert H. apply first_in in R as (f & member%V & H). follow H. invert H. now identify.
    - destruct o, operands as [|test [|yes [|no []]]]; try discriminate. cbn [selected] in H.
      destruct (outcome_of _ _) eqn:T; invert H. apply (outcome_of_sound _ _ _ _ V) in T. cbn [map operate].
      destruct (denote rho test); invert T; cbn [needing]; now destruct (truth _).
  Qed.

  Definition intern (kept : list atom) (facts : knowledge) (o : operation) (operands : list atom) : knowledge * atom :=
    match known facts o operands with
    | Some a => (facts, a)
    | None => let a := another (operands ++ kept ++ top facts) in (add facts (Is a o operands), a)
    end.

  Lemma intern_sound kept facts o operands more a : intern kept facts o operands = (more, a) ->
    extends kept facts more /\ forall rho, valid rho more -> denote rho a = operate o (map (denote rho) operands).
  Proof.
    unfold intern. destruct (known facts o operands) eqn:E; intros [= <- <-].
    - eauto using extends_refl, known_sound.
    - split; [split|].
      + now intros rho [? _]%valid_added.
      + intros rho V.
        destruct (another_any (operands ++ kept ++ top facts) (operate o (map (denote rho) operands)) rho)
          as (rho' & (same & (? & ?)%agree_app)%agree_app & new).
        exists rho'. split; [assumption|]. apply valid_add; [eauto using valid_agree|].
        unfold true_of. now rewrite new, (agree_map _ _ _ same).
      + now intros rho [_ ?]%valid_added.
  Qed.

  Definition thread (name : knowledge -> expr -> knowledge * atom) :=
    fix each (facts : knowledge) (es : list expr) : knowledge * list atom :=
      match es with
      | [] => (facts, [])
      | e :: es => let (facts, a) := name facts e in let (facts, atoms) := each facts es in (facts, a :: atoms)
      end.

  Fixpoint name_one (kept : list atom) (env : table atom) (facts : knowledge) (e : expr) : knowledge * atom :=
    match e with
    | Place p => (facts, resolve env p)
    | Op o operands => let (facts, atoms) := thread (name_one kept env) facts operands in intern kept facts o atoms
    end.

  Definition names_rightly kept env (e : expr) : Prop := forall facts more a, name_one kept env facts e = (more, a) ->
    extends kept facts more /\ forall rho, valid rho more -> denote rho a = eval (view rho env) e.

  Lemma thread_sound kept env es : Forall (names_rightly kept env) es ->
    forall facts more atoms, thread (name_one kept env) facts es = (more, atoms) ->
    extends kept facts more /\ forall rho, valid rho more -> map (denote rho) atoms = map (eval (view rho env)) es.
  Proof.
    induction 1 as [|e es one _ IH]; simpl; intros facts more atoms H.
    - invert H. auto using extends_refl.
    - destruct (name_one kept env facts e) as [f1 a] eqn:E1, (thread _ f1 es) as [f2 others] eqn:E2. invert H.
      destruct (one _ _ _ E1), (IH _ _ _ E2). split; [eauto using extends_trans|].
      intros rho V. simpl. f_equal; eauto using extends_valid.
  Qed.

  Lemma name_one_sound kept env : forall e, names_rightly kept env e.
  Proof.
    fix IH 1. intros [p|o operands] facts more a H; simpl in H.
    - invert H. split; [apply extends_refl | intros; apply denote_resolve].
    - assert (all : Forall (names_rightly kept env) operands).
      { clear H. induction operands; constructor; [apply IH | assumption]. }
      destruct (thread _ facts operands) as [f1 atoms] eqn:E.
      destruct (thread_sound _ _ _ all _ _ _ E) as [? parts], (intern_sound _ _ _ _ _ _ H) as [? whole].
      split; [eauto using extends_trans|]. intros rho V. simpl. rewrite whole, parts; eauto using extends_valid.
  Qed.

  Definition name_all (kept : list atom) (env : table atom) := thread (name_one kept env).

  Lemma name_all_sound kept env facts es more atoms : name_all kept env facts es = (more, atoms) ->
    extends kept facts more /\ forall rho, valid rho more -> map (denote rho) atoms = map (eval (view rho env)) es.
  Proof. apply thread_sound, Forall_forall. intros. apply name_one_sound. Qed.
End Facts.
