-- GHC's bounds on brackets: a context is flat, and a tuple has at most 62 parts.

flat :: ((Show a), (Eq a)) => a -> String
flat x = show (x == x) ++ show x

nested :: ((Show a, Ord a), Num a) => a -> String -- error: syntax
nested x = show (x < 0) ++ show x

longest () = (0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0)
tooLong () = (0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0) -- error: syntax
