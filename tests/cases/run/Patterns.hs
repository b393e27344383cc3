{-# LANGUAGE BangPatterns, LambdaCase, TupleSections #-}
-- Matching goes left to right and top to bottom, and forces no more than it must.
data Shape = Dot | Line Int | Box { width, height :: Int } | Ring { width :: Int } deriving Show
newtype Wrapped = Wrapped Int

diagonal :: Bool -> Bool -> Bool -> Int
diagonal _ False True = 1
diagonal False True _ = 2
diagonal True _ False = 3
diagonal _ _ _ = 4

fallThrough :: Maybe Int -> String
fallThrough (Just n) | big, even n = "big and even" | n < 0 = "negative" where big = n > 9
fallThrough m | Just n <- m, let k = n * 2, k > 4 = "double " ++ show k
fallThrough _ = "other"

literal :: (Eq a, Fractional a) => a -> String -> Char -> Int
literal 0.5 "" _ = 1
literal (-2) "ab" 'c' = 2
literal _ ('a' : _) _ = 3
literal _ _ _ = 4

(evens, odds@(~(firstOdd : _))) = (0 : map succ odds, map succ evens) :: ([Int], [Int])

main :: IO ()
main = do
  print [diagonal undefined False True, diagonal False True undefined, diagonal True True False]
  print (map fallThrough [Just 10, Just 11, Just (-1), Just 1, Nothing])
  print [literal 0.5 "" undefined, literal (-2) "ab" 'c', literal (-2) "ab" 'd', literal (1 :: Rational) "b" 'c']
  print (take 3 evens, firstOdd)
  print ((\ ~(_, _) (Wrapped _) -> "lazy") undefined undefined, let Just x = Nothing; [y] = "y" in y)
  print (let (a, b) = (1 : b, 2 : a) in take 5 a, let !n = 3; f !_ = n in f ())
  print [shape { width = 0 } | shape@Box {} <- [Dot, Box { height = 2, width = 1 }, Ring 3]]
  print (map width [Box 1 2, Ring 3], height Box { height = 7 })
  print (map (\case { 0 -> Dot; n -> Line n }) [0, -1], map (, 'a', ) [1] <*> [True])
  print (do { Line n <- [Dot, Line 1, Line 2]; [n, n] }, do { (x : _) <- Just ""; return x })
-- output: [1,2,3]
-- output: ["big and even","double 22","negative","other","other"]
-- output: [1,2,3,4]
-- output: ([0,2,4],1)
-- output: ("lazy",'y')
-- output: ([1,2,1,2,1],3)
-- output: [Box {width = 0, height = 2}]
-- output: ([1,3],7)
-- output: ([Dot,Line (-1)],[(1,'a',True)])
-- output: ([1,1,2,2],Nothing)
