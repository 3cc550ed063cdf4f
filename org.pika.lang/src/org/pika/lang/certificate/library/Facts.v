(** Symbolic values. Each compound value has one symbol, so comparing two takes no search. *)
From Pika Require Export Separation.

Inductive atom := Symbol (index : N) (offset : nat) | Number (n : Z).

Definition valuation : Type := N -> value.

Definition denote (rho : valuation) (a : atom) : value :=
  match a with Symbol index offset => shift (rho index) offset | Number n => Int n end.

Definition identical (a b : atom) : bool :=
  match a, b with
  | Symbol i p, Symbol j q => if N.eqb i j then Nat.eqb p q else false
  | Number m, Number n => m =? n
  | _, _ => false
  end.

Lemma identical_eq a b : identical a b = true -> a = b.
Proof.
  destruct a, b; simpl; intro H; try discriminate; follow H; f_equal;
    now (apply N.eqb_eq || apply Nat.eqb_eq || apply Z.eqb_eq).
Qed.

Lemma all_identical xs ys : pairwise identical xs ys = true -> xs = ys.
Proof. intro H. rewrite <- (map_id xs), <- (map_id ys). eapply pairwise_map; eauto using identical_eq. Qed.

Ltac identify :=
  repeat match goal with
  | H : identical _ _ = true |- _ => apply identical_eq in H
  | H : pairwise identical _ _ = true |- _ => apply all_identical in H
  | H : String.eqb _ _ = true |- _ => apply String.eqb_eq in H
  | H : Nat.eqb _ _ = true |- _ => apply Nat.eqb_eq in H
  | H : Z.eqb _ _ = true |- _ => apply Z.eqb_eq in H
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  end; subst.

Definition advance (a : atom) (cells : nat) : atom :=
  match a with Symbol index offset => Symbol index (cells + offset) | _ => a end.

Lemma denote_advance rho a cells : denote rho (advance a cells) = shift (denote rho a) cells.
Proof. destruct a; simpl; [now rewrite shift_shift | now destruct cells]. Qed.

Definition view (rho : valuation) : table atom -> table value := map (fun entry => (fst entry, denote rho (snd entry))).

Definition resolve (env : table atom) (p : place) : atom :=
  match p with
  | Literal n => Number n
  | Named x offset => match lookup x env with Some a => advance a offset | None => Number 0 end
  end.

Lemma denote_resolve rho env p : denote rho (resolve env p) = locate (view rho env) p.
Proof.
  destruct p as [|x offset]; [reflexivity|]. induction env as [|[key a] env IH]; [reflexivity|].
  simpl in *. destruct (String.eqb x key); auto using denote_advance.
Qed.

Lemma view_combine rho names : forall atoms, view rho (combine names atoms) = combine names (map (denote rho) atoms).
Proof. induction names; intros [|]; simpl; f_equal; auto. Qed.

Lemma view_app rho a b : view rho (a ++ b) = view rho a ++ view rho b.
Proof. apply map_app. Qed.

(** * Fresh symbols *)

Definition above (atoms : list atom) : N :=
  fold_right (fun a bound => match a with Symbol index _ => N.max (N.succ index) bound | _ => bound end) 0%N atoms.

Definition agree (atoms : list atom) (rho rho' : valuation) : Prop :=
  forall a, In a atoms -> denote rho' a = denote rho a.

Lemma agree_app xs ys rho rho' : agree (xs ++ ys) rho rho' -> agree xs rho rho' /\ agree ys rho rho'.
Proof. unfold agree. auto with datatypes. Qed.

Lemma agree_cons x ys rho rho' : agree (x :: ys) rho rho' -> denote rho' x = denote rho x /\ agree ys rho rho'.
Proof. unfold agree. auto with datatypes. Qed.

Lemma agree_map atoms rho rho' : agree atoms rho rho' -> map (denote rho') atoms = map (denote rho) atoms.
Proof. apply map_ext_in. Qed.

Lemma agree_view env rho rho' : agree (map snd env) rho rho' -> view rho' env = view rho env.
Proof. intro H. apply map_ext_in. intros entry ?. f_equal. auto using in_map. Qed.

Fixpoint symbols (from : N) (count : nat) : list atom :=
  match count with O => [] | S less => Symbol from 0 :: symbols (N.succ from) less end.

Definition fresh (taken : list atom) : nat -> list atom := symbols (above taken).

Lemma symbols_any values : forall from (rho : valuation), exists rho',
  (forall i, (i < from)%N -> rho' i = rho i) /\ map (denote rho') (symbols from (length values)) = values.
Proof.
  induction values as [|v values IH]; intros from rho; [now exists rho|].
  destruct (IH (N.succ from) (fun i => if N.eqb i from then v else rho i)) as (rho' & kept & rest).
  exists rho'. split.
  - intros i ?. rewrite kept by lia. destruct (N.eqb_spec i from); [lia | reflexivity].
  - simpl. now rewrite rest, kept, N.eqb_refl, shift_zero by lia.
Qed.

Lemma fresh_any taken values rho :
  exists rho', agree taken rho rho' /\ map (denote rho') (fresh taken (length values)) = values.
Proof.
  destruct (symbols_any values (above taken) rho) as (rho' & kept & ?). exists rho'. split; [|assumption].
  intros [index offset|] member; simpl; [|reflexivity]. f_equal. apply kept. clear - member.
  induction taken as [|a taken IH]; [contradiction|]. destruct member as [->|later]; simpl; [lia|].
  specialize (IH later). destruct a; lia.
Qed.

Definition another (taken : list atom) : atom := Symbol (above taken) 0.

Lemma another_any taken v rho : exists rho', agree taken rho rho' /\ denote rho' (another taken) = v.
Proof. destruct (fresh_any taken [v] rho) as (rho' & ? & [= ?]). eauto. Qed.

(** * Facts *)

Inductive fact :=
| Is (a : atom) (o : operation) (operands : list atom)
| Gives (a : atom) (callee : string) (arguments : list atom)
| Tested (a : atom) (outcome : bool)
| Equals (a b : atom)
| Among (a : atom) (constructors : list string).

Definition fact_atoms (f : fact) : list atom :=
  match f with
  | Is a _ others | Gives a _ others => a :: others
  | Tested a _ | Among a _ => [a]
  | Equals a b => [a; b]
  end.

Definition operator_dec (a b : operator) : {a = b} + {a <> b}.
Proof. decide equality. Defined.

Definition operation_dec (a b : operation) : {a = b} + {a <> b}.
Proof. decide equality; auto using operator_dec, string_dec. Defined.

Section Facts.
  (** The results of the calls that are known to end. *)
  Variable call : string -> list value -> option value.

  Definition true_of (rho : valuation) (f : fact) : Prop :=
    match f with
    | Is a o operands => denote rho a = operate o (map (denote rho) operands)
    | Gives a callee arguments => call callee (map (denote rho) arguments) = Some (denote rho a)
    | Tested a outcome => truth (denote rho a) = outcome
    | Equals a b => denote rho a = denote rho b
    | Among a constructors => exists c values, denote rho a = Data c values /\ In c constructors
    end.

  (** Facts are kept oldest first, so that a search always finds the same symbol. *)
  Definition valid (rho : valuation) (facts : list fact) : Prop := forall f, In f facts -> true_of rho f.

  Lemma valid_app rho a b : valid rho a -> valid rho b -> valid rho (a ++ b).
  Proof. intros ? ? f [|]%in_app_or; auto. Qed.

  Lemma valid_one rho f : true_of rho f -> valid rho [f].
  Proof. now intros ? ? [<-|[]]. Qed.

  Lemma valid_nil rho : valid rho [].
  Proof. intros ? []. Qed.

  Lemma valid_agree facts rho rho' : agree (flat_map fact_atoms facts) rho rho' -> valid rho facts -> valid rho' facts.
  Proof.
    intros A V f member. specialize (V f member).
    assert (same : agree (fact_atoms f) rho rho') by (intros a ?; apply A, in_flat_map; eauto).
    destruct f; simpl in *; apply agree_cons in same as [-> same]; try rewrite (agree_map _ _ _ same); auto.
    now apply agree_cons in same as [-> _].
  Qed.

  Definition representative (facts : list fact) (a : atom) : atom :=
    fold_left (fun a f => match f with Equals from to => if identical a from then to else a | _ => a end) facts a.

  Lemma representative_same rho facts :
    valid rho facts -> forall a, denote rho (representative facts a) = denote rho a.
  Proof.
    unfold representative. induction facts as [|f facts IH]; intros V x; [reflexivity|].
    simpl. rewrite IH by (intros ? ?; apply V; now right). specialize (V f (or_introl eq_refl)).
    destruct f; auto. destruct (identical x a) eqn:?; identify; auto.
  Qed.

  Definition same (facts : list fact) (a b : atom) : bool :=
    if identical a b then true else identical (representative facts a) (representative facts b).

  Lemma same_sound rho facts : valid rho facts -> forall a b, same facts a b = true -> denote rho a = denote rho b.
  Proof.
    unfold same. intros V a b H. follow H; identify; auto.
    now rewrite <- (representative_same _ _ V a), H, representative_same.
  Qed.

  Definition computed_as (facts : list fact) (x : atom) : option (operation * list atom) :=
    first (fun f => match f with Is a o operands => if identical a x then Some (o, operands) else None | _ => None end)
      facts.

  Lemma computed_as_sound rho facts x o operands : valid rho facts -> computed_as facts x = Some (o, operands) ->
    denote rho x = operate o (map (denote rho) operands).
  Proof. intros V (f & member%V & H)%first_in. follow H. invert H. now identify. Qed.

  Definition built_as (facts : list fact) (x : atom) : option (string * list atom) :=
    first (fun f => match f with Is a (Make c) fields => if identical a x then Some (c, fields) else None | _ => None end)
      facts.

  Lemma built_as_sound rho facts x c fields : valid rho facts -> built_as facts x = Some (c, fields) ->
    denote rho x = Data c (map (denote rho) fields).
  Proof. intros V (f & member%V & H)%first_in. follow H. invert H. now identify. Qed.

  Definition excluded (facts : list fact) (x : atom) (constructor : string) : bool :=
    existsb (fun f =>
      match f with
      | Is a (Make c) _ => if identical a x then negb (String.eqb c constructor) else false
      | Among a cs => if identical a x then negb (existsb (String.eqb constructor) cs) else false
      | _ => false
      end) facts.

  Lemma excluded_sound rho facts x c values :
    valid rho facts -> excluded facts x c = true -> denote rho x <> Data c values.
  Proof.
    intros V (f & member%V & H)%existsb_exists E. follow H; identify; simpl in member; rewrite E in member.
    - invert member. now rewrite String.eqb_refl in H.
    - destruct member as (? & ? & [= <- <-] & ?). apply Bool.negb_true_iff, Bool.not_true_iff_false in H.
      apply H, existsb_exists. eauto using String.eqb_refl.
  Qed.

  Definition result_of (facts : list fact) (callee : string) (arguments : list atom) : option atom :=
    first (fun f =>
      match f with
      | Gives a name others =>
          if pairwise identical others arguments then if String.eqb name callee then Some a else None else None
      | _ => None
      end) facts.

  Lemma result_of_sound rho facts callee arguments a : valid rho facts -> result_of facts callee arguments = Some a ->
    call callee (map (denote rho) arguments) = Some (denote rho a).
  Proof. intros V (f & member%V & H)%first_in. follow H. invert H. now identify. Qed.

  Definition outcome_of (facts : list fact) (x : atom) : option bool :=
    match x with
    | Number n => Some (truth (Int n))
    | _ => first (fun f => match f with Tested a b => if identical a x then Some b else None | _ => None end) facts
    end.

  Lemma outcome_of_sound rho facts x b : valid rho facts -> outcome_of facts x = Some b -> truth (denote rho x) = b.
  Proof.
    intros V H. destruct x; [|now invert H]. apply first_in in H as (f & member%V & H). follow H. invert H. now identify.
  Qed.

  Definition equate (facts : list fact) (a b : atom) : fact :=
    let (a, b) := (representative facts a, representative facts b) in
    match a with Number _ => Equals b a | _ => Equals a b end.

  Lemma equate_sound rho facts a b : valid rho facts -> denote rho a = denote rho b -> true_of rho (equate facts a b).
  Proof.
    intros V. rewrite <- (representative_same _ _ V a), <- (representative_same _ _ V b). unfold equate.
    destruct (representative facts a); simpl; auto.
  Qed.

  (** Adds the outcome of a test, and what it says of the test's parts. *)
  Fixpoint learn (fuel : nat) (facts : list fact) (x : atom) (outcome : bool) : list fact :=
    let more := facts ++ [Tested x outcome] in
    match fuel, computed_as facts x, outcome with
    | S fuel, Some (Not, [a]), _ => learn fuel more a (negb outcome)
    | S fuel, Some (Binary And, [a; b]), true =>
        let more := learn fuel more a true in
        match outcome_of more b with Some _ => more | None => learn fuel more b true end
    | _, Some (Binary Equal, [a; b]), true => more ++ [equate facts a b]
    | _, _, _ => more
    end.

  Lemma truth_boolean b : truth (boolean b) = b.
  Proof. now destruct b. Qed.

  Lemma equal_eq a b : equal a b = true -> a = b.
  Proof. destruct a, b; simpl; intro; try discriminate. now identify. Qed.

  Lemma learn_sound rho fuel : forall facts x outcome,
    valid rho facts -> truth (denote rho x) = outcome -> valid rho (learn fuel facts x outcome).
  Proof.
    induction fuel as [|fuel IH]; intros facts x outcome V T; cbn [learn];
      assert (more : valid rho (facts ++ [Tested x outcome])) by auto using valid_app, valid_one;
      (destruct (computed_as facts x) as [[o operands]|] eqn:E; [|assumption]);
      rewrite (computed_as_sound _ _ _ _ _ V E) in T;
      repeat match goal with |- valid _ (match ?e with _ => _ end) => destruct e; try assumption end;
      cbn [operate map binary] in T; rewrite truth_boolean in T; conjuncts;
      auto using valid_app, valid_one, equate_sound, equal_eq.
    apply IH; auto. now rewrite <- T, Bool.negb_involutive.
  Qed.

  (** * Naming the value of an expression *)

  (** More facts, which only define new symbols and so leave the meaning of [kept] alone. *)
  Definition extends (kept : list atom) (facts more : list fact) : Prop :=
    incl facts more /\ forall rho, valid rho facts -> exists rho', agree kept rho rho' /\ valid rho' more.

  Lemma extends_refl kept facts : extends kept facts facts.
  Proof. split; [apply incl_refl|]. intros rho ?. now exists rho. Qed.

  Lemma extends_trans kept a b c : extends kept a b -> extends kept b c -> extends kept a c.
  Proof.
    intros [? one] [? two]. split; [eauto using incl_tran|]. intros rho (r1 & A1 & (r2 & A2 & ?)%two)%one.
    exists r2. split; [|assumption]. intros x ?. now rewrite A2, A1.
  Qed.

  Lemma extends_valid kept facts more rho : extends kept facts more -> valid rho more -> valid rho facts.
  Proof. intros [? _] V f ?. auto. Qed.

  Definition constant (o : operation) (operands : list atom) : option Z :=
    if forallb (fun a => match a with Number _ => true | _ => false end) operands
    then match operate o (map (denote (fun _ => Int 0)) operands) with Int n => Some n | _ => None end
    else None.

  Lemma constant_sound rho o operands n : constant o operands = Some n -> Int n = operate o (map (denote rho) operands).
  Proof.
    unfold constant. destruct (forallb _ _) eqn:all; [|discriminate]. rewrite forallb_forall in all.
    rewrite (map_ext_in _ (denote rho)) by (intros [] ?%all; easy). intro H. follow H. now invert H.
  Qed.

  Definition known (facts : list fact) (o : operation) (operands : list atom) : option atom :=
    match constant o operands with
    | Some n => Some (Number n)
    | None =>
        first (fun f =>
          match f with
          | Is a p others =>
              if pairwise identical others operands then if operation_dec p o then Some a else None else None
          | _ => None
          end) facts
    end.

  Lemma known_sound rho facts o operands a : valid rho facts -> known facts o operands = Some a ->
    denote rho a = operate o (map (denote rho) operands).
  Proof.
    unfold known. intros V H. follow H; [invert H; now apply constant_sound|].
    apply first_in in H as (f & member%V & H). follow H. invert H. now identify.
  Qed.

  Definition intern (kept : list atom) (facts : list fact) (o : operation) (operands : list atom) : list fact * atom :=
    match known facts o operands with
    | Some a => (facts, a)
    | None => let a := another (operands ++ kept ++ flat_map fact_atoms facts) in (facts ++ [Is a o operands], a)
    end.

  Lemma intern_sound kept facts o operands more a : intern kept facts o operands = (more, a) ->
    extends kept facts more /\ forall rho, valid rho more -> denote rho a = operate o (map (denote rho) operands).
  Proof.
    unfold intern. destruct (known facts o operands) eqn:E; intros [= <- <-].
    - eauto using extends_refl, known_sound.
    - split; [split|].
      + auto with datatypes.
      + intros rho V.
        destruct (another_any (operands ++ kept ++ flat_map fact_atoms facts) (operate o (map (denote rho) operands)) rho)
          as (rho' & (same & (? & ?)%agree_app)%agree_app & new).
        exists rho'. split; [assumption|]. apply valid_app; [eauto using valid_agree|].
        apply valid_one. unfold true_of. now rewrite new, (agree_map _ _ _ same).
      + intros rho V. apply (V (Is _ o operands)). auto with datatypes.
  Qed.

  Definition thread (name : list fact -> expr -> list fact * atom) :=
    fix each (facts : list fact) (es : list expr) : list fact * list atom :=
      match es with
      | [] => (facts, [])
      | e :: es => let (facts, a) := name facts e in let (facts, atoms) := each facts es in (facts, a :: atoms)
      end.

  Fixpoint name_one (kept : list atom) (env : table atom) (facts : list fact) (e : expr) : list fact * atom :=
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
