module RestrictionAcross where

class Measure a where measure :: a -> Int
instance Measure Integer where measure _ = 0

-- A signed binding's body decides it, through a function whose type mentions it.
-- type: step :: Double
step = 1
-- type: advance :: Double -> Double
advance x = x + step
final :: Double
final = advance 0

-- All the uses are defaulted together.
-- type: ratio :: Double
ratio = 3
half = ratio / 2

-- One of them rules defaulting out.
blocked = 5  -- error: ambiguous
size = measure blocked

shared = 7
asInt = shared :: Int
asDouble = shared :: Double  -- error: type-mismatch

plus = (==)  -- error: ambiguous
