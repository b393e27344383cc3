-- `main` has to be an action only to run.

-- type: main :: (Char, Bool)
main = ('a', True)
