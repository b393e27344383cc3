import Text.Printf (printf)

-- Nothing but being `main` says which of `printf`'s result types is meant.
main = printf "%d %s\n" (3 :: Int) "apples"
-- output: 3 apples
