(** Functions that the compiler adds to a program, and the proof that they compute what the source's functions do.

    For [n = length (drop k xs)] it adds [size r := length r], which [Helps], and [drop_then k xs], which [Composes]
    [drop] with [size]. The caller, which now calls [drop_then], [Restates] the one in the source. *)
From Pika Require Export Checker.
From Pika Require Import Paths Refinement.

(** [Composes f count g] passes its first [count] arguments to [f], and that result and the others to [g]. *)
Inductive role := Restates (original : string) | Helps | Composes (producer : string) (count : nat) (consumer : string).

Record addition := Added { serves_as : role; added_function : function }.

(** The sort of an added function whose result is a number that need not be shown to fit an [Integer]. *)
Definition Unranged : sort := Pointer.

Definition extended (p : program) (added : table addition) : program :=
  Program (map (fun entry => (fst entry, added_function (snd entry))) added ++ functions p) (layouts p) (procedures p).

Section Rewrites.
  Variables (mode : strictness) (p : program) (added : table addition) (fuel : nat).
  Notation target := (functions (extended p added)).

  Lemma lookup_target name :
    lookup name target = match lookup name added with Some a => Some (added_function a) | None => lookup name (functions p) end.
  Proof. simpl. induction added as [|[key a] others IH]; simpl; [reflexivity|]. now destruct (String.eqb name key). Qed.

  Definition is_integer (f : function) : bool := match result_sort f with Integer => true | _ => false end.

  (** * Running an added function along one path of another function *)

  Section Replay.
    (** The calls that the path has made go by [alias]. [granted] is one more, which the extended program is known to
        compute. The value of [ranged] fits an integer. *)
    Variables (alias : string -> option string) (found granted : list finding) (ranged : option term).

    Definition made (callee : string) (ts : list term) : option term := do name <- alias callee; yielded found name ts.

    Definition fitting (f : function) (t : term) : option term :=
      if is_integer f && negb (has_failed found t) then do u <- ranged; if term_dec u t then Some t else None else Some t.

    Definition failure : option term := match mode with Strict => None | Lenient => Some Failure end.

    Fixpoint replay (call : string -> list term -> option term) (terms : table term) (b : body) : option term :=
      match b with
      | Let x e rest =>
          let t := term_of terms e in replay call ((x, match name_of found t e with Some u => u | None => t end) :: terms) rest
      | Call x callee es rest => do t <- call callee (map (term_of terms) es); replay call ((x, t) :: terms) rest
      | If test yes no =>
          if has_failed found (term_of terms test) then failure else
          do outcome <- truth_of found (term_of terms test); if outcome then replay call terms yes else replay call terms no
      | Case subject c xs yes no =>
          if has_failed found (term_at terms subject) then failure else
          do outcome <- shape_of found (term_at terms subject) c;
          if outcome then do inner <- unpack (term_at terms subject) 0 xs terms; replay call inner yes else replay call terms no
      | Return e => Some (term_of terms e)
      | Trap => failure
      end.

    Fixpoint called (depth : nat) (callee : string) (ts : list term) : option term :=
      match yielded granted callee ts, made callee ts with
      | Some t, _ | None, Some t => Some t
      | None, None =>
          match depth, lookup callee added with
          | S less, Some (Added Helps f) => do t <- replay (called less) (combine (parameters f) ts) (definition f); fitting f t
          | S less, Some (Added (Composes producer count consumer) f) =>
              if Nat.eqb (length ts) (length (parameters f))
              then do t <- made producer (firstn count ts); called less consumer (t :: skipn count ts) else None
          | _, _ => None
          end
      end.

    Definition arrives (f : function) (terms : table term) (goal : term) : bool :=
      match (do t <- replay (called fuel) terms (definition f); fitting f t) with
      | Some t => if term_dec t goal then true else match mode with Strict => false | Lenient => has_failed found t end
      | None => false
      end.
  End Replay.

  (** * The check. [Unknown 0] has the arguments as its fields, and [Unknown 1] is the result of a composition. *)

  Definition original_of (name : string) : option string :=
    match lookup name added with None => Some name | Some (Added (Restates original) _) => Some original | _ => None end.

  Definition ranged_by (f : function) (t : term) : option term := if is_integer f then Some t else None.

  Definition restates (f original : function) : bool :=
    match unpack (Unknown 0) 0 (parameters original) [], unpack (Unknown 0) 0 (parameters f) [] with
    | Some theirs, Some ours =>
        all_paths mode (fun found t => arrives original_of found [] (ranged_by original t) f ours t) 1 [] theirs (definition original)
    | _, _ => false
    end.

  Definition composes (f producer : function) (count : nat) (name : string) (consumer : function) : bool :=
    let ts := map (Field (Unknown 0)) (seq 0 (length (parameters f))) in
    let accept found t :=
      arrives Some found [Yields name (t :: skipn count ts) (Unknown 1)] (ranged_by consumer (Unknown 1))
        f (combine (parameters f) ts) (Unknown 1) in
    all_paths mode accept 2 [] (combine (parameters producer) (firstn count ts)) (definition producer).

  Definition justified (a : addition) : bool :=
    match serves_as a with
    | Helps => true
    | Restates name => match lookup name (functions p) with Some original => restates (added_function a) original | None => false end
    | Composes one count other =>
        match lookup one target, lookup other target with
        | Some producer, Some consumer => composes (added_function a) producer count other consumer
        | _, _ => false
        end
    end.

  Definition is_added (name : string) : bool := match lookup name added with Some _ => true | None => false end.

  (** The first function that does not serve as it says, or whose callee in the source an added function would hide. *)
  Definition unjustified : option string :=
    match first (fun entry => if justified (snd entry) then None else Some (fst entry)) added with
    | None => first (fun entry => if calls_any is_added (definition (snd entry)) then Some (fst entry) else None) (functions p)
    | some => some
    end.

  (** * Soundness *)

  Variable w : surroundings.
  Notation within := (evaluate mode target (foreign w)).
  Notation reaches := (reaches mode (extended p added) w).
  Notation runs_to := (runs_to mode (extended p added) w).

  Lemma enter name a values v : lookup name added = Some a -> let f := added_function a in
    runs_to (combine (parameters f) values) (definition f) v -> fits (result_sort f) v = true -> reaches name values v.
  Proof. intros L f. apply reaches_body. now rewrite lookup_target, L. Qed.

  Definition composition_holds (call : string -> list value -> option value) (alias : string -> option string) : Prop :=
    forall name producer count consumer f original values v result,
      lookup name added = Some (Added (Composes producer count consumer) f) -> length values = length (parameters f) ->
      alias producer = Some original -> call original (firstn count values) = Some v ->
      reaches consumer (v :: skipn count values) result -> reaches name values result.

  Section ReplaySound.
    Variables (call : string -> list value -> option value) (alias : string -> option string).
    Variables (found granted : list finding) (ranged : option term) (rho : valuation).
    Hypothesis aliased : forall name original values v, alias name = Some original -> call original values = Some v -> reaches name values v.
    Hypothesis composed : composition_holds call alias.
    Hypothesis B : all_borne_out call rho found.
    Hypothesis grants : forall name ts t, yielded granted name ts = Some t -> reaches name (map (worth rho) ts) (worth rho t).
    Hypothesis in_range : forall t, ranged = Some t -> fits Integer (worth rho t) = true.

    Lemma fitting_sound f t u : fitting found ranged f t = Some u -> u = t /\ fits (result_sort f) (worth rho t) = true.
    Proof.
      unfold fitting, is_integer. intro H. destruct (has_failed found t) eqn:F.
      - rewrite Bool.andb_false_r in H. rewrite (has_failed_sound _ _ _ B _ F). invert H. now destruct (result_sort f).
      - destruct (result_sort f); cbn [andb negb] in H; follow H; invert H; auto; now destruct (worth rho u).
    Qed.

    Lemma failure_sound t : failure = Some t -> mode = Lenient /\ worth rho t = Failed.
    Proof. unfold failure. destruct mode; now intros [= <-]. Qed.

    Definition rightly (calls : string -> list term -> option term) : Prop :=
      forall name ts t, calls name ts = Some t -> reaches name (map (worth rho) ts) (worth rho t).

    Lemma replay_sound calls t b : rightly calls -> forall terms env,
      replay found calls terms b = Some t -> stand_for rho terms env -> runs_to env b (worth rho t).
    Proof.
      intro right. induction b; cbn [replay]; intros terms env H S.
      - apply runs_let, (IHb _ _ H), stand_for_cons; [assumption|]. rewrite <- (worth_of _ _ _ S).
        destruct (name_of _ _ _) eqn:N; eauto using name_of_sound.
      - destruct (calls _ _) as [u|] eqn:C; [|discriminate]. apply right in C. rewrite (worth_all _ _ _ _ S) in C.
        exact (runs_call _ _ _ _ _ _ _ _ _ _ C (IHb _ _ H (stand_for_cons _ _ _ _ _ _ S eq_refl))).
      - apply runs_if. rewrite <- (worth_of _ _ _ S). destruct (has_failed _ _) eqn:F.
        + rewrite (has_failed_sound _ _ _ B _ F). apply failure_sound in H as [? ->]. now apply runs_trap.
        + destruct (truth_of _ _) as [outcome|] eqn:T; [|discriminate]. rewrite (truth_of_sound _ _ _ B _ _ T). destruct outcome; eauto.
      - apply runs_case. rewrite <- (worth_at _ _ _ _ S). destruct (has_failed _ _) eqn:F.
        + rewrite (has_failed_sound _ _ _ B _ F). apply failure_sound in H as [? ->]. now apply runs_trap.
        + destruct (shape_of _ _ _) as [outcome|] eqn:T; [|discriminate].
          apply (shape_of_sound _ _ _ B) in T as (d & values & E & T). rewrite E, T.
          destruct outcome; [|eauto]. destruct (unpack _ _ _ _) eqn:U; [|discriminate].
          apply (unpack_sound _ _ _ _ _ S) in U. rewrite E in U. eauto.
      - injection H as <-. rewrite (worth_of _ _ _ S). apply runs_return.
      - apply failure_sound in H as [? ->]. now apply runs_trap.
    Qed.

    Lemma called_sound depth : rightly (called alias found granted ranged depth).
    Proof.
      induction depth as [|depth IH]; intros name ts t H; cbn [called] in H;
        (destruct (yielded granted _ _) eqn:G; [injection H as <-; auto|]);
        (destruct (made _ _ name ts) eqn:M; [injection H as <-; unfold made in M; follow M; eauto using yielded_sound|]);
        [discriminate|].
      clear G M. destruct (lookup name added) as [[[| |producer count consumer] f]|] eqn:L; try discriminate.
      - destruct (replay _ _ _ _) eqn:R; [|discriminate]. apply fitting_sound in H as [-> F].
        apply (enter _ _ _ _ L); [|assumption]. eapply replay_sound; eauto using stand_for_combine.
      - destruct (Nat.eqb _ _) eqn:N; [|discriminate]. destruct (made _ _ _ _) eqn:M; [|discriminate].
        unfold made in M. destruct (alias producer) eqn:A; [|discriminate]. apply (yielded_sound _ _ _ B) in M. apply IH in H.
        eapply composed; [exact L | rewrite map_length; now apply Nat.eqb_eq | exact A | rewrite firstn_map; exact M |].
        now rewrite skipn_map.
    Qed.

    Lemma arrives_sound name a terms values goal : lookup name added = Some a ->
      arrives alias found granted ranged (added_function a) terms goal = true ->
      stand_for rho terms (combine (parameters (added_function a)) values) -> reaches name values (worth rho goal).
    Proof.
      unfold arrives. intros L H S. destruct (replay _ _ _ _) eqn:R; [|discriminate].
      destruct (fitting _ _ _ _) eqn:F; [|discriminate]. apply fitting_sound in F as [-> F].
      assert (less : below mode (worth rho t) (worth rho goal)).
      { destruct (term_dec _ _) as [<-|]; [constructor|]. follow H. rewrite (has_failed_sound _ _ _ B _ H). now constructor. }
      refine (reaches_above _ _ _ _ _ _ _ _ less).
      apply (enter _ _ _ _ L); [|assumption]. exact (replay_sound _ _ _ (called_sound _) _ _ R S).
    Qed.
  End ReplaySound.

  Lemma ranged_by_sound f t u v : ranged_by f t = Some u -> fits (result_sort f) v = true -> u = t /\ fits Integer v = true.
  Proof. unfold ranged_by, is_integer. destruct (result_sort f); now intros [= <-]. Qed.

  Lemma lookup_in {A} name (entries : table A) entry : lookup name entries = Some entry -> In (name, entry) entries.
  Proof.
    induction entries as [|[key a] others IH]; simpl; [easy|]. destruct (String.eqb_spec name key) as [->|]; [intros [= ->]|]; auto.
  Qed.

  Lemma all_fields (values : list value) : map (fun i => nth i values (Int 0)) (seq 0 (length values)) = values.
  Proof. induction values; simpl; f_equal. now rewrite <- seq_shift, map_map. Qed.

  Hypothesis checked : unjustified = None.

  Lemma all_justified name a : lookup name added = Some a -> justified a = true.
  Proof.
    intros member%lookup_in. unfold unjustified in checked. destruct (first _ added) eqn:F; [discriminate|].
    apply first_none in F. rewrite Forall_forall in F. apply F in member. simpl in member. now follow member.
  Qed.

  Lemma none_hidden name f : lookup name (functions p) = Some f -> calls_any is_added (definition f) = false.
  Proof.
    intros member%lookup_in. unfold unjustified in checked. destruct (first _ added); [discriminate|].
    pose proof (first_none _ _ checked) as F. rewrite Forall_forall in F. apply F in member. simpl in member. now follow member.
  Qed.

  (** By induction on the depth of the producer's evaluation. *)
  Lemma compositions_hold depth : composition_holds (within depth) Some.
  Proof.
    induction depth as [|depth IH]; intros name one count other f ? values v bound L N [= <-] P C; [discriminate|].
    apply reaches_within in C as (n & result & less & C). refine (reaches_above _ _ _ _ _ _ _ _ less). clear less bound.
    pose proof (all_justified _ _ L) as J. unfold justified in J. cbn [serves_as added_function] in J.
    destruct (lookup one target) as [producer|] eqn:F; [|discriminate]. destruct (lookup other target) as [consumer|] eqn:G; [|discriminate].
    destruct (evaluate_body _ _ _ _ _ _ _ _ P F) as (? & [= <-] & R & _). unfold composes in J. rewrite <- N in J. set (ts := map _ _) in J.
    pose (given (rho : valuation) := map (worth rho) ts = values /\ rho 1%N = result).
    destruct (all_paths_sound _ _ _ given _ _ _ _ _ _ (fun i => if N.eqb i 0 then Data EmptyString values else result) J R)
      as (rho & found & t & A & [all is_result] & B & E).
    - intros rho S. assert (all : map (worth rho) ts = values).
      { unfold ts. rewrite map_map. simpl. rewrite S by lia. apply all_fields. }
      split; [split; [assumption | now rewrite S by lia]|]. split; [easy|]. rewrite <- all, firstn_map. apply stand_for_combine.
    - rewrite <- is_result. eapply (arrives_sound (within depth) Some) with (goal := Unknown 1); [| exact IH | exact B | | | exact L | exact A |].
      + intros ? ? ? ? [= <-]. apply within_reaches.
      + intros callee us u (? & [<-|[]] & Y)%first_in. follow Y. injection Y as <-.
        apply String.eqb_eq in Heqb as <-. subst us. simpl. rewrite <- skipn_map, all, E, is_result. exact (within_reaches _ _ _ _ _ _ _ C).
      + intros u U. destruct (evaluate_body _ _ _ _ _ _ _ _ C G) as (_ & _ & _ & fit).
        destruct (ranged_by_sound _ _ _ _ U fit) as [-> ?]. cbn [worth]. now rewrite is_result.
      + rewrite <- all. apply stand_for_combine.
  Qed.

  (** By induction on the depth of the source's evaluation. *)
  Theorem originals_kept depth : forall name original values v, original_of name = Some original ->
    evaluate mode (functions p) (foreign w) depth original values = Some v -> reaches name values v.
  Proof.
    induction depth as [|depth IH]; intros name original values v O E; [discriminate|]. unfold original_of in O.
    destruct (lookup name added) as [[[| |] f]|] eqn:L; invert O.
    - pose proof (all_justified _ _ L) as J. unfold justified, restates in J. cbn [serves_as added_function] in J.
      destruct (lookup original _) as [source|] eqn:F; [|discriminate].
      destruct (evaluate_body _ _ _ _ _ _ _ _ E F) as (? & [= <-] & R & fit).
      assert (unpacked : forall rho xs terms, rho 0%N = Data EmptyString values -> unpack (Unknown 0) 0 xs [] = Some terms ->
        stand_for rho terms (combine xs values)).
      { intros rho xs terms Z U. apply (unpack_sound rho _ _ []) in U; [|easy]. simpl in U. now rewrite Z, app_nil_r in U. }
      destruct (unpack _ _ (parameters source) _) eqn:U1; [|discriminate]. destruct (unpack _ _ (parameters f) _) eqn:U2; [|discriminate].
      destruct (all_paths_sound _ _ _ (fun rho => rho 0%N = Data EmptyString values) _ _ _ _ _ _ (fun _ => Data EmptyString values) J R)
        as (rho & found & result & A & Z & B & <-).
      + intros rho S. assert (rho 0%N = Data EmptyString values) by (apply S; lia). now repeat split; auto.
      + eapply arrives_sound; [exact IH | | exact B | | | exact L | exact A | auto]; [|easy|].
        * intros ? ? ? ? ? ? ? ? ? C N O P Q. destruct (reaches_within _ _ _ _ _ _ (IH _ _ _ _ O P)) as (n & u & less & P').
          apply (compositions_hold n _ _ _ _ _ _ _ _ _ C N eq_refl P'), (reaches_below _ _ _ _ _ _ _ Q).
          auto using all_below_same.
        * intros u U. now destruct (ranged_by_sound _ _ _ _ U fit) as [-> ?].
    - destruct (lookup original (functions p)) as [f|] eqn:F.
      + destruct (evaluate_body _ _ _ _ _ _ _ _ E F) as (? & [= <-] & R & fit).
        apply reaches_body with f; [now rewrite lookup_target, L | | assumption].
        apply (run_runs_to _ _ _ _ is_added) with (3 := R); [| exact (none_hidden _ _ F)].
        intros name ? ? H. apply IH. unfold is_added, original_of in *. now destruct (lookup name added).
      + apply (within_reaches _ _ _ 1). cbn [evaluate] in *. rewrite F in E. now rewrite lookup_target, L, F.
  Qed.

  (** * Contracts *)

  Definition meaning_instead (c : contract) (m : meaning) : contract :=
    Contract (subject c) (passed c) (logical c) m (operands c) (result_value c) (result_word c) (reads c) (takes c) (gives c) (rank c).

  (** What a contract of the extended program says of the source. *)
  Definition in_source (c : contract) : Prop :=
    match means c, operands c with
    | Compute name, _ => match original_of name with Some original => stated mode p w (meaning_instead c (Compute original)) | None => True end
    | Keep, [_] => stated mode p w c
    | _, _ => True
    end.

  (** The contract's result lies in what it gives. *)
  Definition shows_result (c : contract) : bool :=
    match means c with
    | Compute _ =>
        negb (String.eqb (result_value c) (result_word c))
        && existsb (fun x => match contained x with Some (Named y O) => String.eqb y (result_value c) | _ => false end) (gives c)
    | _ => true
    end.

  (** The added functions may fail where the source does not, but a procedure cannot return what has failed. *)
  Lemma promise_above c name env u v : means c = Compute name -> shows_result c = true -> below mode u v ->
    promise mode p w c env u -> promise mode p w c env v.
  Proof.
    unfold shows_result. intros -> S less H frozen h mine others W P O R. specialize (H frozen h mine others W P O R).
    apply (runs_weaken _ _ _ _ _ _ _ _ H). intros [after| |]; try easy.
    intros (word & result & ? & owned). exists word, result. replace v with u; [easy|]. apply (below_equal _ _ _ less). right.
    apply andb_prop in S as [apart%Bool.negb_true_iff (x & member & C)%existsb_exists]. follow C. identify.
    apply (owns_whole _ _ _ _ _ owned (in_map _ _ _ member)).
    destruct x; simpl in Heqo; try discriminate; invert Heqo; simpl; now rewrite apart, String.eqb_refl.
  Qed.

  Lemma stated_in_source c : shows_result c = true -> stated mode (extended p added) w c -> in_source c.
  Proof.
    unfold in_source, stated. intro S. destruct (means c) eqn:M; [| easy | now destruct (operands c) as [|? []]].
    destruct (original_of name) eqn:O; [|easy]. rewrite !for_all_lists. intros H values L result [depth E].
    destruct (reaches_within _ _ _ _ _ _ (originals_kept _ _ _ _ _ O E)) as (n & u & less & R).
    apply (promise_above c _ _ _ _ M S less), (H _ L). now exists n.
  Qed.

  (** Only what is supplied in C may be assumed: a function, a primitive, or the copy, conversion or free of an array. *)
  Definition is_foreign (c : contract) : bool :=
    match means c, operands c with
    | Compute name, _ => match lookup name target with None => true | _ => false end
    | Keep, [_] => match lookup (subject c) (procedures p) with None => true | _ => false end
    | _, _ => false
    end.

  Lemma stated_extended c : is_foreign c = true -> stated Strict p w c -> stated mode (extended p added) w c.
  Proof.
    unfold is_foreign, stated.
    assert (same : forall env v, promise Strict p w c env v -> promise mode (extended p added) w c env v).
    { intros env v H frozen h mine others W P O R. apply (runs_weaken _ _ _ _ _ _ _ _ (H frozen h mine others W P O R)). now intros []. }
    rewrite !for_all_lists. destruct (means c); [| easy | destruct (operands c) as [|? []]; try easy; auto].
    destruct (lookup name target) eqn:T; [easy|]. intros _ H values L result [[|depth] E]; [discriminate|].
    apply same, (H _ L). exists 1%nat.
    cbn [evaluate] in *. rewrite T in E. rewrite lookup_target in T. destruct (lookup name added); [discriminate|]. now rewrite T.
  Qed.
End Rewrites.
