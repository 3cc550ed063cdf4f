(** The hints with which two C functions are compared, and how their patterns are matched. *)
From Pika Require Export Symbols.

(** How a call ends on an explicit stack: at this label, with these variables, and with the frames that it began with.
    In these patterns [Any 0] is the call's result. *)
Record ending := Ending { unwinding : string; gives : argument; left_with : table (slot argument) }.

Inductive conclusion := Same_result | Unwinds (e : ending) | No_result.

(** At this label of the function after loops, the one before them is at the start of this body, and their variables are
    so related. *)
Record junction := Junction {
  entering : string; early_variables : table (slot argument);
  within : string; at_label : string; late_variables : table (slot argument); ends : conclusion }.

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

Definition with_result (result : atom) (chosen : argument -> atom) (a : argument) : atom := match a with Any 0 => result | _ => chosen a end.
Definition given_result (result : datum) (values : N -> datum) (index : N) : datum := match index with 0%N => result | _ => values index end.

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

Lemma fits_describes r chosen values pattern variables real : (forall a v, denotes r (chosen a) v -> fill values a = v) ->
  fits chosen pattern variables = true -> describes r variables real -> describes (initially values) (map_locals symbolic pattern) real.
Proof.
  intros C F D. induction pattern as [|[y a] pattern IH]; [easy|]. simpl in F. apply andb_prop in F as [H F].
  intros x s. simpl. destruct (String.eqb_spec x y) as [->|]; [|now apply IH]. intros [= <-].
  follow H; (edestruct D as ([] & ? & Fv); [eassumption | |]); try easy; eexists; (split; [eassumption|]); simpl in *.
  - apply same_atom_eq in H as <-. apply C in Fv as <-. apply symbolic_denotes.
  - apply String.eqb_eq in H. congruence.
Qed.

Lemma lookup_map_locals {A B} (f : A -> B) x pattern : lookup x (map_locals f pattern) = option_map (map_slot f) (lookup x pattern).
Proof. induction pattern as [|[y a] pattern IH]; simpl; [easy|]. now destruct (String.eqb x y). Qed.

Lemma describes_chosen r chosen values pattern real : (forall a, denotes r (chosen a) (fill values a)) ->
  describes (initially values) (map_locals symbolic pattern) real -> describes r (map_locals chosen pattern) real.
Proof.
  intros C D x s. specialize (D x). rewrite lookup_map_locals in *. destruct (lookup x pattern) as [a|]; [|easy]. intros [= <-].
  destruct (D _ eq_refl) as (v & ? & F). exists v. split; [easy|]. destruct a as [a|], v; try easy. simpl in *.
  now rewrite (denotes_once _ _ _ _ F (symbolic_denotes values a)).
Qed.

Definition defined (r : valuation) (pairs : list (argument * atom)) : Prop := forall e, In e pairs -> exists v, denotes r (snd e) v.

Lemma beside_defined r a b u v p q : describes r a u -> describes r b v -> defined r (beside p a ++ beside q b).
Proof.
  intros D E e [I|I]%in_app_or; apply in_flat_map in I as ([x [s|]] & _ & I); simpl in I; try easy;
    destruct (content _ x) eqn:C in I; try easy; destruct I as [<-|[]]; eapply content_described in C as (? & _ & ?); eauto.
Qed.

Lemma instance_denotes r pairs a : defined r pairs -> denotes r (instance pairs a) (fill (chosen_values r pairs) a).
Proof.
  intro D. enough (exists v, denotes r (instance pairs a) v) as [v V] by now rewrite (instance_fill _ _ _ _ V).
  destruct a; simpl; [|eauto]. destruct (find _ _) eqn:F; [apply find_some in F; now apply D | simpl; eauto].
Qed.

Lemma with_result_denotes r result v chosen values : denotes r result v -> (forall a, denotes r (chosen a) (fill values a)) ->
  forall a, denotes r (with_result result chosen a) (fill (given_result v values) a).
Proof. intros R C a. specialize (C a). now destruct a as [[]|]. Qed.
