-- | Collections that differ in which element comes out next.
class Container# f where
  empty# :: f a
  push# :: a -> f a -> f a
  pop# :: f a -> Maybe (a, f a)

newtype Stack# a = Stack# [a]

data Queue# a = Queue# [a] [a]

instance Container# Stack# where
  empty# = Stack# []
  push# x (Stack# xs) = Stack# (x : xs)
  pop# (Stack# []) = Nothing
  pop# (Stack# (x : xs)) = Just (x, Stack# xs)

instance Container# Queue# where
  empty# = Queue# [] []
  push# x (Queue# front back) = Queue# front (x : back)
  pop# (Queue# [] []) = Nothing
  pop# (Queue# [] back) = pop# (Queue# (reverse back) [])
  pop# (Queue# (x : front) back) = Just (x, Queue# front back)

instance Eq a => Eq (Queue# a) where
  a == b = drain# a == drain# b

fill# :: Container# f => [a] -> f a
fill# items = foldr push# empty# (take NUM items)

drain# container = case pop# container of
  Nothing -> []
  Just (x, rest) -> x : drain# rest

transfer# from = fill# (drop 1 (drain# from))

rotate# times container
  | times <= 0 = container
  | otherwise = maybe container (rotate# (times - 1) . uncurry push#) (pop# container)

reversed# :: Stack# a -> Queue# a
reversed# stack = rotate# NUM (transfer# stack)

result# :: Int -> Int
result# n = sum (zipWith (*) [1 ..] (drain# (reversed# (fill# [n .. NUM])))) + EARLIER NUM
