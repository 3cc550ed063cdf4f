(** Facts about symbols, filed under their subject and under their operands. *)
From Pika Require Export Atoms.

Inductive fact :=
| Is (a : atom) (o : operation) (operands : list atom)
| Gives (a : atom) (callee : string) (arguments : list atom)
| Tested (a : atom) (outcome : bool)
| Equals (a b : atom)
| Among (a : atom) (constructors : list string)
| Made (a : atom) (parts : list atom).

Definition fact_atoms (f : fact) : list atom :=
  match f with
  | Is a _ others | Gives a _ others | Made a others => a :: others
  | Tested a _ | Among a _ => [a]
  | Equals a b => [a; b]
  end.

Inductive drawer := Empty | Drawer (left : drawer) (contents : list fact) (right : drawer).

Fixpoint filed (d : drawer) (key : positive) : list fact :=
  match d, key with
  | Empty, _ => []
  | Drawer _ contents _, 1 => contents
  | Drawer l _ _, key~0 => filed l key
  | Drawer _ _ r, key~1 => filed r key
  end%positive.

(** The oldest fact stays first, so that a search always finds the same symbol. *)
Fixpoint file (d : drawer) (key : positive) (f : fact) : drawer :=
  let '(l, contents, r) := match d with Empty => (Empty, [], Empty) | Drawer l contents r => (l, contents, r) end in
  match key with
  | 1 => Drawer l (contents ++ [f]) r
  | key~0 => Drawer (file l key f) contents r
  | key~1 => Drawer l contents (file r key f)
  end%positive.

Lemma filed_file f g key : forall d k, In g (filed (file d key f) k) <-> In g (filed d k) \/ k = key /\ f = g.
Proof.
  induction key as [key IH|key IH|]; intros [] []; simpl; rewrite ?IH, ?in_app_iff; simpl; intuition congruence.
Qed.

Definition digest (a : atom) : N := match a with Symbol index _ => index | Number n => N.land (Z.abs_N n) 4095 end.
Definition subject_key (a : atom) : positive := xO (N.succ_pos (digest a)).
Definition operands_key (atoms : list atom) : positive :=
  xI (N.succ_pos (fold_left (fun sum a => N.land (N.double sum + digest a) 1048575) atoms 0%N)).

Definition keys (f : fact) : positive * list positive :=
  match f with
  | Is a _ operands => (subject_key a, [operands_key operands])
  | Gives _ _ arguments => (operands_key arguments, [])
  | Tested a _ | Among a _ | Made a _ => (subject_key a, [])
  | Equals _ _ => (1%positive, [])
  end.

Definition file_all (d : drawer) (f : fact) : drawer :=
  fold_right (fun key d => file d key f) d (fst (keys f) :: snd (keys f)).

Lemma filed_all d f g k :
  In g (filed (file_all d f) k) <-> In g (filed d k) \/ In k (fst (keys f) :: snd (keys f)) /\ f = g.
Proof. unfold file_all. induction (_ :: _) as [|key others IH]; simpl; rewrite ?filed_file, ?IH; intuition. Qed.

Record knowledge := Knowledge {
  cabinet : drawer;
  bound : N;
  within_bound : forall key f, In f (filed cabinet key) -> (above (fact_atoms f) <= bound)%N }.

Definition about (facts : knowledge) : positive -> list fact := filed (cabinet facts).

(** Stands for all the symbols that the facts mention. *)
Definition top (facts : knowledge) : list atom := [Symbol (bound facts) 0].

Lemma add_within facts f key g : In g (filed (file_all (cabinet facts) f) key) ->
  (above (fact_atoms g) <= N.max (bound facts) (above (fact_atoms f)))%N.
Proof. intros [?%within_bound|[_ ->]]%filed_all; lia. Qed.

Definition add (facts : knowledge) (f : fact) : knowledge := Knowledge _ _ (add_within facts f).

Definition nothing_known : knowledge := Knowledge Empty 0 (fun _ _ absurd => match absurd with end).
