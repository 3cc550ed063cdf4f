(** How a certificate spells operators, in flat functions and procedures as in the source. *)
From Pika Require Export Values.

Declare Scope pika_scope.

Module Type Syntax.
  Parameter node : Type.
  Parameter infix : operator -> node -> node -> node.
  Parameter prefix : operation -> node -> node.
End Syntax.

Module OperatorsOf (S : Syntax).
  Notation "a + b" := (S.infix Plus a b) (only parsing) : pika_scope.
  Notation "a - b" := (S.infix Minus a b) (only parsing) : pika_scope.
  Notation "a * b" := (S.infix Times a b) (only parsing) : pika_scope.
  Notation "a / b" := (S.infix Quotient a b) (only parsing) : pika_scope.
  Notation "a 'REM' b" := (S.infix Remainder a b) (at level 40, left associativity) : pika_scope.
  Notation "a 'BIT_AND' b" := (S.infix BitAnd a b) (at level 40, left associativity) : pika_scope.
  Notation "a 'BIT_OR' b" := (S.infix BitOr a b) (at level 50, left associativity) : pika_scope.
  Notation "a 'BIT_XOR' b" := (S.infix BitXor a b) (at level 50, left associativity) : pika_scope.
  Notation "a 'SHL' b" := (S.infix ShiftLeft a b) (at level 40, left associativity) : pika_scope.
  Notation "a 'SAR' b" := (S.infix ShiftRight a b) (at level 40, left associativity) : pika_scope.
  Notation "a 'SHR' b" := (S.infix ShiftUnsigned a b) (at level 40, left associativity) : pika_scope.
  Notation "a == b" := (S.infix Equal a b) (at level 70) : pika_scope.
  Notation "a != b" := (S.infix Unequal a b) (at level 70) : pika_scope.
  Notation "a < b" := (S.infix Less a b) (only parsing) : pika_scope.
  Notation "a <= b" := (S.infix AtMost a b) (only parsing) : pika_scope.
  Notation "a > b" := (S.infix Greater a b) (only parsing) : pika_scope.
  Notation "a >= b" := (S.infix AtLeast a b) (only parsing) : pika_scope.
  Notation "a && b" := (S.infix And a b) (only parsing) : pika_scope.
  Notation "a || b" := (S.infix Or a b) (only parsing) : pika_scope.
  Notation "a 'FADD' b" := (S.infix FloatPlus a b) (at level 50, left associativity) : pika_scope.
  Notation "a 'FSUB' b" := (S.infix FloatMinus a b) (at level 50, left associativity) : pika_scope.
  Notation "a 'FMUL' b" := (S.infix FloatTimes a b) (at level 40, left associativity) : pika_scope.
  Notation "a 'FDIV' b" := (S.infix FloatQuotient a b) (at level 40, left associativity) : pika_scope.
  Notation "a 'FEQ' b" := (S.infix FloatEqual a b) (at level 70) : pika_scope.
  Notation "a 'FNE' b" := (S.infix FloatUnequal a b) (at level 70) : pika_scope.
  Notation "a 'FLT' b" := (S.infix FloatLess a b) (at level 70) : pika_scope.
  Notation "a 'FLE' b" := (S.infix FloatAtMost a b) (at level 70) : pika_scope.
  Notation "a 'FGT' b" := (S.infix FloatGreater a b) (at level 70) : pika_scope.
  Notation "a 'FGE' b" := (S.infix FloatAtLeast a b) (at level 70) : pika_scope.
  Notation FNEG a := (S.prefix (Unary FloatNegation) a).
  Notation FABS a := (S.prefix (Unary FloatMagnitude) a).
  Notation FSQRT a := (S.prefix (Unary FloatRoot) a).
  Notation FFLOOR a := (S.prefix (Unary FloatFloor) a).
  Notation FROM_INT a := (S.prefix (Unary FromInteger) a).
  Notation TRUNCATE a := (S.prefix (Unary Truncation) a).
  Notation TO_BITS a := (S.prefix (Unary Canonical) a).
  Notation FROM_BITS a := (S.prefix (Unary Canonical) a) (only parsing).
  Notation NOT a := (S.prefix Not a).
End OperatorsOf.
