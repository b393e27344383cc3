-- Arithmetic on Double: bodies that attract each other, with a numeric type of vectors.
data Vector = Vector !Double !Double !Double

instance Num Vector where
  Vector a b c + Vector x y z = Vector (a + x) (b + y) (c + z)
  Vector a b c - Vector x y z = Vector (a - x) (b - y) (c - z)
  Vector a b c * Vector x y z = Vector (a * x) (b * y) (c * z)
  abs (Vector x y z) = Vector (abs x) (abs y) (abs z)
  signum (Vector x y z) = Vector (signum x) (signum y) (signum z)
  fromInteger n = let x = fromInteger n in Vector x x x

scale :: Double -> Vector -> Vector
scale k v = Vector k k k * v

norm :: Vector -> Double
norm v = let Vector x y z = v * v in sqrt (x + y + z)

data Body = Body { mass :: !Double, position :: !Vector, velocity :: !Vector }

step :: Double -> [Body] -> [Body]
step time bodies = map move bodies
  where
    move body = body { position = position body + scale time speed, velocity = speed }
      where speed = velocity body + scale time (sum (map (pull body) bodies))
    pull body other = scale (mass other / (distance * distance * distance)) offset
      where
        offset = position other - position body
        distance = norm offset + 0.05

simulate :: Int -> [Body] -> [Body]
simulate 0 bodies = bodies
simulate n bodies = foldr seq (simulate (n - 1) (step 0.001 bodies)) bodies

main :: IO ()
main = mapM_ (print . norm . position) (simulate 8000 (sun : map planet [1 .. 5]))
  where
    sun = Body 100 0 0
    planet r = Body 0.1 (Vector r 0 0.1) (Vector 0 (10 / sqrt r) 0)
