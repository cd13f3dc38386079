using GtgActors.Murals.Walls;
using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Dividing;

/// <summary>Finds the largest rectangle that a fleet can wholly paint, whatever its cans.</summary>
internal static class PaintableArea
{
    public static Box Of(Fleet fleet) =>
        LargestWithin([.. fleet.Wall.Frames.Select(frame => frame.Canvas.ToBox().Grown(-Reach.Stray))]);

    // Going up the rows of the boxes' grid, each column knows since which height it has been covered.
    private static Box LargestWithin(List<Box> boxes)
    {
        var grid = Grid.Along(boxes);
        var (xs, ys, best) = (grid.Uprights, grid.Levels, default(Box));
        var floors = Enumerable.Repeat(ys[0], xs.Count).ToArray();
        for (var row = 1; row < ys.Count; row++)
        {
            var isCovered = new bool[xs.Count];
            foreach (var box in boxes.Where(box => box.YMin < ys[row] && box.YMax >= ys[row]))
                isCovered.AsSpan(grid.CellOf((box.XMin, 0)).Column..grid.CellOf((box.XMax, 0)).Column).Fill(true);
            Stack<(double Left, double Floor)> open = [];
            for (var column = 0; column < xs.Count; column++)
            {
                var (left, floor) = (xs[column], floors[column] = isCovered[column] ? floors[column] : ys[row]);
                while (open.TryPeek(out var taller) && taller.Floor <= floor)
                {
                    var box = new Box(left = open.Pop().Left, taller.Floor, xs[column], ys[row]);
                    best = box.Width * box.Height > best.Width * best.Height ? box : best;
                }

                open.Push((left, floor));
            }
        }

        return best;
    }
}
