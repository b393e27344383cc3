-- | Polynomials, lowest coefficient first.
newtype Polynomial# a = Polynomial# [a] deriving (Eq, Show)

instance (Eq a, Num a) => Num (Polynomial# a) where
  Polynomial# a + Polynomial# b = Polynomial# (addAll# a b)
  Polynomial# a * Polynomial# b = Polynomial# (foldr step [] a)
    where
      step c rest = addAll# (map (c *) b) (0 : rest)
  negate (Polynomial# a) = Polynomial# (map negate a)
  abs (Polynomial# a) = Polynomial# (map abs a)
  signum (Polynomial# a) = Polynomial# (map signum a)
  fromInteger n = Polynomial# [fromInteger n]

addAll# (a : as) (b : bs) = a + b : addAll# as bs
addAll# as [] = as
addAll# [] bs = bs

valueAt# :: Num a => a -> Polynomial# a -> a
valueAt# x (Polynomial# coefficients) = foldr (\c rest -> c + x * rest) 0 coefficients

derive# (Polynomial# coefficients) = Polynomial# (zipWith (*) (iterate (+ 1) 1) (drop 1 coefficients))

-- | Newton's method.
root# :: Polynomial# Double -> Double -> Double
root# p guess = iterate improve guess !! NUM
  where
    improve x = x - valueAt# x p / valueAt# x (derive# p)

mean# samples = sum samples / fromIntegral (max 1 (length (take NUM samples)))

result# :: Int -> Int
result# n = truncate (mean# [root# p 1, root# p NUM]) + EARLIER NUM
  where
    x = Polynomial# [0, 1]
    p = x * x - fromIntegral (abs n + 1)
