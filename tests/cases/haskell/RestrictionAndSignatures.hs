module RestrictionAndSignatures where

plus = (+)

-- `plus` has one type in the whole module, so it cannot serve every `a`.
same :: Num a => a -> a
same x = const x (plus x)  -- error: type-mismatch
