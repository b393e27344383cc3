module NumericDefaults where

default (Int, Float,
         Bool)  -- error: invalid-default

-- type: whole :: Int
whole = 2 ^ 10

-- type: half :: Float
half = 1 / 2
