(** What a call of a C function achieves, and the steps that C takes alone. *)
From Pika Require Export Naming Lowering.

(** Where a body puts its result: it returns it, or has ["#cell"] point at its own variable, or at a cell of its caller. *)
Inductive destination := To_caller | To_variable | To_cell (address : value) (answer : datum).

Definition has_cell (d : destination) : bool := match d with To_caller => false | _ => true end.
Definition hole (d : destination) (held : option value) : heap := match d with To_cell a _ => [Word a held] | _ => [] end.
Definition answer_for (d : destination) (v : value) : datum := match d with To_cell _ answer => answer | _ => datum_of v end.

Definition aimed (d : destination) (held : option value) (locals : table (slot datum)) : Prop :=
  match d with
  | To_caller => True
  | To_variable => lookup "#cell" locals = Some (Points "#result") /\
      exists answer, content locals "#result" = Some answer /\ forall v, held = Some v -> answer = datum_of v
  | To_cell a answer => lookup "#cell" locals = Some (Holds (datum_of a)) /\ content locals "#result" = Some answer
  end.

Definition fills (r : valuation) (a : option name) (held : option value) : Prop :=
  forall b, a = Some b -> exists v, held = Some v /\ denotes r b v.

Lemma fills_later r q a held : extends r q -> fills r a held -> fills q a held.
Proof. intros E F b (v & ? & ?)%F. eauto with later. Qed.

Lemma fills_some r a v : denotes r a v -> fills r (Some a) (Some v).
Proof. intros ? ? [= <-]. eauto. Qed.

Lemma aimed_more d held locals x s : is_ordinary x = true -> aimed d held locals -> aimed d held ((x, s) :: locals).
Proof.
  unfold is_ordinary. intros [A%Bool.negb_true_iff B%Bool.negb_true_iff]%andb_prop. rewrite String.eqb_sym in A, B.
  unfold aimed, content. cbn [lookup]. now rewrite A, B.
Qed.

Ltac equate_names :=
  conjuncts; repeat match goal with
  | H : String.eqb _ _ = true |- _ => apply String.eqb_eq in H
  | H : Nat.eqb _ _ = true |- _ => apply Nat.eqb_eq in H
  | H : Z.eqb _ _ = true |- _ => apply Z.eqb_eq in H
  | H : same_name _ _ = true |- _ => apply same_name_eq in H
  | H : pairwise same_name _ _ = true |- _ => apply same_names_eq in H
  end; subst.

Section Frames.
  Variables (m : machine) (before : table routine).

  Definition reaches (f : frame datum) (w : world m) (o : outcome (world m)) : Prop := exists steps, run_for m before steps f w = Some o.

  Lemma run_further steps : forall more f w o, (steps <= more)%nat -> run_for m before steps f w = Some o -> run_for m before more f w = Some o.
  Proof.
    induction steps as [|steps IH]; [easy|]. intros [|more] f w o L H; [lia|]. apply le_S_n in L. cbn [run_for] in *. unfold call_with in *.
    destruct (step _ _ _ _) as [[]|]; auto; [follow H; auto|]. destruct (lookup _ _); [|follow H; auto].
    destruct (run_for _ _ steps _ _) as [[]|] eqn:R in H; try discriminate; rewrite (IH _ _ _ _ L R); auto.
  Qed.

  Lemma reaches_goes f next w o : step m before f w = Some (Goes next) -> reaches next w o -> reaches f w o.
  Proof. intros E [steps ?]. exists (S steps). cbn [run_for]. now rewrite E. Qed.

  Lemma reaches_calls f x callee arguments next w first o : step m before f w = Some (Calls x callee arguments next) ->
    ends_in m before callee arguments w first ->
    match first with Returns d later => reaches (assign x (Holds d) next) later o | Stops _ => o = first end -> reaches f w o.
  Proof.
    intros E [steps C] K. assert (long : forall more, call_with m before (run_for m before (steps + more)) callee arguments w = Some first).
    { intro. unfold call_with in *. destruct (lookup _ _); [|easy]. eapply run_further; [|eassumption]. lia. }
    destruct first; [destruct K as [more K] | subst; pose (more := O)]; exists (S (steps + more)); cbn [run_for]; rewrite E, long; [|easy].
    eapply run_further; [|eassumption]. lia.
  Qed.

  Lemma ends_outside f arguments w o : lookup f before = None -> external m f arguments w = Some o -> ends_in m before f arguments w o.
  Proof. intros L ?. exists O. unfold call_with. now rewrite L. Qed.

  Lemma ends_inside f r arguments w o : lookup f before = Some r -> reaches (entered f r arguments []) w o -> ends_in m before f arguments w o.
  Proof. intros L [steps ?]. exists steps. unfold call_with. now rewrite L. Qed.

  Lemma reaches_enter g locals f es rest r ds w o : all_of (value_of m w (content locals)) es = Some ds -> lookup f before = Some r ->
    reaches (entered f r ds locals) w o -> reaches (Frame g locals (Enter f es :: rest) []) w o.
  Proof. intros V L. apply reaches_goes. unfold step. cbn. now rewrite V, L. Qed.

  Lemma reaches_set g locals x e rest d w o : value_of m w (content locals) e = Some d ->
    reaches (Frame g ((x, Holds d) :: locals) rest []) w o -> reaches (Frame g locals (Set_ x e :: rest) []) w o.
  Proof. intros V. apply reaches_goes. unfold step. cbn. now rewrite V. Qed.

  Lemma reaches_if g locals test yes no rest d b w o : value_of m w (content locals) test = Some d -> truth_of d = Some b ->
    reaches (Frame g locals ((if b then yes else no) ++ rest) []) w o -> reaches (Frame g locals (If test yes no :: rest) []) w o.
  Proof. intros V T [steps ?]. exists (S steps). cbn [run_for]. unfold step. cbn. rewrite V, T. now destruct b. Qed.

  Lemma reaches_set_test g locals x test rest w o :
    reaches (Frame g locals (If test [Set_ x (Num 1)] [Set_ x (Num 0)] :: rest) []) w o -> reaches (Frame g locals (Set_ x test :: rest) []) w o.
  Proof.
    intros [[|steps] R]; [easy|]. exists steps. cbn [run_for] in R. unfold step in R. cbn in R.
    destruct (value_of _ _ _ test) as [d|] eqn:V; [|easy]. cbn in R. destruct steps; [now destruct (truth_of d)|].
    cbn [run_for] in *. unfold step in *. cbn. rewrite V. now destruct d as [[|[]|]|].
  Qed.

  Lemma reaches_return g locals e rest d w : value_of m w (content locals) e = Some d ->
    reaches (Frame g locals (Return e :: rest) []) w (Returns d w).
  Proof. intros V. exists 1%nat. cbn [run_for]. unfold step. cbn. now rewrite V. Qed.

  Lemma reaches_call g locals x f es rest ds w first o : all_of (value_of m w (content locals)) es = Some ds -> ends_in m before f ds w first ->
    match first with Returns d later => reaches (Frame g ((x, Holds d) :: locals) rest []) later o | Stops _ => o = first end ->
    reaches (Frame g locals (Call x f es :: rest) []) w o.
  Proof. intros V. apply (reaches_calls _ x f ds (Frame g locals rest [])). unfold step. cbn. now rewrite V. Qed.

  Variables (vocabulary : table sense) (procedures : table procedure) (outside : behaviour).
  Hypothesis law : speaks m procedures outside vocabulary.
  Hypothesis stores_have_no_tree : lookup "* =" before = None.

  Lemma stands_like w frozen h other : stands m w frozen h -> Permutation h other -> stands m w frozen other.
  Proof. apply law. Qed.

  (** * One body. [goal] is what its outcome must meet. *)

  Variables (target : destination) (frozen others : heap) (goal : outcome (world m) -> Prop).

  Definition placed (r : valuation) (c : cursor) (memory : heap) (w : world m) (locals : table (slot datum)) : Prop :=
    describes r (assigned c) locals /\
    exists held, aimed target held locals /\ fills r (delivered c) held /\ stands m w frozen (memory ++ hole target held ++ others).

  Definition finishes g locals commands w : Prop := exists o, reaches (Frame g locals commands []) w o /\ goal o.

  Definition wins (r : valuation) (s : side) (memory : heap) : Prop :=
    match s with
    | Running c => forall g w locals, placed r c memory w locals -> finishes g locals (pending c) w
    | Finished a => forall w v, denotes r a v -> stands m w frozen (memory ++ hole target (Some v) ++ others) -> goal (Returns (answer_for target v) w)
    end.

  Lemma placed_later r q c memory w locals : extends r q -> placed r c memory w locals -> placed q c memory w locals.
  Proof. intros E (? & held & ? & ? & ?). split; [|exists held]; eauto using describes_later, fills_later. Qed.

  Lemma wins_earlier r q s memory : extends r q -> wins q s memory -> wins r s memory.
  Proof. destruct s; simpl; eauto using placed_later with later. Qed.

  Lemma stands_sound w memory extra : stands m w frozen (memory ++ extra) -> orderly (memory ++ frozen).
  Proof.
    intros [A B]%(stands_orderly _ _ _ _ law). assert (I : incl (memory ++ frozen) ((memory ++ extra) ++ frozen)) by auto with datatypes.
    split; [auto|]. intros a v [? ?]%I%B. auto.
  Qed.

  Lemma wins_orderly r s memory : (orderly (memory ++ frozen) -> wins r s memory) -> wins r s memory.
  Proof. destruct s; simpl; intro K; [intros g w locals P; pose proof P as (_ & ? & _ & _ & ?) | intros]; eauto using stands_sound. Qed.

  Lemma placed_does r c memory w locals : placed r c memory w locals -> exists h, incl memory h /\
    forall text s vs, lookup text vocabulary = Some s -> forallb is_word vs = true -> does m text w frozen h s vs.
  Proof. intros (_ & ? & _ & _ & S). eexists. split; [|intros; eapply law; eauto]. auto with datatypes. Qed.

  Lemma reading r c memory w locals g e later a : placed r c memory w locals -> valid r (memory ++ frozen) g ->
    read vocabulary (assigned c) g e = Some (later, a) ->
    exists q v, extends r q /\ valid q (memory ++ frozen) later /\ placed q c memory w locals /\
      value_of m w (content locals) e = Some (datum_of v) /\ denotes q a v.
  Proof.
    intros P V R. destruct (placed_does _ _ _ _ _ P) as (h & I & L).
    eapply (read_sound (memory ++ frozen) m vocabulary w frozen h L) in R as (v & ? & q & ? & ? & ?); [| auto with datatypes | apply P | apply extends_refl | easy].
    exists q, v. eauto 6 using placed_later.
  Qed.

  Lemma reading_all r c memory w locals g es later xs : placed r c memory w locals -> valid r (memory ++ frozen) g ->
    in_turn (read vocabulary (assigned c)) g es = Some (later, xs) ->
    exists q vs, extends r q /\ valid q (memory ++ frozen) later /\ placed q c memory w locals /\
      all_of (value_of m w (content locals)) es = Some (map datum_of vs) /\ Forall2 (denotes q) xs vs.
  Proof.
    intros P V R. destruct (placed_does _ _ _ _ _ P) as (h & I & L).
    eapply (all_read_sound (memory ++ frozen) m vocabulary w frozen h L) in R as (q & vs & ? & ? & ? & ?); [| auto with datatypes | apply P | easy].
    exists q, vs. eauto 6 using placed_later.
  Qed.

  Lemma passing_sound r c memory w locals g es later xs vs : placed r c memory w locals -> valid r (memory ++ frozen) g ->
    Forall2 (denotes r) xs vs -> passing vocabulary g c es xs = Some later ->
    exists q, extends r q /\ valid q (memory ++ frozen) later /\ placed q c memory w locals /\
      all_of (value_of m w (content locals)) es = Some (map datum_of vs).
  Proof.
    unfold passing. intros P V F H. follow H. invert H. equate_names. edestruct reading_all as (q & us & ? & ? & ? & ? & U); [eassumption..|].
    rewrite (all_denote_once _ _ _ U vs) in * by auto with later. eauto.
  Qed.

  Lemma member_sound r c memory w locals g e later s a : placed r c memory w locals -> valid r (memory ++ frozen) g ->
    member_of vocabulary g c e = Some (later, s, a) ->
    exists q v text, extends r q /\ valid q (memory ++ frozen) later /\ placed q c memory w locals /\ denotes q a v /\
      lookup text vocabulary = Some s /\ value_of m w (content locals) e = applied m text (Pair (datum_of v) (Number 0)) w.
  Proof.
    unfold member_of. intros P V H. follow H. invert H. edestruct reading as (q & v & ? & ? & ? & E & ?); [eassumption..|].
    exists q, v, name. simpl. rewrite E. auto 7.
  Qed.

  Lemma locating_sound r c memory w locals g e later a base cell old : placed r c memory w locals -> valid r (memory ++ frozen) g ->
    denotes r a base -> In (Word (shift base cell) old) memory -> locating vocabulary g c e a cell = Some later ->
    exists q, extends r q /\ valid q (memory ++ frozen) later /\ placed q c memory w locals /\
      value_of m w (content locals) e = Some (datum_of (shift base cell)).
  Proof.
    unfold locating. intros P V A member H. follow H. invert H. equate_names. destruct (placed_does _ _ _ _ _ P) as (h & I & L).
    edestruct member_sound as (q & v & text & ? & ? & ? & D & S & ->); [eassumption..|]. exists q. do 3 (split; [easy|]).
    rewrite (denotes_once _ _ _ base D) by auto with later. apply (L _ _ [base] S) with (old := old); simpl; auto. now erewrite denotes_word by eassumption.
  Qed.

  Lemma placed_assigning r c later x a d memory w locals : assigning x a c = Some later -> placed r c memory w locals ->
    (forall b, a = Some b -> exists v, d = datum_of v /\ denotes r b v) ->
    placed r later memory w ((x, Holds d) :: locals) /\ pending later = pending c.
  Proof.
    unfold assigning. intros H (D & held & ? & ? & ?) A. follow H. invert H. split; [|easy]. split; [|exists held; auto using aimed_more].
    apply describes_more; [easy|]. intros b (v & -> & ?)%A. eauto.
  Qed.

  (** After a call that has given [d] and left this memory, the rest wins. *)
  Definition resumes (r : valuation) (x : string) (c : cursor) (d : datum) (memory : heap) : Prop :=
    exists q a later, extends r q /\ assigning x a c = Some later /\ (forall b, a = Some b -> exists v, d = datum_of v /\ denotes q b v) /\
      wins q (Running later) memory.

  Lemma resumes_blind r x c later d memory : assigning x None c = Some later -> wins r (Running later) memory -> resumes r x c d memory.
  Proof. exists r, None, later. now auto with later. Qed.

  Lemma resumes_with r q x c later a v memory : extends r q -> assigning x (Some a) c = Some later -> denotes q a v ->
    wins q (Running later) memory -> resumes r x c (datum_of v) memory.
  Proof. exists q, (Some a), later. repeat (split; [easy|]). split; [intros ? [= <-]; eauto | easy]. Qed.

  Lemma calling r c memory g w locals x f es rest ds : placed r c memory w locals -> all_of (value_of m w (content locals)) es = Some ds ->
    (forall extra, stands m w frozen (memory ++ extra) -> exists o, ends_in m before f ds w o /\
       match o with
       | Returns d later => exists changed, stands m later frozen (changed ++ extra) /\ resumes r x (before_doing c rest) d changed
       | Stops _ => goal o
       end) ->
    finishes g locals (Call x f es :: rest) w.
  Proof.
    intros (D & held & ? & ? & S) V K. destruct (K _ S) as ([d later|] & C & R); [|eexists; split; [eapply reaches_call; eauto; reflexivity | easy]].
    destruct R as (changed & ? & q & a & c' & ? & A & ? & W).
    edestruct (placed_assigning q _ _ _ _ d changed later locals A) as [P E]; [apply (placed_later r); [|split]; eauto | easy |].
    destruct (W g _ _ P) as (o & R & ?). rewrite E in R. exists o. split; [eapply reaches_call; eauto | easy].
  Qed.

  Definition sampled (subject : value) (s : sample) (d : datum) : Prop :=
    match s with
    | Exact n => d = Number n
    | Root => d = datum_of subject /\ small subject = false
    | Large => exists n, d = Number n /\ 4096 <= n
    end.

  Lemma probe_sound r c memory w locals a v t : placed r c memory w locals -> denotes r a v -> passes (memory ++ frozen) v t ->
    forall e s, probe vocabulary (assigned c) a t e = Some s -> exists d, value_of m w (content locals) e = Some d /\ sampled v s d.
  Proof.
    intros P A T. destruct (placed_does _ _ _ _ _ P) as (h & I & L). pose proof (denotes_word _ _ _ A) as W.
    assert (one : forall text s u, lookup text vocabulary = Some s -> is_word u = true -> does m text w frozen h s [u]).
    { intros ? ? ? ? U. apply L; simpl; now rewrite ?U. }
    fix IH 1. intros [x|n|text| |text [| | |e [|[]| | | | |]| | |]|o x y|test yes no] s H; try discriminate; cbn [probe] in H; cbn [value_of].
    - clear IH. follow H. equate_names. edestruct (proj1 P) as (u & -> & <-%(denotes_once _ _ _ _ A)); [eassumption|].
      eexists. split; [reflexivity|]. destruct t; invert H; simpl in *; [now subst | easy | now destruct T as [? ->]].
    - invert H. simpl. eauto.
    - destruct (probe _ _ _ _ e) as [inner|] eqn:E; [|discriminate]. apply IH in E as (d & -> & S). clear IH.
      destruct (lookup text vocabulary) as [[]|] eqn:F; try discriminate; destruct inner; try discriminate; simpl in S.
      + invert H. exists (Number n). split; [exact (one _ _ (Int n) F eq_refl) | easy].
      + invert H. destruct S as [-> ?]. exists (datum_of v). split; [exact (one _ _ v F W) | easy].
      + follow H. invert H. destruct (one _ _ (Int n) F eq_refl) as (k & G & K). rewrite Heqb in K. subst. now exists (Number n).
      + invert H. destruct S as [-> S], (one _ _ v F W) as (k & G & K). rewrite S in K. simpl. eauto.
      + follow H. invert H. destruct S as [-> _]. apply find_some in Heqo as [member ?]. equate_names. exists (Number z). split; [|easy].
        apply (one _ _ v F W (Int z)). apply T, in_app_or in member as [|]; auto with datatypes.
      + destruct (answer_to _ _) as [k|] eqn:K; invert H. exists (Number k). split; [exact (one _ _ (Int n) F eq_refl _ _ eq_refl K) | easy].
      + follow H. destruct (answer_to _ _) as [k|] eqn:K; invert H. destruct S as [-> _], T as [? ->]. exists (Number k).
        split; [exact (one _ _ _ F W _ _ eq_refl K) | easy].
    - destruct (probe _ _ _ _ x) as [i|] eqn:X; [|discriminate]. destruct (probe _ _ _ _ y) as [j|] eqn:Y; [|discriminate].
      apply IH in X as (d & -> & X), Y as (d' & -> & Y). clear IH. eexists. split; [reflexivity|].
      follow H; injection H as <-; simpl in X, Y; subst; try reflexivity.
      + destruct Y as (k & -> & ?). simpl in *. conjuncts. replace (n <? k) with true by lia. easy.
      + destruct X as [-> ?]. destruct v; try easy. simpl. destruct (Z.eqb_spec n0 n); [congruence | easy].
    - destruct (probe _ _ _ _ test) as [[[|[]|]| |]|] eqn:X; try discriminate; apply IH in X as (d & -> & ->); now apply IH in H.
  Qed.

  Definition chosen (r : valuation) (memory : heap) (known : choice) : Prop :=
    forall a tests, known = Some (a, tests) -> exists v t, denotes r a v /\ In t tests /\ passes (memory ++ frozen) v t.

  Lemma outcome_sound r c memory w locals g known test b : placed r c memory w locals -> valid r (memory ++ frozen) g -> chosen r memory known ->
    outcome_of vocabulary g c known test = Some b -> exists d, value_of m w (content locals) test = Some d /\ truth_of d = Some b.
  Proof.
    unfold outcome_of. intros P V C H.
    assert (probed : match known with Some (a, tests) => find (fun b => forallb (fun t =>
        match probe vocabulary (assigned c) a t test with Some (Exact n) => n =? Z.b2z b | _ => false end) tests) [true; false] | None => None end = Some b ->
      exists d, value_of m w (content locals) test = Some d /\ truth_of d = Some b).
    { clear H. destruct known as [[a tests]|]; [|easy]. intros [_ all]%find_some. destruct (C _ _ eq_refl) as (v & t & ? & member & ?).
      eapply forallb_forall in member; [|exact all]. cbv beta in member. follow member. equate_names.
      edestruct probe_sound as (d & ? & S); [eassumption..|]. simpl in S. subst. eexists. split; [eassumption | now destruct b]. }
    destruct (read _ _ _ _) as [[? []]|] eqn:R; auto. edestruct reading as (q & v & _ & _ & _ & ? & D); [eassumption..|]. invert D. eauto.
  Qed.

  Lemma unseen_sound r c memory g known later c' : unseen vocabulary before (has_cell target) known g c = Some (later, c') ->
    valid r (memory ++ frozen) g -> chosen r memory known ->
    (forall q, extends r q -> valid q (memory ++ frozen) later -> wins q (Running c') memory) -> wins r (Running c) memory.
  Proof.
    unfold unseen. intros H V C K f w locals P. destruct (pending c) as [|[] rest]; try discriminate.
    - destruct (picks_twin _ _ _ _).
      { invert H. destruct (K r (extends_refl r) V f w locals P) as (o & ? & ?). exists o. auto using reaches_set_test. }
      follow H. invert H. edestruct reading as (q & v & E & ? & P' & ? & ?); [eassumption..|].
      edestruct (placed_assigning q) with (d := datum_of v) as [P'' R]; [eassumption | exact P' | intros ? [= <-]; eauto |].
      destruct (K q E ltac:(assumption) f _ _ P'') as (o & O & ?). rewrite R in O. exists o. eauto using reaches_set.
    - follow H. invert H. equate_names. edestruct reading as (q & v & E & V' & (D & held & A & _ & S) & X & N); [eassumption..|]. specialize (K q E V' f).
      assert (D' : forall x s, In x ["#result"; ""] -> describes q (("#result", None) :: ("", None) :: assigned c) ((x, s) :: locals)).
      { intros x s member y b. unfold content. cbn [lookup]. destruct member as [<-|[<-|[]]]; destruct (String.eqb y "#result"), (String.eqb y ""); (intros [=]; fail) || apply D. }
      unfold placed in K. destruct target as [| |a answer]; [discriminate|..]; destruct A as [A R]; cbn [assigned delivered pending] in K.
      + destruct (K w (("#result", Holds (datum_of v)) :: locals)) as (o & O & ?).
        { split; [apply D'; simpl; auto|]. exists (Some v). repeat split; auto using fills_some. exists (datum_of v). split; [easy | congruence]. }
        exists o. split; [|easy]. revert O. apply reaches_goes. unfold step. cbn. now rewrite X, A.
      + destruct (stores _ _ _ _ law w frozen a held (memory ++ others) v) as (w' & C' & S'); [eapply stands_like; [exact S | simpl; permute] | eauto using denotes_word|].
        destruct (K w' (("", Holds (Number 0)) :: locals)) as (o & O & ?).
        { split; [apply D'; simpl; auto|]. exists (Some v). repeat split; auto using fills_some. eapply stands_like; [exact S' | simpl; permute]. }
        exists o. split; [|easy]. eapply reaches_calls; [unfold step; cbn; now rewrite X, A | eauto using ends_outside | exact O].
    - destruct arguments as [|e [|[|[|[]|]| | | | |] []]]; try discriminate.
      + destruct (read _ _ _ e) as [[g1 a]|] eqn:R; [|discriminate]. edestruct reading as (q & v & E & V' & P' & X & N); [eassumption..|].
        destruct (lookup callee vocabulary) as [s|] eqn:L; [|discriminate]. eapply calling; [exact P' | simpl; now rewrite X |]. intros extra S.
        pose proof (names_do _ _ _ _ law _ _ _ _ _ [v] L S) as D. simpl in D. rewrite (denotes_word _ _ _ N) in D. specialize (D eq_refl).
        destruct s; try discriminate; follow H; invert H; destruct D as (w' & ? & ?); (eexists; split; [eauto using ends_outside|]); exists memory; (split; [easy|]).
        * eapply (resumes_with _ _ _ _ _ _ (Int 1)); eauto with later.
        * eapply resumes_with; eauto with later.
      + follow H. invert H. equate_names. edestruct member_sound as (q & v & text & E & V' & P' & N & L & X); [eassumption..|].
        pose proof P' as (D & held & ? & ? & S). edestruct (names_do _ _ _ _ law _ _ _ _ _ [v] L S) as (d & w' & G & ? & ?); [simpl; now erewrite denotes_word by eassumption|].
        simpl in G. edestruct (placed_assigning q) with (d := Number 0) (w := w') (locals := locals) as [P'' R]; [eassumption | split; eauto | easy |].
        destruct (K q E V' f _ _ P'') as (o & O & ?). rewrite R in O. exists o. split; [|easy].
        eapply reaches_call; [simpl; now rewrite X, G | eauto using ends_outside | exact O].
    - follow H; injection H as <- <-. all: edestruct outcome_sound as (d & ? & ?); [eassumption..|].
      all: destruct (K r (extends_refl r) V f w locals P) as (o & ? & ?); exists o; eauto using reaches_if.
  Qed.

  Lemma catch_up_sound memory known fuel : forall r g c later c', catch_up vocabulary before (has_cell target) fuel known g c = (later, c') ->
    valid r (memory ++ frozen) g -> chosen r memory known ->
    (forall q, extends r q -> valid q (memory ++ frozen) later -> wins q (Running c') memory) -> wins r (Running c) memory.
  Proof.
    induction fuel as [|fuel IH]; cbn [catch_up]; intros r g c later c' H V C K; [|destruct (unseen _ _ _ _ _ _) as [[]|] eqn:U].
    1, 3: invert H; auto with later.
    apply (unseen_sound _ _ _ _ _ _ _ U V C). intros q E V'. apply (IH _ _ _ _ _ H V'); [|auto with later].
    intros a tests (v & t & ? & ?)%C. eauto with later.
  Qed.

  Lemma catching_up r memory fuel g c later c' : catch_up vocabulary before (has_cell target) fuel None g c = (later, c') ->
    valid r (memory ++ frozen) g ->
    (forall q, extends r q -> valid q (memory ++ frozen) later -> wins q (Running c') memory) -> wins r (Running c) memory.
  Proof. intros H V. now apply (catch_up_sound _ _ _ _ _ _ _ _ H V). Qed.

  (** A helper is called, in a world where it does what it stands for. *)
  Lemma helper_sound r memory fuel g c later x s xs c' :
    (let (g, c) := catch_up vocabulary before (has_cell target) fuel None g c in helper_call vocabulary before g c) = Some (later, x, s, xs, c') ->
    valid r (memory ++ frozen) g ->
    (forall q vs text w extra, extends r q -> valid q (memory ++ frozen) later -> Forall2 (denotes q) xs vs ->
       does m text w frozen (memory ++ extra) s vs -> exists o, external m text (map datum_of vs) w = Some o /\
       match o with
       | Returns d later => exists changed, stands m later frozen (changed ++ extra) /\ resumes q x c' d changed
       | Stops _ => goal o
       end) ->
    wins r (Running c) memory.
  Proof.
    intros H V K. destruct (catch_up _ _ _ _ _ _ _) as [g1 c1] eqn:U. apply (catching_up _ _ _ _ _ _ _ U V). intros q E V' f w locals P.
    unfold helper_call in H. follow H. invert H. edestruct reading_all as (u & vs & ? & ? & P' & X & F); [eassumption..|].
    apply (calling _ _ _ _ _ _ _ _ _ _ _ P' X). intros extra S.
    edestruct (K u vs callee w extra) as (o & ? & ?); eauto using ends_outside with later. eapply law; eauto using all_words.
  Qed.

  Lemma storing_sound r memory rest fuel g c later c' a base cell b v old :
    (let (g, c) := catch_up vocabulary before (has_cell target) fuel None g c in storing vocabulary g c a cell b) = Some (later, c') ->
    valid r (memory ++ frozen) g -> denotes r a base -> denotes r b v -> Permutation memory (Word (shift base cell) old :: rest) ->
    (forall q, extends r q -> (forall any, valid q any later) -> wins q (Running c') (Word (shift base cell) (Some v) :: rest)) ->
    wins r (Running c) memory.
  Proof.
    intros H V A B M K. destruct (catch_up _ _ _ _ _ _ _) as [g1 c1] eqn:U. apply (catching_up _ _ _ _ _ _ _ U V). intros q E V' f w locals P.
    unfold storing in H. follow H. invert H. equate_names.
    edestruct (locating_sound q) with (old := old) (base := base) as (q1 & ? & ? & ? & X); [eassumption.. | | | eassumption |]; [auto with later | rewrite M; now left|].
    edestruct (reading q1) as (q2 & u & ? & ? & P2 & Y & N); [eassumption..|]. rewrite (denotes_once _ _ _ v N) in * by auto 7 with later.
    eapply calling; [exact P2 | simpl; now rewrite X, Y |]. intros extra S.
    destruct (stores _ _ _ _ law w frozen (shift base cell) old (rest ++ extra) v) as (w' & ? & ?); [eapply stands_like; [exact S | permute] | eauto using denotes_word|].
    eexists. split; [eauto using ends_outside|]. exists (Word (shift base cell) (Some v) :: rest). split; [easy|].
    eapply resumes_blind; [eassumption|]. apply K; eauto using valid_forgetting with later.
  Qed.
End Frames.
