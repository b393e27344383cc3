-- `Data.Array` and `Data.Complex`.
import Data.Array
import Data.Complex

main :: IO ()
main = do
  let letters = listArray (1, 3) "abcd" :: Array Int Char
      grid = array ((0, 0), (1, 1)) [((i, j), 2 * i + j) | i <- [0, 1], j <- [0, 1]] :: Array (Int, Int) Int
  print (letters, Just grid)
  print (letters ! 2, bounds grid, indices grid, elems grid, letters // [(1, 'x'), (1, 'y')], letters)
  print (accumArray (+) 0 ('a', 'c') (zip "abac" [1 ..]), accum (flip (:)) (fmap (: []) letters) [(2, 'z')])
  print (ixmap (0, 1) (\j -> (1, j)) grid, sum grid, length letters, traverse (\c -> [c]) letters, listArray (1, 0) "")
  print (letters == letters // [], compare letters (letters // [(3, 'a')]), read (show grid) == grid)
  putStrLn (showsPrec 10 letters "")
  let z = 3 :+ (-4) :: Complex Double
  print (z + 1, z * z, z / (1 :+ 2), abs z)
  print (signum z, conjugate z, Just z, read "1 :+ (-2)" :: Complex Double)
  print (magnitude z, phase z, polar 0 :: (Double, Double), mkPolar 2 0)
  print (cis 0, magnitude (3e200 :+ 4e200), sqrt ((-4) :+ 0), sqrt z)
  print [fmap (\x -> round (x * 1e9) :: Int) (f z) | f <- [exp, log, sin, cos, tan, sinh, cosh, tanh, (** 0.5)]]
  print [fmap (\x -> round (x * 1e9) :: Int) (f z) | f <- [asin, acos, atan, asinh, acosh, atanh]]

-- output: (array (1,3) [(1,'a'),(2,'b'),(3,'c')],Just (array ((0,0),(1,1)) [((0,0),0),((0,1),1),((1,0),2),((1,1),3)]))
-- output: ('b',((0,0),(1,1)),[(0,0),(0,1),(1,0),(1,1)],[0,1,2,3],array (1,3) [(1,'y'),(2,'b'),(3,'c')],array (1,3) [(1,'a'),(2,'b'),(3,'c')])
-- output: (array ('a','c') [('a',4),('b',2),('c',4)],array (1,3) [(1,"a"),(2,"zb"),(3,"c")])
-- output: (array (0,1) [(0,2),(1,3)],6,3,[array (1,3) [(1,'a'),(2,'b'),(3,'c')]],array (1,0) [])
-- output: (True,GT,True)
-- output: array (1,3) [(1,'a'),(2,'b'),(3,'c')]
-- output: (4.0 :+ (-4.0),(-7.0) :+ (-24.0),(-1.0) :+ (-2.0),5.0 :+ 0.0)
-- output: (0.6 :+ (-0.8),3.0 :+ 4.0,Just (3.0 :+ (-4.0)),1.0 :+ (-2.0))
-- output: (5.0,-0.9272952180016122,(0.0,0.0),2.0 :+ 0.0)
-- output: (1.0 :+ 0.0,4.9999999999999995e200,0.0 :+ 2.0,2.0 :+ (-1.0))
-- output: [(-13128783081) :+ 15200784463,1609437912 :+ (-927295218),3853738038 :+ 27016813258,(-27034945603) :+ 3851153335,(-187346) :+ (-999355987),(-6548120041) :+ 7619231720,(-6580663041) :+ 7581552743,1000709536 :+ (-4908258),2000000000 :+ (-1000000000)]
-- output: [633983866 :+ (-2305509031),936812461 :+ 2305509031,1448306995 :+ (-158997192),2299914041 :+ (-917616853),2305509031 :+ (-936812461),117500907 :+ (-1409921050)]
