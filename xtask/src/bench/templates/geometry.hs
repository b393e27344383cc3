-- | Plane figures.
data Shape#
  = Circle# Double
  | Rectangle# Double Double
  | Polygon# [(Double, Double)]
  deriving (Eq, Show)

instance Describe Shape# where
  describe (Circle# r) = "circle of radius " ++ show r
  describe (Rectangle# w h)
    | w == h = "square"
    | otherwise = "rectangle"
  describe (Polygon# corners) = show (length corners) ++ "-gon"

edges# corners = zip corners (drop 1 corners ++ take 1 corners)

distance# (x1, y1) (x2, y2) = sqrt (dx * dx + dy * dy)
  where
    dx = x2 - x1
    dy = y2 - y1

area# :: Shape# -> Double
area# (Circle# r) = pi * r * r
area# (Rectangle# w h) = w * h
area# (Polygon# corners) = abs (sum (map cross (edges# corners))) / 2
  where
    cross ((x1, y1), (x2, y2)) = x1 * y2 - x2 * y1

perimeter# :: Shape# -> Double
perimeter# shape = case shape of
  Circle# r -> 2 * pi * r
  Rectangle# w h -> 2 * (w + h)
  Polygon# corners -> sum [distance# p q | (p, q) <- edges# corners]

roundness# shape = area# shape / (perimeter# shape + NUM)

result# :: Int -> Int
result# n = round (sum (map roundness# shapes)) + weight shapes + EARLIER NUM
  where
    side = fromIntegral n
    shapes = [Circle# side, Rectangle# side NUM, Polygon# [(0, 0), (side, 0), (0, NUM)]]
