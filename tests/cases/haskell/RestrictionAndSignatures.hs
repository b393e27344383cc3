module RestrictionAndSignatures where

plus = (+)

-- `plus` has one type in the whole module, so it cannot serve every `a`.
next :: Num a => a -> a
next x = plus x 1  -- error: type-mismatch
