(** One symbolic state for both sides of a test that meet again. Without it, a row of such tests would double the paths at each. *)
From Pika Require Export Junctions.

Definition same_list {A} (same : A -> A -> bool) : list A -> list A -> bool :=
  fix along xs ys := match xs, ys with [], [] => true | x :: xs, y :: ys => same x y &&& along xs ys | _, _ => false end.

Fixpoint same_expression (s t : expression) : bool :=
  match s, t with
  | Var x, Var y | Constant x, Constant y => String.eqb x y
  | Num x, Num y => x =? y
  | Both a b, Both c d => same_expression a c &&& same_expression b d
  | Apply x a, Apply y b => String.eqb x y &&& same_expression a b
  | Compute o a b, Compute q c d => same_arithmetic o q &&& same_expression a c &&& same_expression b d
  | Choose a b c, Choose d e f => same_expression a d &&& same_expression b e &&& same_expression c f
  | _, _ => false
  end.

Fixpoint same_command (c d : command) : bool :=
  match c, d with
  | Set_ x e, Set_ y f | Put x e, Put y f => String.eqb x y &&& same_expression e f
  | Aim x a, Aim y b | Copy x a, Copy y b => String.eqb x y &&& String.eqb a b
  | Call x f es, Call y g fs => String.eqb x y &&& String.eqb f g &&& same_list same_expression es fs
  | If e a b, If f y n => same_expression e f &&& same_list same_command a y &&& same_list same_command b n
  | Label x, Label y | Goto x, Goto y | Fill x, Fill y => String.eqb x y
  | Enter f es, Enter g fs => String.eqb f g &&& same_list same_expression es fs
  | Return e, Return f => same_expression e f
  | Fault, Fault | Push, Push | Pop, Pop => true
  | _, _ => false
  end.

Definition same_place (s t : frame atom) : bool :=
  match stack s, stack t with [], [] => String.eqb (home s) (home t) &&& same_list same_command (ahead s) (ahead t) | _, _ => false end.

(** The pairs of atoms that some variable holds, one on each side. Each pair gets a symbol. *)
Definition differences (a b : table (slot atom)) : list (atom * atom) :=
  flat_map (fun e => match content a (fst e), content b (fst e) with Some u, Some v => if same_atom u v then [] else [(u, v)] | _, _ => [] end) a.

Fixpoint position (u v : atom) (pairs : list (atom * atom)) : option nat :=
  match pairs with [] => None | (x, y) :: others => if same_atom u x &&& same_atom v y then Some O else option_map S (position u v others) end.

Definition merged_slot (pairs : list (atom * atom)) (first : Z) (a b : slot atom) : option (slot atom) :=
  match a, b with
  | Holds u, Holds v => if same_atom u v then Some a else try n <- position u v pairs; Some (Holds (Symbol (first - Z.of_nat n)))
  | Points x, Points y => if String.eqb x y then Some a else None
  | _, _ => None
  end.

Definition merged_frame pairs first (s t : frame atom) : frame atom :=
  let row x := match (try a <- lookup x (locals s); try b <- lookup x (locals t); merged_slot pairs first a b) with Some m => [(x, m)] | None => [] end in
  Frame (home s) (flat_map (fun e => row (fst e)) (locals s)) (ahead s) [].

(** What is known, and the frames of the functions before and after loops. *)
Definition situation : Type := knowledge * frame atom * frame atom.

(** [outcomes] are those of the tests that came before this one. *)
Definition merged (outcomes : list (Z * bool)) (yes no : situation) : option situation :=
  let '(k1, s1, t1) := yes in
  let '(k2, s2, t2) := no in
  let pairs := differences (locals s1) (locals s2) ++ differences (locals t1) (locals t2) in
  let first := Z.min (unused k1) (unused k2) in
  if same_place s1 s2 &&& same_place t1 t2
  then Some (Knowledge [] outcomes (first - Z.of_nat (length pairs)), merged_frame pairs first s1 s2, merged_frame pairs first t1 t2)
  else None.

Ltac equalities :=
  repeat match goal with
  | H : (if _ then _ else false) = true |- _ => follow H
  | H : String.eqb _ _ = true |- _ => apply String.eqb_eq in H
  | H : same_atom _ _ = true |- _ => apply same_atom_eq in H
  end.

Lemma same_list_eq {A} (same : A -> A -> bool) xs : Forall (fun x => forall y, same x y = true -> x = y) xs ->
  forall ys, same_list same xs ys = true -> xs = ys.
Proof. induction 1; intros [|] E; simpl in E; try easy. equalities. f_equal; auto. Qed.

Lemma same_expression_eq s : forall t, same_expression s t = true -> s = t.
Proof. induction s; intros [] H; simpl in H; try discriminate; equalities; f_equal; auto; [now apply Z.eqb_eq | now destruct o, o0]. Qed.

Lemma same_command_eq : forall c d, same_command c d = true -> c = d.
Proof.
  assert (operands : forall es fs, same_list same_expression es fs = true -> es = fs).
  { intro es. apply same_list_eq, Forall_forall. auto using same_expression_eq. }
  fix IH 1. intros c d H. destruct c, d; try discriminate H; simpl in H; equalities.
  5: { f_equal; [now apply same_expression_eq | |]; (apply (same_list_eq same_command); [|assumption]);
       match goal with |- Forall _ ?l => clear - IH; induction l as [|c l]; constructor; [exact (IH c) | assumption] end. }
  all: clear IH; f_equal; auto using same_expression_eq.
Qed.

Lemma same_place_eq s t : same_place s t = true -> home s = home t /\ ahead s = ahead t /\ stack s = [] /\ stack t = [].
Proof.
  unfold same_place. intro H. follow H. equalities. repeat split; [easy|]. eapply same_list_eq; [|exact H]. apply Forall_forall. auto using same_command_eq.
Qed.

Lemma position_nth u v pairs : forall n, position u v pairs = Some n -> nth_error pairs n = Some (u, v).
Proof.
  induction pairs as [|[x y] pairs IH]; simpl; [easy|]. intros n H. destruct (if same_atom u x then _ else _) eqn:E.
  - invert H. equalities. now subst.
  - destruct (position u v pairs); invert H. now apply IH.
Qed.

Lemma lookup_member {A} x (v : A) entries : lookup x entries = Some v -> In (x, v) entries.
Proof. induction entries as [|[y u] entries IH]; simpl; [easy|]. destruct (String.eqb_spec x y); [intros [= <-]; subst|]; auto. Qed.

(** The new symbols take the values of the side that has run. *)
Definition after_side (side : bool) (r : valuation) (pairs : list (atom * atom)) (first : Z) : valuation := fun s =>
  if first <? s then r s else
  try (u, v) <- nth_error pairs (Z.to_nat (first - s)); match (if side then u else v) with Symbol x => r x | Known n => Some (Number n) end.

Lemma merged_frame_agrees (side : bool) base r pairs first s t real : extends r (after_side side r pairs first) -> same_place s t = true ->
  agrees base r (if side then s else t) real -> agrees base (after_side side r pairs first) (merged_frame pairs first s t) real.
Proof.
  intros X (Hh & Ha & Ks & Kt)%same_place_eq (Hr & Ar & D & K).
  repeat split; simpl; [destruct side; congruence.. | | destruct side; rewrite ?Ks, ?Kt in K; invert K; constructor].
  intros x m (e & _ & I)%lookup_member%in_flat_map.
  destruct (lookup (fst e) (locals s)) as [a|] eqn:La; [|easy]. destruct (lookup (fst e) (locals t)) as [b|] eqn:Lb; [|easy].
  destruct (merged_slot pairs first a b) eqn:M; [|easy]. destruct I as [[= <- ->]|[]].
  destruct (D (fst e) (if side then a else b)) as (v & ? & F); [now destruct side|]. exists v. split; [easy|].
  unfold merged_slot in M. follow M; invert M; equalities; subst; try (destruct side, v; simpl in *; now eauto using denotes_later).
  destruct v; [|now destruct side]. simpl. unfold after_side. destruct (Z.ltb_spec first (first - Z.of_nat n)); [lia|].
  replace (Z.to_nat _) with n by lia. erewrite position_nth by eassumption. destruct side; simpl in F; [destruct content | destruct content0]; simpl in F; congruence.
Qed.

Lemma merged_sound (side : bool) p under base r w outcomes yes no k s t k1 s1 t1 first second : merged outcomes yes no = Some (k, s, t) ->
  (if side then yes else no) = (k1, s1, t1) -> (forall x b, In (x, b) outcomes -> r x = Some (boolean b)) ->
  models p r w k1 -> agrees under r s1 first -> agrees base r t1 second ->
  exists q, extends r q /\ models p q w k /\ agrees under q s first /\ agrees base q t second.
Proof.
  destruct yes as [[ky sy] ty], no as [[kn sn] tn]. simpl. generalize (differences (locals sy) (locals sn) ++ differences (locals ty) (locals tn)).
  intros pairs H E T M A B. destruct (same_place sy sn) eqn:Ps; [|easy]. destruct (same_place ty tn) eqn:Pt; invert H.
  set (top := Z.min (unused ky) (unused kn)). assert (top <= unused k1) by (destruct side; invert E; lia).
  assert (X : extends r (after_side side r pairs top)).
  { intros x v V. unfold after_side. destruct (Z.ltb_spec top x); [easy|]. now rewrite (unused_free _ _ _ _ M) in V by lia. }
  exists (after_side side r pairs top). split; [easy|]. split; [|split; apply merged_frame_agrees; try easy; destruct side; now invert E].
  split; simpl; [easy | auto |]. intros x ?. unfold after_side. destruct (Z.ltb_spec top x); [lia|].
  now rewrite (proj2 (nth_error_None pairs _)) by lia.
Qed.
