-- What is never needed is never run, what is shared runs once, and effects keep their order.
import Data.IORef
import System.IO.Error

newtype Self a = Self (Self a -> a)

fixed :: (a -> a) -> a
fixed f = (\self@(Self g) -> f (g self)) (Self (\self@(Self g) -> f (g self)))

choose :: Bool -> Int -> Int -> Int
choose first a b = if first then a + 1 else b + 1

adder :: Int -> Int -> Int -> Int
adder a = let total = sum [1 .. a] in \b -> total `seq` \c -> total + b + c

main :: IO ()
main = do
  let zero = length ""
  print (choose True 1 (1 `div` zero), choose False (error "no") 2, length [undefined, 1 `mod` zero])
  print (take 3 (fixed (1 :)), fixed (\again n -> if n == 0 then 1 else n * again (n - 1)) 5)
  print (sum (zipWith (adder 100000) [1 .. 20000] [1 ..]), foldr ($) 0 (zipWith ($) (map adder [1, 2]) [3, 4]))
  cell <- newIORef undefined
  let bump = modifyIORef cell (+ 1) >> readIORef cell
  _ <- return undefined
  writeIORef cell (0 :: Int)
  sequence [bump, bump, bump] >>= print
  caught <- tryIOError (bump >> ioError (userError "stop") >> bump)
  after <- bump
  print (caught, after)
-- output: (2,3,2)
-- output: ([1,1,1],120)
-- output: (100001400020000,11)
-- output: [1,2,3]
-- output: (Left user error (stop),5)
