-- Derived instances.
import Data.Ix

infixr 5 :+:
data Term a = Leaf a | Term a :+: Term a | Int `Times` Term a | Named { name :: String, (%%) :: Maybe a } | End
  deriving (Eq, Ord, Show, Read)
data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)
data Cell = Cell Colour Bool deriving (Eq, Ord, Show, Bounded, Ix)
newtype Age = Age { years :: Int } deriving (Eq, Ord, Show, Read, Bounded, Ix)

terms :: [Term Int]
terms = [Leaf (-1), Leaf 2 :+: End :+: End, 3 `Times` Leaf 0, Named "x" (Just (-5)), End]

main :: IO ()
main = do
  mapM_ print terms
  print (read (show terms) == terms, [compare a b | a <- take 2 terms, b <- take 3 terms])
  print (Leaf 1 :+: End < Leaf 1 :+: Leaf 0, Leaf 1 :+: undefined == Leaf 2 :+: undefined)
  print ([minBound .. maxBound :: Colour], [Blue, Green ..], succ Red, toEnum 2 :: Colour, Red >= Green)
  print (maxBound :: Cell, range (Cell Green False, Cell Blue True))
  print (index (minBound, maxBound) (Cell Blue False), inRange (Cell Red True, maxBound) (Cell Blue False))
  print (read " Age {years = 3}" :: Age, range (Age 1, Age 2), index (Age 5, Age 9) (Age 7), Age 1 < Age 2)
-- output: Leaf (-1)
-- output: Leaf 2 :+: (End :+: End)
-- output: 3 `Times` Leaf 0
-- output: Named {name = "x", (%%) = Just (-5)}
-- output: End
-- output: (True,[EQ,LT,LT,GT,EQ,LT])
-- output: (False,False)
-- output: ([Red,Green,Blue],[Blue,Green,Red],Green,Blue,False)
-- output: (Cell Blue True,[Cell Green False,Cell Green True,Cell Blue False,Cell Blue True])
-- output: (4,False)
-- output: (Age {years = 3},[Age {years = 1},Age {years = 2}],2,True)
