(** The paths through a function's body, each with what it finds out on its way. *)
From Pika Require Export Contracts.

Inductive term :=
| Unknown (index : N)
| Constant (n : Z)
| Field (whole : term) (index : nat)
| Shifted (base : term) (cells : nat)
| Applied (o : operation) (operands : list term)
| Failure.

Fixpoint term_dec (a b : term) : {a = b} + {a <> b}.
Proof. decide equality; auto using N.eq_dec, Z.eq_dec, Nat.eq_dec, operation_dec, list_eq_dec. Defined.

Definition fields_of (v : value) : list value := match v with Data _ fields => fields | _ => [] end.

Fixpoint worth (rho : valuation) (t : term) : value :=
  match t with
  | Unknown index => rho index
  | Constant n => Int n
  | Field whole index => nth index (fields_of (worth rho whole)) (Int 0)
  | Shifted base cells => shift (worth rho base) cells
  | Applied o operands => operate o (map (worth rho) operands)
  | Failure => Failed
  end.

(** * Variables *)

Definition term_at (terms : table term) (p : place) : term :=
  match p with
  | Literal n => Constant n
  | Named x offset =>
      let t := match lookup x terms with Some t => t | None => Constant 0 end in
      match offset with O => t | _ => Shifted t offset end
  end.

Fixpoint term_of (terms : table term) (e : expr) : term :=
  match e with Place p => term_at terms p | Op o operands => Applied o (map (term_of terms) operands) end.

Definition stand_for (rho : valuation) (terms : table term) (env : table value) : Prop :=
  forall x, worth rho (term_at terms (Named x 0)) = locate env (Named x 0).

Lemma worth_at rho terms env p : stand_for rho terms env -> worth rho (term_at terms p) = locate env p.
Proof.
  intro H. destruct p as [|x [|offset]]; [reflexivity | apply H |]. specialize (H x). simpl in *. rewrite H.
  now destruct (lookup x env).
Qed.

Lemma worth_of rho terms env : stand_for rho terms env -> forall e, worth rho (term_of terms e) = eval env e.
Proof.
  intro H. fix IH 1. intros [p|o operands]; [now apply worth_at|]. simpl. f_equal.
  induction operands; simpl; f_equal; [apply IH | assumption].
Qed.

Lemma worth_all rho terms env es : stand_for rho terms env -> map (worth rho) (map (term_of terms) es) = map (eval env) es.
Proof. intro. rewrite map_map. now apply map_ext, worth_of. Qed.

Lemma stand_for_cons rho terms env x t v :
  stand_for rho terms env -> worth rho t = v -> stand_for rho ((x, t) :: terms) ((x, v) :: env).
Proof. intros H E y. specialize (H y). simpl in *. now destruct (String.eqb y x). Qed.

Lemma stand_for_combine rho xs : forall ts, stand_for rho (combine xs ts) (combine xs (map (worth rho) ts)).
Proof. induction xs; intros [|]; try easy. now apply stand_for_cons. Qed.

(** A value may have fewer fields than a pattern. Its other variables are then zero, provided that they hide none. *)
Fixpoint unpack (whole : term) (index : nat) (xs : list string) (terms : table term) : option (table term) :=
  match xs with
  | [] => Some terms
  | x :: others =>
      do inner <- unpack whole (S index) others terms;
      match lookup x inner with None => Some ((x, Field whole index) :: inner) | Some _ => None end
  end.

Lemma skipn_step index : forall values : list value,
  skipn index values = nth index values (Int 0) :: skipn (S index) values \/
  skipn index values = [] /\ skipn (S index) values = [] /\ nth index values (Int 0) = Int 0.
Proof. induction index; intros [|v values]; auto. apply IHindex. Qed.

Lemma unpack_sound rho whole terms env xs : stand_for rho terms env -> forall index more,
  unpack whole index xs terms = Some more -> stand_for rho more (combine xs (skipn index (fields_of (worth rho whole))) ++ env).
Proof.
  intro H. induction xs as [|x xs IH]; cbn [unpack]; intros index more U; [now invert U|].
  destruct (unpack _ _ _ _) as [inner|] eqn:I; [|discriminate]. destruct (lookup x inner) eqn:L; invert U. apply IH in I.
  destruct (skipn_step index (fields_of (worth rho whole))) as [->|(-> & E & zero)]; [now apply stand_for_cons|].
  rewrite E, combine_nil in I. intro y. specialize (I y). simpl in *. destruct (String.eqb_spec y x); [|assumption].
  subst. rewrite L in I. now rewrite <- I.
Qed.

(** * Findings *)

Inductive finding :=
| Names (t name : term)
| Yields (callee : string) (arguments : list term) (result : term)
| Truth (t : term) (outcome : bool)
| Shape (t : term) (constructor : string) (outcome : bool)
| Fails (t : term).

Section Paths.
  Variables (mode : strictness) (call : string -> list value -> option value).

  Definition borne_out (rho : valuation) (f : finding) : Prop :=
    match f with
    | Names t name => worth rho name = worth rho t
    | Yields callee arguments result => call callee (map (worth rho) arguments) = Some (worth rho result)
    | Truth t outcome => decision (worth rho t) = Some outcome
    | Shape t c outcome => exists found values, worth rho t = Data found values /\ String.eqb found c = outcome
    | Fails t => worth rho t = Failed
    end.

  Definition all_borne_out (rho : valuation) (found : list finding) : Prop := forall f, In f found -> borne_out rho f.

  Lemma borne_out_cons rho f found : borne_out rho f -> all_borne_out rho found -> all_borne_out rho (f :: found).
  Proof. intros ? ? g [<-|]; auto. Qed.

  (** Operations are named, so that terms stay as small as the expressions are. *)
  Definition name_of (found : list finding) (t : term) (e : expr) : option term :=
    match e with
    | Place _ => Some t
    | _ => first (fun f => match f with Names u name => if term_dec u t then Some name else None | _ => None end) found
    end.

  Definition yielded (found : list finding) (callee : string) (arguments : list term) : option term :=
    first (fun f =>
      match f with
      | Yields name others result =>
          if String.eqb name callee then if list_eq_dec term_dec others arguments then Some result else None else None
      | _ => None
      end) found.

  Definition truth_of (found : list finding) (t : term) : option bool :=
    match t with
    | Applied o [Constant a; Constant b] => decision (operate o [Int a; Int b])
    | _ => first (fun f => match f with Truth u outcome => if term_dec u t then Some outcome else None | _ => None end) found
    end.

  Definition shape_of (found : list finding) (t : term) (c : string) : option bool :=
    first (fun f =>
      match f with
      | Shape u d outcome =>
          if term_dec u t then if String.eqb d c then Some outcome else if outcome then Some false else None else None
      | _ => None
      end) found.

  Fixpoint has_failed (found : list finding) (t : term) : bool :=
    existsb (fun f => match f with Fails u => if term_dec u t then true else false | _ => false end) found
    || match t with
       | Failure => true
       | Applied (Binary _) [a; b] => has_failed found a || has_failed found b
       | Applied (Unary _ | Not) [a] | Applied Select [a; _; _] => has_failed found a
       | _ => false
       end.

  Section Sound.
    Variables (rho : valuation) (found : list finding).
    Hypothesis B : all_borne_out rho found.

    Lemma name_of_sound t e name : name_of found t e = Some name -> worth rho name = worth rho t.
    Proof. destruct e; [now intros [= ->]|]. intros (f & member%B & H)%first_in. follow H. now invert H. Qed.

    Lemma yielded_sound callee arguments t : yielded found callee arguments = Some t ->
      call callee (map (worth rho) arguments) = Some (worth rho t).
    Proof. intros (f & member%B & H)%first_in. follow H. invert H. now identify. Qed.

    Lemma truth_of_sound t outcome : truth_of found t = Some outcome -> decision (worth rho t) = Some outcome.
    Proof.
      unfold truth_of. set (search := first _ _).
      assert (search = Some outcome -> decision (worth rho t) = Some outcome).
      { intros (f & member%B & H)%first_in. follow H. now invert H. }
      clearbody search. intro E. follow E; auto.
    Qed.

    Lemma shape_of_sound t c outcome : shape_of found t c = Some outcome -> borne_out rho (Shape t c outcome).
    Proof.
      intros (f & member%B & H)%first_in. follow H; invert H; [now identify|].
      destruct member as (d & values & E & ->%String.eqb_eq). simpl. eauto.
    Qed.

    Lemma has_failed_sound : forall t, has_failed found t = true -> worth rho t = Failed.
    Proof.
      fix IH 1. intros t H. assert (told : forall u, existsb (fun f => match f with Fails t => if term_dec t u then true else false | _ => false end) found = true -> worth rho u = Failed).
      { intros u (f & member%B & E)%existsb_exists. follow E. now subst. }
      destruct t as [| | | |o operands|]; cbn [has_failed] in H; apply Bool.orb_prop in H as [H|H]; auto; try discriminate.
      destruct o, operands as [|a [|b [|d []]]]; try discriminate; cbn [worth map operate]; try now rewrite (IH _ H).
      unfold binary. apply Bool.orb_prop in H as [H|H]; rewrite (IH _ H); [reflexivity | now destruct (worth rho a)].
    Qed.
  End Sound.

  (** * All paths *)

  Variable accept : list finding -> term -> bool.

  Definition trapping (found : list finding) : bool := match mode with Strict => true | Lenient => accept found Failure end.

  (** A test of [t] goes one way or the other, unless [t] has failed. *)
  Definition either (found : list finding) (t : term) (known : option bool) (path : bool -> bool) : bool :=
    match known with
    | Some outcome => path outcome
    | None => if path true then if path false then trapping (Fails t :: found) else false else false
    end.

  (** Whether each path that has a result is accepted. The unknowns from [next] on are unused. *)
  Fixpoint all_paths (next : N) (found : list finding) (terms : table term) (b : body) : bool :=
    let bind x rest known (define : term -> finding) :=
      match known with
      | Some t => all_paths next found ((x, t) :: terms) rest
      | None => all_paths (N.succ next) (define (Unknown next) :: found) ((x, Unknown next) :: terms) rest
      end in
    match b with
    | Let x e rest => let t := term_of terms e in bind x rest (name_of found t e) (Names t)
    | Call x callee es rest => let ts := map (term_of terms) es in bind x rest (yielded found callee ts) (Yields callee ts)
    | If test yes no =>
        let t := term_of terms test in
        either found t (truth_of found t) (fun outcome =>
          let more := Truth t outcome :: found in if outcome then all_paths next more terms yes else all_paths next more terms no)
    | Case subject c xs yes no =>
        let t := term_at terms subject in
        either found t (shape_of found t c) (fun outcome =>
          let more := Shape t c outcome :: found in
          if outcome then match unpack t 0 xs terms with Some inner => all_paths next more inner yes | None => false end
          else all_paths next more terms no)
    | Return e => accept found (term_of terms e)
    | Trap => trapping found
    end.

  Lemma either_sound found t known path outcome : either found t known path = true -> (forall o, known = Some o -> outcome = Some o) ->
    match outcome with Some o => path o | None => trapping (Fails t :: found) end = true.
  Proof. unfold either. intros H K. destruct known as [o|]; [now rewrite (K o)|]. follow H. now destruct outcome as [[]|]. Qed.

  Lemma trapping_sound found v : trapping found = true -> trapped mode = Some v -> accept found Failure = true /\ v = Failed.
  Proof. unfold trapping. destruct mode; now intros ? [= <-]. Qed.

  Definition same_below (next : N) (rho rho' : valuation) : Prop := forall i, (i < next)%N -> rho' i = rho i.

  Lemma same_below_refl next rho : same_below next rho rho.
  Proof. easy. Qed.

  Lemma define_next next rho v : exists more,
    forall rho', same_below (N.succ next) more rho' -> same_below next rho rho' /\ rho' next = v.
  Proof.
    exists (fun i => if N.eqb i next then v else rho i). intros rho' S. split; [intros i ?|]; rewrite S by lia.
    - destruct (N.eqb_spec i next); [lia | reflexivity].
    - now rewrite N.eqb_refl.
  Qed.

  (** [given] is whatever the first unknowns are chosen to satisfy. *)
  Lemma all_paths_sound (given : valuation -> Prop) v b : forall next found terms env rho,
    all_paths next found terms b = true -> run mode call env b = Some v ->
    (forall rho', same_below next rho rho' -> given rho' /\ all_borne_out rho' found /\ stand_for rho' terms env) ->
    exists rho' all t, accept all t = true /\ given rho' /\ all_borne_out rho' all /\ worth rho' t = v.
  Proof.
    induction b as [x e rest IH|x callee es rest IH|test yes IH1 no IH2|subject c xs yes IH1 no IH2|e|];
      cbn [all_paths run]; intros next found terms env rho H R I; destruct (I _ (same_below_refl _ _)) as (G & B & S).
    - destruct (name_of _ _ _) eqn:K.
      + apply (IH _ _ _ _ rho H R). intros r (? & B' & S')%I. repeat split; auto. apply stand_for_cons; [assumption|].
        now rewrite (name_of_sound _ _ B' _ _ _ K), (worth_of _ _ _ S').
      + destruct (define_next next rho (eval env e)) as [more M]. apply (IH _ _ _ _ more H R). intros r [(? & ? & S')%I ?]%M.
        repeat split; auto using stand_for_cons. apply borne_out_cons; [|assumption]. simpl. now rewrite (worth_of _ _ _ S').
    - destruct (call _ _) as [result|] eqn:C; [|discriminate]. destruct (yielded _ _ _) eqn:K.
      + apply (IH _ _ _ _ rho H R). intros r (? & B' & S')%I. repeat split; auto. apply stand_for_cons; [assumption|].
        apply (yielded_sound _ _ B') in K. rewrite (worth_all _ _ _ _ S') in K. congruence.
      + destruct (define_next next rho result) as [more M]. apply (IH _ _ _ _ more H R). intros r [(? & ? & S')%I ?]%M.
        repeat split; auto using stand_for_cons. apply borne_out_cons; [|assumption]. simpl.
        rewrite (worth_all _ _ _ _ S'). congruence.
    - apply either_sound with (outcome := decision (eval env test)) in H;
        [| intros o <-%(truth_of_sound _ _ B); now rewrite (worth_of _ _ _ S)].
      destruct (decision (eval env test)) as [[]|] eqn:T; [apply (IH1 _ _ _ _ rho H R) | apply (IH2 _ _ _ _ rho H R) |].
      3: { destruct (trapping_sound _ _ H R) as [A ->]. eexists rho, _, Failure. repeat split; eauto.
           apply borne_out_cons; [|assumption]. simpl. rewrite (worth_of _ _ _ S). now destruct (eval env test). }
      all: intros r (? & ? & S')%I; repeat split; auto; apply borne_out_cons; auto; simpl; now rewrite (worth_of _ _ _ S').
    - destruct (locate env subject) as [|d values| |] eqn:L; try discriminate.
      2: { apply either_sound with (outcome := None) in H;
             [| intros o (? & ? & E & _)%(shape_of_sound _ _ B); rewrite (worth_at _ _ _ _ S) in E; congruence].
           destruct (trapping_sound _ _ H R) as [A ->]. eexists rho, _, Failure. repeat split; eauto.
           apply borne_out_cons; [|assumption]. simpl. now rewrite (worth_at _ _ _ _ S). }
      apply either_sound with (outcome := Some (String.eqb d c)) in H;
        [| intros o (? & ? & E & <-)%(shape_of_sound _ _ B); rewrite (worth_at _ _ _ _ S) in E; congruence].
      assert (shaped : forall r, stand_for r terms env -> borne_out r (Shape (term_at terms subject) c (String.eqb d c))).
      { intros r S'. unfold borne_out. rewrite (worth_at _ _ _ _ S'). eauto. }
      destruct (String.eqb d c).
      + destruct (unpack _ _ _ _) eqn:U; [|discriminate]. apply (IH1 _ _ _ _ rho H R). intros r (? & ? & S')%I.
        apply (unpack_sound _ _ _ _ _ S') in U. rewrite (worth_at _ _ _ _ S'), L in U. auto using borne_out_cons.
      + apply (IH2 _ _ _ _ rho H R). intros r (? & ? & S')%I. auto using borne_out_cons.
    - injection R as <-. exists rho, found, (term_of terms e). auto using worth_of.
    - destruct (trapping_sound _ _ H R) as [A ->]. now exists rho, found, Failure.
  Qed.
End Paths.
