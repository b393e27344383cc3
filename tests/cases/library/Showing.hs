-- `show` on the Prelude's types, and derived instances of it.
import Data.Ratio

data Shape = Dot | Box Int Double | Shape :+: Shape | Int `Beside` Int | (:%%) Int Int deriving (Show)
data Point = Point { px :: Int, py :: Maybe Double, (<+>) :: String } deriving (Show)
newtype Wrap a = Wrap { unwrap :: a } deriving (Show)

infixr 5 :+:

main :: IO ()
main = do
  print (-5 :: Int, Just (-5), [-1, 2], Just (-0.0), minBound :: Int)
  print (Left (Just (2 ^ 70)) :: Either (Maybe Integer) (), Right () :: Either Bool ())
  print [0, 0.1, 0.09, 1, 12.5, 100, 9999999, 10000000, 123456789.125, 1.0e-2, 5.0e-324, 1.7976931348623157e308]
  print [1 / 3, 0.1 + 0.2, 1 / 0, -1 / 0, 0 / 0, pi]
  print (Just (-1 / 0), [0.1, 1 / 3, 16777216, 3.4028235e38, 1.0e-45, pi :: Float])
  print ('a', '\'', '"', '\\', '\n')
  print ('\0', '\DEL', '\200', '\1114111')
  print "quote\" 'single' \\ \a\b\t\n\v\f\r \ESC \SO\&H \SOH \1234\&5 \1234x"
  print (["", "a"], "" :: String, [] :: [Int], [[]] :: [[Bool]], [LT ..])
  print (1, 'b', "c", (), 5.0, True, Nothing :: Maybe ())
  print (3 % 4, Just (-1 % 2), toRational 0.75, 6 % (-4))
  print [Dot, Box (-1) 2, Dot :+: Dot :+: Box 1 1, 1 `Beside` (-2), (:%%) 1 2]
  print (Just (Point (-1) (Just (-2)) "x"), Wrap (Wrap (Dot :+: Dot)))
  putStrLn (showsPrec 6 (-1) "" ++ showsPrec 7 (-1) "" ++ showParen True (showChar 'x' . showString "y") "!")
  putStrLn (take 12 (show [1 ..]) ++ take 6 (show (cycle "ab")))

-- output: (-5,Just (-5),[-1,2],Just (-0.0),-9223372036854775808)
-- output: (Left (Just 1180591620717411303424),Right ())
-- output: [0.0,0.1,9.0e-2,1.0,12.5,100.0,9999999.0,1.0e7,1.23456789125e8,1.0e-2,5.0e-324,1.7976931348623157e308]
-- output: [0.3333333333333333,0.30000000000000004,Infinity,-Infinity,NaN,3.141592653589793]
-- output: (Just (-Infinity),[0.1,0.33333334,1.6777216e7,3.4028235e38,1.0e-45,3.1415927])
-- output: ('a','\'','"','\\','\n')
-- output: ('\NUL','\DEL','\200','\1114111')
-- output: "quote\" 'single' \\ \a\b\t\n\v\f\r \ESC \SO\&H \SOH \1234\&5 \1234x"
-- output: (["","a"],"",[],[[]],[LT,EQ,GT])
-- output: (1,'b',"c",(),5.0,True,Nothing)
-- output: (3 % 4,Just ((-1) % 2),3 % 4,(-3) % 2)
-- output: [Dot,Box (-1) 2.0,Dot :+: (Dot :+: Box 1 1.0),1 `Beside` (-2),(:%%) 1 2]
-- output: (Just (Point {px = -1, py = Just (-2.0), (<+>) = "x"}),Wrap {unwrap = Wrap {unwrap = Dot :+: Dot}})
-- output: -1(-1)(xy)!
-- output: [1,2,3,4,5,6"ababa
