(** IEEE doubles, each as its 64 bits in a signed word. Results are rounded to the nearest, and there is one NaN. *)
From Coq Require Import ZArith SpecFloat.
Open Scope Z_scope.

Definition decode (word : Z) : spec_float :=
  let sign := Z.testbit word 63 in
  let fraction := Z.land word (Z.ones 52) in
  match Z.land (Z.shiftr word 52) 2047, fraction with
  | 2047, 0 => S754_infinity sign
  | 2047, _ => S754_nan
  | 0, 0 => S754_zero sign
  | 0, _ => S754_finite sign (Z.to_pos fraction) (-1074)
  | exponent, _ => S754_finite sign (Z.to_pos (fraction + Z.shiftl 1 52)) (exponent - 1075)
  end.

(** The leading bit of a normal mantissa carries into the exponent. *)
Definition encode (x : spec_float) : Z :=
  let signed (sign : bool) magnitude := if sign then magnitude - Z.shiftl 1 63 else magnitude in
  match x with
  | S754_zero sign => signed sign 0
  | S754_infinity sign => signed sign (Z.shiftl 2047 52)
  | S754_nan => Z.shiftl 4095 51
  | S754_finite sign mantissa exponent => signed sign (Z.shiftl (exponent + 1074) 52 + Zpos mantissa)
  end.

Definition float_plus (a b : Z) : Z := encode (SFadd 53 1024 (decode a) (decode b)).
Definition float_minus (a b : Z) : Z := encode (SFsub 53 1024 (decode a) (decode b)).
Definition float_times (a b : Z) : Z := encode (SFmul 53 1024 (decode a) (decode b)).
Definition float_quotient (a b : Z) : Z := encode (SFdiv 53 1024 (decode a) (decode b)).
Definition float_equal (a b : Z) : bool := SFeqb (decode a) (decode b).
Definition float_less (a b : Z) : bool := SFltb (decode a) (decode b).
Definition float_at_most (a b : Z) : bool := SFleb (decode a) (decode b).
Definition float_negation (a : Z) : Z := encode (SFopp (decode a)).
Definition float_magnitude (a : Z) : Z := encode (SFabs (decode a)).
Definition float_root (a : Z) : Z := encode (SFsqrt 53 1024 (decode a)).
Definition float_of_integer (n : Z) : Z := encode (binary_normalize 53 1024 n 0 false).

Definition float_floor (a : Z) : Z :=
  match decode a with
  | S754_finite sign mantissa (Zneg places) => float_of_integer (Z.shiftr (cond_Zopp sign (Zpos mantissa)) (Zpos places))
  | x => encode x
  end.

(** Towards zero, and 0 where no word holds the result. *)
Definition float_truncation (a : Z) : Z :=
  match decode a with
  | S754_finite sign mantissa exponent =>
      let n := cond_Zopp sign (Z.shiftl (Zpos mantissa) exponent) in
      match Z.shiftr n 63 with 0 | -1 => n | _ => 0 end
  | _ => 0
  end.
