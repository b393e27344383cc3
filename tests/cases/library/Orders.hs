-- Sorting and building maps take short cuts where the input is in order, and `gcd` uses only a type's own arithmetic.
import Data.Char
import Data.Int
import Data.List
import qualified Data.Map as Map
import qualified Data.Map.Strict as Strict
import Data.Ratio
import Data.Semigroup (Arg(..))
import qualified Data.Set as Set

data Gaussian = Gaussian Integer Integer deriving (Eq, Ord, Show)

instance Num Gaussian where
  Gaussian a b + Gaussian c d = Gaussian (a + c) (b + d)
  Gaussian a b * Gaussian c d = Gaussian (a * c - b * d) (a * d + b * c)
  negate (Gaussian a b) = Gaussian (-a) (-b)
  abs = id
  signum _ = 1
  fromInteger n = Gaussian n 0

instance Real Gaussian where
  toRational = undefined

instance Enum Gaussian where
  toEnum = undefined
  fromEnum = undefined

instance Integral Gaussian where
  toInteger = undefined
  quotRem x (Gaussian c d) = (whole, x - whole * Gaussian c d)
    where
      Gaussian a b = x * Gaussian c (-d)
      whole = Gaussian (round (a % (c * c + d * d))) (round (b % (c * c + d * d)))

samples :: [[Int]]
samples = concat [sequence (replicate size [1 .. 4]) | size <- [0 .. 5]] ++ [[1 .. 99] ++ [50, 49 .. 0], [n * n `mod` 101 | n <- [1 .. 700]]]

main :: IO ()
main = do
  print (gcd minBound (6 :: Int), gcd 0 (minBound :: Int), gcd minBound (6 :: Int8), gcd (-12) 18, gcd (2 ^ 70) (6 ^ 40))
  print (gcd (Gaussian 4 2) (Gaussian 6 8), even (Gaussian 2 2), odd (Gaussian 1 2))
  let tagged = map (`zip` [0 :: Int ..]) samples
  print (and [sortOn fst pairs == foldr insert [] pairs | pairs <- tagged])
  print (and [Map.valid m && m == foldl (flip (uncurry Map.insert)) Map.empty pairs | pairs <- tagged, let m = Map.fromList pairs])
  print (and [Map.valid (foldr Map.delete (Strict.fromListWith (+) pairs) [2, 4 .. 80]) | pairs <- tagged])
  print (map snd (sortBy (\x y -> if fst x < fst y then LT else GT) (zip [1, 1, 2, 1, 0, 2, 2, 1, 3, 3] ['a' ..])))
  print (Set.fromAscList [Arg 1 'a', Arg 1 'b'], Strict.insertWith (+) (Arg 1 'b') 1 (Map.singleton (Arg 1 'a') 1))
  print (toLower '\304', map toUpper "\223\8064\8115", isAlphaNum '\769')

-- output: (-2,-9223372036854775808,-2,6,1099511627776)
-- output: (Gaussian 4 2,True,True)
-- output: True
-- output: True
-- output: True
-- output: "ehdbagfcji"
-- output: (fromList [Arg 1 'a'],fromList [(Arg 1 'b',2)])
-- output: ('i',"\223\8072\8124",False)
