{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE StrictData #-}

-- | The tasks in Haskell. Every field is strict and every Int unpacked, so there are no thunks and no boxes.
module Tasks where

import Prelude hiding (reverse, sum, take)

data List = Nil | Cons {-# UNPACK #-} Int List

sum :: List -> Int
sum = go 0
  where
    go !total Nil = total
    go !total (Cons h t) = go (total + h) t

smooth :: List -> Int
smooth Nil = 0
smooth (Cons h t) = h + smooth t `quot` 2

shift :: Int -> List -> List
shift !_ Nil = Nil
shift n (Cons h t) = Cons (h + n) (shift n t)

atLeast :: Int -> List -> List
atLeast !_ Nil = Nil
atLeast bound (Cons h t)
  | h < bound = atLeast bound t
  | otherwise = Cons h (atLeast bound t)

take :: Int -> List -> List
take !_ Nil = Nil
take n (Cons h t)
  | n <= 0 = Nil
  | otherwise = Cons h (take (n - 1) t)

reverse :: List -> List
reverse = go Nil
  where
    go !done Nil = done
    go !done (Cons h t) = go (Cons h done) t

data Runs = NoRuns | Run List Runs

merge :: List -> List -> List
merge Nil !ys = ys
merge xs Nil = xs
merge xs@(Cons x xt) ys@(Cons y yt)
  | x <= y = Cons x (merge xt ys)
  | otherwise = Cons y (merge xs yt)

sort :: List -> List
sort = mergeInto Nil . countInto NoRuns
  where
    carry !run NoRuns = Run run NoRuns
    carry run (Run Nil longer) = Run run longer
    carry run (Run older longer) = Run Nil (carry (merge older run) longer)
    countInto !runs Nil = runs
    countInto runs (Cons h t) = countInto (carry (Cons h Nil) runs) t
    mergeInto !sorted NoRuns = sorted
    mergeInto sorted (Run run longer) = mergeInto (merge run sorted) longer

data Tree = Leaf | Node {-# UNPACK #-} Int Tree Tree

size :: Tree -> Int
size = go 0
  where
    go !count Leaf = count
    go !count (Node _ l r) = go (go (count + 1) l) r

leftSpine :: Tree -> List
leftSpine Leaf = Nil
leftSpine (Node label l _) = Cons label (leftSpine l)

relabel :: Int -> Tree -> Tree
relabel !_ Leaf = Leaf
relabel n (Node label l r) = Node (label + n) (relabel n l) (relabel n r)

-- | The colour is in the constructor, and so in the pointer's tag.
data Set = Empty | Red Set {-# UNPACK #-} Int Set | Black Set {-# UNPACK #-} Int Set

insert :: Int -> Set -> Set
insert !n = blacken . descend
  where
    blacken (Red l k r) = Black l k r
    blacken t = t
    descend Empty = Red Empty n Empty
    descend t@(Red l k r)
      | n < k = Red (descend l) k r
      | n > k = Red l k (descend r)
      | otherwise = t
    descend t@(Black l k r)
      | n < k = balanceLeft (descend l) k r
      | n > k = balanceRight l k (descend r)
      | otherwise = t
    balanceLeft (Red (Red a x b) y c) z d = Red (Black a x b) y (Black c z d)
    balanceLeft (Red a x (Red b y c)) z d = Red (Black a x b) y (Black c z d)
    balanceLeft l k r = Black l k r
    balanceRight a x (Red (Red b y c) z d) = Red (Black a x b) y (Black c z d)
    balanceRight a x (Red b y (Red c z d)) = Red (Black a x b) y (Black c z d)
    balanceRight l k r = Black l k r

data Expr = Unknown | Number {-# UNPACK #-} Int | Sum Expr Expr | Product Expr Expr | Negated Expr

evaluate :: Int -> Expr -> Int
evaluate !x Unknown = x
evaluate _ (Number n) = n
evaluate x (Sum a b) = evaluate x a + evaluate x b
evaluate x (Product a b) = evaluate x a * evaluate x b
evaluate x (Negated a) = negate (evaluate x a)

derive :: Expr -> Expr
derive Unknown = Number 1
derive (Number _) = Number 0
derive (Sum a b) = Sum (derive a) (derive b)
derive (Product a b) = Sum (Product (derive a) b) (Product a (derive b))
derive (Negated a) = Negated (derive a)
