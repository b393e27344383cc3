{-# LANGUAGE FlexibleContexts, UndecidableInstances, InstanceSigs, NoMonomorphismRestriction #-}
-- Dictionaries that cannot all be known before the program runs, and other hard cases.
data Nested a = Flat a | Nest (Nested [a]) | Pair (Nested (a, Bool))
newtype Fix f = In (f (Fix f))

instance Show (f (Fix f)) => Show (Fix f) where
  showsPrec p (In inner) = showsPrec p inner

class Eq a => Sized a where
  size :: Num n => a -> n
  size _ = 1
  same :: a -> a -> Bool
  same a b = a == b && size a == (size b :: Int)

instance Sized Bool
instance Sized Char where size _ = 8
instance Sized a => Sized [a] where
  size :: Num n => [a] -> n
  size = sum . map size
instance (Sized a, Sized b) => Sized (a, b) where size (a, b) = size a + size b

grow :: Int -> a -> Nested a
grow 0 x = Flat x
grow n x = if even n then Nest (grow (n - 1) [x]) else Pair (grow (n - 1) (x, True))

describe :: (Show a, Sized a) => Nested a -> (Int, Double, Bool)
describe (Flat x) = (length (show x), size x, same x x)
describe (Nest inner) = describe inner
describe (Pair inner) = describe inner

-- Without sharing for each dictionary this would take exponential time.
fibonacci :: Num a => [a]
fibonacci = 0 : 1 : zipWith (+) fibonacci (tail fibonacci)

isEven n = n == 0 || isOdd (n - 1)
isOdd n = n /= 0 && isEven (n - 1)

main :: IO ()
main = do
  print (map (\n -> describe (grow n 'c')) [0, 3, 40])
  print (In (Just (In (Just (In Nothing)))))
  print (fibonacci !! 100 :: Integer, fibonacci !! 100 :: Int, fibonacci !! 100 :: Float)
  print (isEven (10 :: Int), isOdd (7.0 :: Double))
  let twice x = let add y = x + y in add x
      down n = if n < 1 then [] else n : up (n - 2)
      up n = down (n + 1)
  print (twice 2, twice 2.5, down (3 :: Int), up 1.5)
-- output: [(3,8.0,True),(19,10.0,True),(181,28.0,True)]
-- output: Just (Just Nothing)
-- output: (354224848179261915075,3736710778780434371,3.5422472e20)
-- output: (True,True)
-- output: (4,5.0,[3,2,1],[2.5,1.5])
