-- | Arithmetic with variables.
data Expr#
  = Literal# Int
  | Variable# String
  | Binary# Operator# Expr# Expr#
  | Let# String Expr# Expr#

data Operator# = Plus# | Times# | Over# deriving (Eq, Ord, Show, Enum, Bounded)

type Scope# = [(String, Int)]

apply# Plus# a b = Just (a + b)
apply# Times# a b = Just (a * b)
apply# Over# a b = if b == 0 then Nothing else Just (a `div` b)

evaluate# :: Scope# -> Expr# -> Maybe Int
evaluate# _ (Literal# n) = return n
evaluate# scope (Variable# name) = lookup name scope
evaluate# scope (Binary# operator left right) = do
  a <- evaluate# scope left
  b <- evaluate# scope right
  apply# operator a b
evaluate# scope (Let# name value body) = do
  bound <- evaluate# scope value
  evaluate# ((name, bound) : scope) body

free# (Literal# _) = []
free# (Variable# name) = [name]
free# (Binary# _ left right) = nub (free# left ++ free# right)
free# (Let# name value body) = free# value ++ filter (/= name) (free# body)

simplify# :: Expr# -> Expr#
simplify# (Binary# Plus# (Literal# 0) e) = simplify# e
simplify# (Binary# operator a b) = Binary# operator (simplify# a) (simplify# b)
simplify# (Let# name _ body) | name `notElem` free# body = simplify# body
simplify# e = e

sample# operator = Let# "y" (Literal# NUM) (Binary# operator (Variable# "x") (Variable# "y"))

result# :: Int -> Int
result# n = sum (mapMaybe run [minBound .. maxBound]) + EARLIER NUM
  where
    run = evaluate# [("x", n)] . simplify# . sample#
