(** A checker that runs a function before loops beside the same function after them, from each label to the next. *)
From Pika Require Export Symbols.

(** A hint: at this label of the function after loops, the one before them is at the start of this body, and their
    variables are so related. *)
Record junction := Junction {
  entering : string; early_variables : table (slot argument);
  within : string; at_label : string; late_variables : table (slot argument) }.

Definition symbolic (a : argument) : atom := match a with Any index => Symbol (Z.of_N index) | Exactly n => Known n end.
Definition map_slot {A B} (f : A -> B) (s : slot A) : slot B := match s with Holds a => Holds (f a) | Points x => Points x end.
Definition map_locals {A B} (f : A -> B) : table (slot A) -> table (slot B) := map (fun e => (fst e, map_slot f (snd e))).
Definition nothing_known : knowledge := Knowledge [] [] (-1).

Definition same_atom (a b : atom) : bool := match a, b with Symbol x, Symbol y | Known x, Known y => x =? y | _, _ => false end.

Fixpoint same_atoms (xs ys : list atom) : bool :=
  match xs, ys with [], [] => true | x :: xs, y :: ys => same_atom x y && same_atoms xs ys | _, _ => false end.

(** What each index of a pattern stands for: the atom beside its first mention. *)
Definition instance (pairs : list (argument * atom)) (a : argument) : atom :=
  match a with
  | Exactly n => Known n
  | Any index =>
      match find (fun e => match fst e with Any other => N.eqb index other | _ => false end) pairs with Some e => snd e | None => Known 0 end
  end.

Definition is_like (f : string) (given : list atom) (g : string) (passed : list atom) (l : likeness) : bool :=
  let chosen := instance (combine (early_arguments l) given ++ combine (late_arguments l) passed) in
  String.eqb f (early l) &&& String.eqb g (late l) &&&
  (same_atoms (map chosen (early_arguments l)) given && same_atoms (map chosen (late_arguments l)) passed).

Definition beside (pattern : table (slot argument)) (variables : table (slot atom)) : list (argument * atom) :=
  flat_map (fun e => match snd e, content variables (fst e) with Holds a, Some b => [(a, b)] | _, _ => [] end) pattern.

Definition fits (chosen : argument -> atom) (pattern : table (slot argument)) (variables : table (slot atom)) : bool :=
  forallb (fun e => match snd e, lookup (fst e) variables with
                    | Holds a, Some (Holds b) => same_atom (chosen a) b
                    | Points x, Some (Points y) => String.eqb x y
                    | _, _ => false
                    end) pattern.

Definition label_ahead {A} (f : frame A) : option string := match ahead f with (Label l | Goto l) :: _ => Some l | _ => None end.

Definition meets (s t : frame atom) (j : junction) : bool :=
  let chosen := instance (beside (early_variables j) (locals s) ++ beside (late_variables j) (locals t)) in
  match label_ahead t with
  | Some l => String.eqb (home s) (entering j) && String.eqb (home t) (within j) && String.eqb l (at_label j) &&
              fits chosen (early_variables j) (locals s) && fits chosen (late_variables j) (locals t)
  | None => false
  end.

Section Checker.
  Variables (before after : table routine) (junctions : list junction) (likenesses : list likeness) (limit : nat).

  (** Runs the function after loops up to its next effect or label. *)
  Fixpoint catch_up (fuel : nat) (k : knowledge) (t : frame atom) : knowledge * frame atom :=
    match fuel, label_ahead t with
    | S less, None =>
        match symbolic_step false after k (normal t) with
        | Some (next, Goes u) => catch_up less next u
        | Some (next, Tests a yes no) =>
            match settled next a with Known 1 => catch_up less next yes | Known 0 => catch_up less next no | _ => (k, t) end
        | _ => (k, t)
        end
    | _, _ => (k, t)
    end.

  (** Looks into a call of the function before loops, which the one after them may leave out in a base case. *)
  Inductive prospect := Depends (k : knowledge) (test : Z) | Gives (k : knowledge) (result : atom) | Unclear.

  Fixpoint preview (fuel : nat) (k : knowledge) (s : frame atom) : prospect :=
    match fuel with
    | O => Unclear
    | S less =>
        match symbolic_step true before k (normal s) with
        | Some (k, Goes next) => preview less k next
        | Some (k, Tests a yes no) =>
            match settled k a with Known n => preview less k (if n =? 0 then no else yes) | Symbol x => Depends k x end
        | Some (k, Yields a) => Gives k a
        | _ => Unclear
        end
    end.

  Definition alike (f : string) (given : list atom) (g : string) (passed : list atom) : bool :=
    match lookup f before, lookup g after with None, None => String.eqb f g && same_atoms given passed | _, _ => false end
    || existsb (is_like f given g passed) likenesses.

  Definition same_call (k : knowledge) (f : string) (given : list atom) (t : frame atom) : option (knowledge * string * frame atom) :=
    let (k, t) := catch_up limit k t in
    match symbolic_step false after k t with
    | Some (k, Calls y g passed later) => if alike f given g passed then Some (k, y, later) else None
    | _ => None
    end.

  Definition arrives (s t : frame atom) : bool :=
    match ahead s with
    | Enter f _ :: _ => existsb (fun j => String.eqb f (entering j) &&& String.eqb (home t) (within j)) junctions
    | _ => false
    end.

  Definition faults (s : frame atom) : bool := match ahead s with Fault :: _ => true | _ => false end.

  Fixpoint simulates (fuel : nat) (k : knowledge) (s t : frame atom) : bool :=
    match fuel with
    | O => false
    | S less =>
        match symbolic_step true before k (normal s) with
        | None => faults s
        | Some (k, Goes next) =>
            if arrives s t then existsb (meets next (snd (catch_up limit k t))) junctions else simulates less k next t
        | Some (k, Tests a yes no) =>
            match settled k a with
            | Known n => simulates less k (if n =? 0 then no else yes) t
            | Symbol x => simulates less (assume k x true) yes t &&& simulates less (assume k x false) no t
            end
        | Some (k, Calls x f given next) =>
            match same_call k f given t, lookup f before with
            | Some (k, y, later), _ =>
                let result := Holds (Symbol (unused k)) in simulates less (fresh k []) (assign x result next) (assign y result later)
            | None, Some callee =>
                match preview limit k (entered f callee given []) with
                | Depends k x => simulates less (assume k x true) s t &&& simulates less (assume k x false) s t
                | Gives k result => simulates less k (assign x (Holds result) next) t
                | Unclear => false
                end
            | None, None => false
            end
        | Some (k, Yields a) =>
            let (k, t) := catch_up limit k t in
            match symbolic_step false after k t with Some (k, Yields b) => same_atom (settled k a) (settled k b) | _ => false end
        end
    end.

  (** Whether all that is ahead is to hand the whole call on to a function that is known to be like it. *)
  Definition hands_on (known : list likeness) (f : string) (given : list atom) (k : knowledge) (t : frame atom) : bool :=
    match symbolic_step false after k t with
    | Some (_, Calls x g passed next) =>
        match ahead next with Return (Var y) :: _ => String.eqb y x && existsb (is_like f given g passed) known | _ => false end
    | _ => false
    end.

  (** A function may start with a comparison that decides whether it hands the call on. *)
  Definition past_guard known f given (t : frame atom) : frame atom :=
    match ahead (normal t), symbolic_step false after nothing_known (normal t) with
    | If (Compute Below _ _) _ _ :: _, Some (k, Tests _ yes no) => if hands_on known f given k no then yes else t
    | _, _ => t
    end.

  Definition justified (known : list likeness) (l : likeness) : bool :=
    let given := map symbolic (early_arguments l) in
    match lookup (early l) before, lookup (late l) after with
    | Some f, Some g =>
        let t := past_guard known (early l) given (entered (late l) g (map symbolic (late_arguments l)) []) in
        if hands_on known (early l) given nothing_known t then true else simulates limit nothing_known (entered (early l) f given []) t
    | _, _ => false
    end.

  Definition continues (j : junction) : bool :=
    match lookup (entering j) before, lookup (within j) after with
    | Some f, Some g =>
        simulates limit nothing_known (Frame (entering j) (map_locals symbolic (early_variables j)) (body_of f))
          (Frame (within j) (map_locals symbolic (late_variables j)) (after_label (at_label j) (body_of g)))
    | _, _ => false
    end.

  (** A function may hand its call on only to one that comes earlier, so none does so for ever. *)
  Fixpoint unjustified (known claims : list likeness) : option string :=
    match claims with
    | [] => option_map within (find (fun j => negb (continues j)) junctions)
    | l :: others => if justified known l then unjustified (l :: known) others else Some (late l)
    end.
End Checker.

(** The first function that the checker cannot follow. *)
Definition unlike before after junctions (assumed claims : list likeness) : option string :=
  unjustified before after junctions (claims ++ assumed) (Pos.to_nat 200000) assumed claims.

Lemma same_atom_eq a b : same_atom a b = true -> a = b.
Proof. destruct a, b; simpl; try easy; now intros ->%Z.eqb_eq. Qed.

Lemma same_atoms_eq xs : forall ys, same_atoms xs ys = true -> xs = ys.
Proof. induction xs; intros [|]; simpl; try easy. intros [?%same_atom_eq ?]%andb_prop. f_equal; auto. Qed.

Lemma denotes_once r a u v : denotes r a u -> denotes r a v -> u = v.
Proof. destruct a; simpl; congruence. Qed.

Lemma all_denote_once r atoms us : Forall2 (denotes r) atoms us -> forall vs, Forall2 (denotes r) atoms vs -> us = vs.
Proof. induction 1; intros vs F; invert F; f_equal; eauto using denotes_once. Qed.

Definition chosen_values (r : valuation) pairs (index : N) : datum :=
  match instance pairs (Any index) with Symbol s => match r s with Some v => v | None => Number 0 end | Known n => Number n end.

Lemma instance_fill r pairs a v : denotes r (instance pairs a) v -> fill (chosen_values r pairs) a = v.
Proof. destruct a; [|easy]. unfold fill, chosen_values. destruct (instance _ _); simpl; now intros ->. Qed.

Lemma instances_fill r pairs pattern : forall values,
  Forall2 (denotes r) (map (instance pairs) pattern) values -> map (fill (chosen_values r pairs)) pattern = values.
Proof. induction pattern; intros values F; invert F; simpl; f_equal; auto using instance_fill. Qed.

Definition initially (values : N -> datum) : valuation := fun s => if 0 <=? s then Some (values (Z.to_N s)) else None.

Lemma symbolic_denotes values a : denotes (initially values) (symbolic a) (fill values a).
Proof. destruct a as [[]|]; easy. Qed.

Lemma all_symbolic_denote values pattern : Forall2 (denotes (initially values)) (map symbolic pattern) (map (fill values) pattern).
Proof. induction pattern; simpl; auto using symbolic_denotes. Qed.

Lemma fits_describes r pairs pattern variables real : fits (instance pairs) pattern variables = true -> describes r variables real ->
  describes (initially (chosen_values r pairs)) (map_locals symbolic pattern) real.
Proof.
  intros F D. induction pattern as [|[y a] pattern IH]; [easy|]. simpl in F. apply andb_prop in F as [H F].
  intros x s. simpl. destruct (String.eqb_spec x y) as [->|]; [|now apply IH]. intros [= <-].
  follow H; (edestruct D as ([] & ? & Fv); [eassumption | |]); try easy; eexists; (split; [eassumption|]); simpl in *.
  - apply same_atom_eq in H as <-. apply instance_fill in Fv as <-. apply symbolic_denotes.
  - apply String.eqb_eq in H. congruence.
Qed.

Section Soundness.
  Variables (p : platform) (before after : table routine) (junctions : list junction) (likenesses : list likeness) (limit : nat).

  Lemma nothing_modelled values w : models p (initially values) w nothing_known.
  Proof. split; try easy. simpl. intros s ?. unfold initially. destruct (Z.leb_spec 0 s); [lia | easy]. Qed.

  Lemma run_longer routines steps : forall more f w o, (steps <= more)%nat ->
    run_for p routines steps f w = Some o -> run_for p routines more f w = Some o.
  Proof.
    induction steps as [|steps IH]; [easy|]. intros [|more] f w o L H; [lia|]. apply le_S_n in L. simpl in *.
    destruct (step _ _ _ _) as [[]|]; auto; [destruct (truth_of _); auto|]. unfold call_with in *.
    destruct (lookup callee routines); [destruct (run_for _ _ steps _ _) eqn:R; [rewrite (IH _ _ _ _ L R) | easy] | destruct (external _ _ _ _); [|easy]];
      destruct o0; auto.
  Qed.

  Definition reaches (t : frame datum) w o : Prop := exists steps, run_for p after steps t w = Some o.

  Lemma reaches_goes t w next o : step p after t w = Some (Goes next) -> reaches next w o -> reaches t w o.
  Proof. intros E [n R]. exists (S n). simpl. now rewrite E. Qed.

  Lemma reaches_tests t w b yes no o : step p after t w = Some (Tests (boolean b) yes no) -> reaches (if b then yes else no) w o -> reaches t w o.
  Proof. intros E [n R]. exists (S n). simpl. now rewrite E, truth_boolean. Qed.

  Lemma reaches_calls t w x g values next first o : step p after t w = Some (Calls x g values next) -> ends_in p after g values w first ->
    match first with Returns v later => reaches (assign x (Holds v) next) later o | Stops _ => first = o end -> reaches t w o.
  Proof.
    intros E [m C] R.
    assert (longer : forall n, call_with p after (run_for p after (m + n)) g values w = Some first).
    { intro n. unfold call_with in *. destruct (lookup g after); [|easy]. eapply run_longer; [|eassumption]. lia. }
    destruct first; [destruct R as [n R]; exists (S (m + n)) | exists (S (m + 0))]; simpl; rewrite E, longer; [|congruence].
    eapply run_longer; [|eassumption]. lia.
  Qed.

  Lemma reaches_normal t w o : reaches (normal t) w o -> reaches t w o.
  Proof. intros [n R]. exists n. now rewrite <- run_normal. Qed.

  Lemma catch_up_sound w fuel : forall r k t real next u, models p r w k -> agrees r t real -> catch_up after fuel k t = (next, u) ->
    exists q later, extends r q /\ models p q w next /\ agrees q u later /\ forall o, reaches later w o -> reaches real w o.
  Proof.
    induction fuel as [|fuel IH]; intros r k t real next u M A H; simpl in H; [invert H; exists r, real; auto using extends_refl|].
    follow H; try (invert H; exists r, real; now auto using extends_refl);
      (edestruct symbolic_step_sound as (q & [] & X & N & E & Mi); [exact M | exact (agrees_normal _ _ _ A) | eassumption | easy | try easy..]).
    1: edestruct (IH q) as (z & later & ? & ? & ? & ?); [eassumption..|]; exists z, later; eauto 8 using extends_trans, reaches_normal, reaches_goes.
    all: destruct Mi as (D%(settled_sound p _ _ _ _ _ N) & ? & ?); match goal with S : settled _ _ = _ |- _ => rewrite S in D end; simpl in D; subst.
    all: edestruct (IH q) as (z & later & ? & ? & ? & ?); [eassumption | | exact H |]; [eassumption|]; exists z, later.
    all: split; [eauto using extends_trans|]; split; [easy|]; split; [easy|]; intros; apply reaches_normal.
    - apply (reaches_tests _ _ false _ _ _ E). auto.
    - apply (reaches_tests _ _ true _ _ _ E). auto.
  Qed.

  Definition refines_within (steps : nat) (l : likeness) : Prop := forall values w o,
    call_with p before (run_for p before steps) (early l) (map (fill values) (early_arguments l)) w = Some o ->
    ends_in p after (late l) (map (fill values) (late_arguments l)) w o.

  Lemma is_like_sound steps known r f given g passed us vs w o : Forall (refines_within steps) known ->
    existsb (is_like f given g passed) known = true -> Forall2 (denotes r) given us -> Forall2 (denotes r) passed vs ->
    call_with p before (run_for p before steps) f us w = Some o -> ends_in p after g vs w o.
  Proof.
    intros K (l & member & H)%existsb_exists U V. rewrite Forall_forall in K. unfold is_like in H. revert H.
    generalize (combine (early_arguments l) given ++ combine (late_arguments l) passed). intros pairs H.
    destruct (String.eqb_spec f (early l)) as [->|], (String.eqb_spec g (late l)) as [->|]; try easy.
    apply andb_prop in H as [<-%same_atoms_eq <-%same_atoms_eq]. apply instances_fill in U as <-, V as <-. now apply K.
  Qed.

  Lemma arrives_sound r k s t next u : arrives junctions s t = true -> symbolic_step true before k (normal s) = Some (next, Goes u) ->
    forall real, agrees r u real -> forall f, lookup (home u) before = Some f -> ahead real = body_of f.
  Proof.
    unfold arrives, normal, symbolic_step. intros A H real (_ & <- & _) f L. destruct (ahead s) as [|[]] eqn:E; try easy.
    rewrite E in H. simpl in H. destruct (name_all _ _ _ _) as [[]|]; [|easy]. destruct (lookup callee before) eqn:C; invert H. simpl in *. congruence.
  Qed.

  Lemma preview_sound w o fuel : forall steps r k s real, models p r w k -> agrees r s real -> run_for p before steps real w = Some o ->
    match preview before fuel k s with
    | Depends next x => exists q b, extends r q /\ models p q w (assume next x b)
    | Gives next a => exists q v, extends r q /\ models p q w next /\ denotes q a v /\ o = Returns v w
    | Unclear => True
    end.
  Proof.
    induction fuel as [|fuel IH]; intros [|steps] r k s real M A R; try easy. cbn [preview].
    destruct (symbolic_step _ _ _ _) as [[k1 e]|] eqn:S; [|easy]. rewrite <- run_normal in R. simpl in R.
    edestruct symbolic_step_sound as (q & found & X & N & E & Mi); [exact M | exact (agrees_normal _ _ _ A) | exact S | intros _ E; now rewrite E in R |].
    rewrite E in R. destruct e, found; try easy; simpl in Mi.
    - specialize (IH _ _ _ _ _ N Mi R). destruct (preview _ _ _ _); [..|easy]; destruct IH as (z & ? & ? & ?); eauto using extends_trans.
    - destruct Mi as (D%(settled_sound p _ _ _ _ _ N) & Y & No). destruct (truth_of test0) as [b|] eqn:T; [|easy]. apply boolean_truth in T as ->.
      destruct (settled k1 test); simpl in D; [eauto using models_assume|]. invert D.
      destruct b; simpl; [specialize (IH _ _ _ _ _ N Y R) | specialize (IH _ _ _ _ _ N No R)];
        (destruct (preview _ _ _ _); [..|easy]; destruct IH as (z & ? & ? & ?); eauto using extends_trans).
    - invert R. eauto 6.
  Qed.

  Hypothesis all_continue : forall j, In j junctions -> continues before after junctions likenesses limit j = true.

  Lemma simulates_sound steps : (forall fewer, (fewer < steps)%nat -> Forall (refines_within fewer) likenesses) ->
    forall fuel r w k s t first second o, simulates before after junctions likenesses limit fuel k s t = true ->
    models p r w k -> agrees r s first -> agrees r t second -> run_for p before steps first w = Some o -> reaches second w o.
  Proof.
    induction steps as [|steps IH]; [easy|]. intro K. specialize (IH ltac:(auto)). specialize (K steps ltac:(auto)).
    induction fuel as [|fuel again]; intros r w k s t first second o H M A B R; [easy|]. cbn [simulates] in H. pose proof (conj A R) as start.
    destruct (symbolic_step true before k (normal s)) as [[k1 e]|] eqn:S.
    2: { destruct A as (_ & E & _). unfold faults in H. simpl in R. unfold step in R. rewrite <- E in R. now destruct (ahead s) as [|[]]. }
    rewrite <- run_normal in R. simpl in R.
    edestruct symbolic_step_sound as (q & real & X & N & E & Mi); [exact M | exact (agrees_normal _ _ _ A) | exact S | intros _ E; now rewrite E in R |].
    rewrite E in R. apply (agrees_later _ _ _ _ X) in B. destruct start as [start%(agrees_later _ _ _ _ X) whole].
    clear X M A E. destruct e, real; try easy; simpl in Mi.
    - destruct (arrives junctions s t) eqn:Ar; [|eapply IH; eauto]. destruct (catch_up after limit k1 t) as [k2 u] eqn:C.
      destruct (catch_up_sound _ _ _ _ _ _ _ _ N B C) as (z & later & X & _ & (Hh & Ha & D) & back). apply back.
      apply existsb_exists in H as (j & Co%all_continue & H). unfold meets, continues in *. simpl in H. revert H.
      generalize (beside (early_variables j) (locals next) ++ beside (late_variables j) (locals u)). intros pairs H.
      destruct (label_ahead u) eqn:La; [|easy]. conjuncts. repeat match goal with H : String.eqb _ _ = true |- _ => apply String.eqb_eq in H end.
      follow Co. apply (agrees_later _ _ _ _ X) in Mi.
      apply reaches_goes with (next := Frame (home later) (locals later) (after_label (at_label j) (body_of r1))).
      + unfold step, label_ahead in *. rewrite <- Ha. replace (home later) with (within j) by congruence.
        follow La; invert La; simpl; now rewrite Heqo1.
      + eapply IH; [exact Co | apply (nothing_modelled (chosen_values z pairs)) | | | exact R]; repeat split; simpl; try congruence.
        * destruct Mi. congruence.
        * symmetry. eapply arrives_sound; eauto. congruence.
        * eapply fits_describes; [eassumption | apply Mi].
        * eapply fits_describes; eassumption.
    - destruct Mi as (D%(settled_sound p _ _ _ _ _ N) & Y & No). destruct (truth_of test0) as [b|] eqn:T; [|easy]. apply boolean_truth in T as ->.
      destruct (settled k1 test); simpl in D.
      + apply (models_assume p _ _ _ _ _ N) in D. follow H. destruct b; eapply IH; try exact D; eauto.
      + invert D. destruct b; simpl in H; eapply IH; eauto.
    - destruct Mi as (-> & -> & G & A). destruct (call_with _ _ _ _ _ _) as [result|] eqn:Ca; [|easy].
      destruct (same_call _ _ _ _ _ _ _ _) as [[[k4 y0] later0]|] eqn:Sa.
      2: { unfold call_with in Ca. destruct (lookup callee0 before) as [body|]; [|easy].
           apply (preview_sound _ _ limit _ q k1 (entered callee0 body arguments [])) in Ca; [| easy | now apply agrees_entered].
           destruct (preview _ _ _ _); [destruct Ca as (z & b & X & Mz) | destruct Ca as (z & v & X & Mz & D & ->) | easy].
           - follow H. destruct b; eapply again; try exact Mz; eauto using agrees_later.
           - eapply IH; [exact H | exact Mz | | | exact R]; [apply agrees_assign|]; eauto using agrees_later. }
      unfold same_call in Sa. destruct (catch_up after limit k1 t) as [k2 u] eqn:C.
      destruct (catch_up_sound _ _ _ _ _ _ _ _ N B C) as (z & later & X & N2 & B2 & back). apply back.
      destruct (symbolic_step false after k2 u) as [[k3 []]|] eqn:S2; try easy.
      edestruct symbolic_step_sound as (y & [] & X2 & N3 & E & Mi); [exact N2 | exact B2 | exact S2 | easy | try easy..].
      destruct Mi as (-> & -> & P & B3). apply (extends_trans _ _ _ X) in X2. apply (all_denote_later _ _ _ _ X2) in G.
      destruct (alike _ _ _ _ _ _ _) eqn:Al; [|easy]. injection Sa as <- <- <-.
      apply (reaches_calls _ _ _ _ _ _ result _ E).
      + apply Bool.orb_prop in Al as [Al|Al]; [|eauto using is_like_sound]. exists O. unfold call_with in *. follow Al.
        apply andb_prop in Al as [->%String.eqb_eq ->%same_atoms_eq]. now rewrite <- (all_denote_once _ _ _ G _ P).
      + destruct result as [v afterwards|]; [|congruence]. pose proof (with_value_extends p _ _ _ v N3).
        eapply IH; [exact H | now apply (models_fresh p y w afterwards k3 v) | | | exact R];
          (apply agrees_assign; [eauto using agrees_later | apply with_value_new]).
    - destruct (catch_up after limit k1 t) as [k2 u] eqn:C.
      destruct (catch_up_sound _ _ _ _ _ _ _ _ N B C) as (z & later & X & N2 & B2 & back). apply back.
      destruct (symbolic_step false after k2 u) as [[k3 []]|] eqn:S2; try easy.
      edestruct symbolic_step_sound as (y & [] & X2 & N3 & E & D); [exact N2 | exact B2 | exact S2 | easy | try easy..].
      apply same_atom_eq in H. exists 1%nat. simpl. rewrite E, <- R. do 2 f_equal.
      apply (denotes_once y (settled k3 result1)); [|rewrite <- H]; eauto using settled_sound, denotes_later.
  Qed.

  Lemma hands_on_sound steps known f given us r w k t real o : Forall (refines_within steps) known ->
    hands_on after known f given k t = true -> models p r w k -> agrees r t real -> Forall2 (denotes r) given us ->
    call_with p before (run_for p before steps) f us w = Some o -> reaches real w o.
  Proof.
    unfold hands_on. intros K H M A G C. follow H. apply andb_prop in H as [->%String.eqb_eq H].
    edestruct symbolic_step_sound as (q & [] & X & N & E & Mi); [exact M | exact A | eassumption | easy | try easy..].
    destruct Mi as (-> & -> & P & _ & Ha & _). apply (reaches_calls _ _ _ _ _ _ o _ E); [eauto using is_like_sound, all_denote_later|].
    destruct o; [|easy]. exists 1%nat. simpl. unfold step. simpl. rewrite <- Ha.
    match goal with H : ahead _ = Return _ :: _ |- _ => rewrite H end. simpl. unfold content. simpl. now rewrite String.eqb_refl.
  Qed.

  Lemma past_guard_sound steps known f given us r w t real o : Forall (refines_within steps) known ->
    models p r w nothing_known -> agrees r t real -> Forall2 (denotes r) given us ->
    call_with p before (run_for p before steps) f us w = Some o ->
    (forall rest, agrees r (past_guard after known f given t) rest -> reaches rest w o) -> reaches real w o.
  Proof.
    intros K M A G C. unfold past_guard. pose proof (agrees_normal _ _ _ A) as An.
    destruct (ahead (normal t)) as [|[| | | |[| | | | |[] a b|] yes no| | | | |] rest] eqn:Ah; auto.
    destruct (symbolic_step _ _ _ _) as [[k []]|] eqn:S; auto. destruct (hands_on _ _ _ _ _ _) eqn:H; auto. intro onward.
    edestruct symbolic_step_sound as (q & [] & X & N & E & Mi); [exact M | exact An | exact S | easy | try easy..].
    apply reaches_normal. destruct Mi as (_ & _ & No). pose proof E as shape. destruct An as (Hh & Ha & D).
    unfold step in shape. rewrite <- Ha, Ah in shape. simpl in shape.
    destruct (value_of p w _ a); [|easy]. destruct (value_of p w _ b); invert shape.
    apply (reaches_tests _ _ _ _ _ _ E). destruct (_ <? _); [|eauto using hands_on_sound, all_denote_later].
    apply onward. unfold symbolic_step in S. rewrite Ah in S. destruct (name_all _ _ _ _) as [[? [|? []]]|]; invert S. now repeat split.
  Qed.

  Lemma justified_sound steps known l : (forall fewer, (fewer < steps)%nat -> Forall (refines_within fewer) likenesses) ->
    Forall (refines_within steps) known -> justified before after junctions likenesses limit known l = true -> refines_within steps l.
  Proof.
    unfold justified. intros earlier K H values w o C.
    destruct (lookup (early l) before) as [f|] eqn:F; [|easy]. destruct (lookup (late l) after) as [g|] eqn:G; [|easy].
    unfold ends_in, call_with. rewrite G. pose proof (nothing_modelled values w) as M. pose proof (all_symbolic_denote values) as D.
    eapply past_guard_sound; [exact K | exact M | apply (agrees_entered _ _ _ _ _ [] [] (D _)); easy | apply D | exact C |].
    intros rest A. destruct (hands_on _ _ _ _ _ _) eqn:Ha; [eauto using hands_on_sound|]. unfold call_with in C. rewrite F in C.
    eapply simulates_sound; [exact earlier | exact H | exact M | | exact A | exact C]. now apply agrees_entered.
  Qed.
End Soundness.

Theorem unlike_sound before after junctions assumed claims : unlike before after junctions assumed claims = None ->
  forall p, Forall (refines p before after) assumed -> Forall (refines p before after) claims.
Proof.
  unfold unlike. generalize (Pos.to_nat 200000). intros limit H p A.
  assert (J : forall j, In j junctions -> continues before after junctions (claims ++ assumed) limit j = true).
  { revert H. generalize (claims ++ assumed). clear A. intro all. revert assumed. induction claims; simpl; intros known H; [|follow H; eauto].
    destruct (find _ _) eqn:F; [easy|]. intros j member. now apply Bool.negb_false_iff, (find_none _ _ F). }
  assert (B : forall steps, Forall (refines_within p before after steps) assumed).
  { intro steps. eapply Forall_impl; [|exact A]. intros l R values w o C. apply R. now exists steps. }
  enough (all : forall steps, Forall (refines_within p before after steps) (claims ++ assumed)).
  { apply Forall_forall. intros l member values w o [steps C]. specialize (all steps). rewrite Forall_forall in all. apply all; auto using in_or_app. }
  induction steps as [steps IH] using Wf_nat.lt_wf_ind. apply Forall_app. split; [|apply B]. specialize (B steps). clear A.
  revert H J IH. generalize (claims ++ assumed). intros all H J IH. revert assumed B H.
  induction claims as [|l claims IHc]; simpl; intros known B H; [easy|]. follow H.
  assert (refines_within p before after steps l) by (eapply justified_sound; eauto). eauto.
Qed.

(** * What a certificate is written with *)

Coercion named : string >-> expression.
Coercion literal : Z >-> expression.

Declare Scope expressions_scope.
Delimit Scope expressions_scope with expressions.
Notation "[ x ]" := (@cons expression x (@nil expression)) (only parsing) : expressions_scope.
Notation "[ x ; y ; .. ; z ]" := (@cons expression x (@cons expression y .. (@cons expression z (@nil expression)) ..)) (only parsing) : expressions_scope.

Declare Scope commands_scope.
Delimit Scope commands_scope with commands.
Notation "[ x ]" := (@cons command x (@nil command)) (only parsing) : commands_scope.
Notation "[ x ; y ; .. ; z ]" := (@cons command x (@cons command y .. (@cons command z (@nil command)) ..)) (only parsing) : commands_scope.

#[global] Arguments OP _ _%expressions.
#[global] Arguments Call _ _ _%expressions.
#[global] Arguments Do _ _%expressions.
#[global] Arguments Enter _ _%expressions.
#[global] Arguments Open _ _ _%expressions.
#[global] Arguments If _ _%commands _%commands.
#[global] Arguments While _ _ _%commands.
#[global] Arguments Routine _ _%commands.

Ltac simulate :=
  tryif abstract (vm_cast_no_check (@eq_refl (option string) None)) then idtac else (
    vm_compute; lazymatch goal with |- Some ?name = None => fail "the C function" name "does not do what it did before loops" end).
