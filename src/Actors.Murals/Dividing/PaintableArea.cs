using GtgActors.Files;
using GtgActors.Murals.Space;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Dividing;

/// <summary>Finds the largest rectangle that a fleet can wholly paint, whatever its cans.</summary>
internal static class PaintableArea
{
    // The edge of what a neighbour's cables keep a robot from is found to this share of its canvas.
    private const int CellsEachWay = 40;

    public static Box Of(Fleet fleet) => Of(new RobotReach(new WallGeometry(fleet.Wall), fleet.Robots[0]), default);

    /// <exception cref="InputException">The robots leave each other no room at all.</exception>
    public static Box Of(RobotReach reach, CancellationToken cancellation)
    {
        List<Box> clear = [];
        foreach (var robot in reach.Geometry.Robots)
        {
            cancellation.ThrowIfCancellationRequested();
            List<Box> own = [reach.Paintable(robot)];
            foreach (var shadow in Shadows(reach, robot))
                own = [.. own.SelectMany(box => Beside(shadow, box)).Distinct()];
            clear.AddRange(own);
        }

        return clear.Count > 0
            ? LargestWithin(clear)
            : throw new InputException("The robots' cables leave them no room to paint. Move the frames apart.");
    }

    // A cable cannot be moved away from its pulley. So a shadow starts at a neighbour's pulley or at the canvas's edge,
    // and is followed from there cell by cell.
    private static IEnumerable<Box> Shadows(RobotReach reach, int robot)
    {
        var canvas = reach.Paintable(robot);
        var seeds = reach.Geometry.NeighboursOf(robot).SelectMany(other => reach.Geometry.Wall.Frames[other].Pulleys)
            .Select(pulley => canvas.Clamp(pulley.ToPoint())).Concat(canvas.Corners);
        HashSet<(int, int)> seen = [];
        foreach (var seed in seeds)
        {
            Box? shadow = null;
            Stack<(int Column, int Row)> open = new([
                (Step(seed.X - canvas.XMin, canvas.Width), Step(seed.Y - canvas.YMin, canvas.Height))]);
            while (open.TryPop(out var cell))
            {
                if (cell is not ( >= 0 and < CellsEachWay, >= 0 and < CellsEachWay) || !seen.Add(cell))
                    continue;
                var (column, row) = cell;
                var box = Box.Around([Corner(column, row), Corner(column + 1, row + 1)])!.Value;
                if (reach.Holds(robot, box))
                    continue;
                shadow = Box.Union(shadow, box);
                foreach (var next in ((int, int)[])[(1, 0), (-1, 0), (0, 1), (0, -1)])
                    open.Push((column + next.Item1, row + next.Item2));
            }

            if (shadow is { } found)
                yield return found;
        }

        static int Step(double along, double side) => Math.Min((int)(along / side * CellsEachWay), CellsEachWay - 1);

        Point Corner(double column, double row) => new(
            double.Lerp(canvas.XMin, canvas.XMax, column / CellsEachWay),
            double.Lerp(canvas.YMin, canvas.YMax, row / CellsEachWay));
    }

    // The largest parts of a box on each side of a shadow. They overlap each other.
    private static IEnumerable<Box> Beside(Box shadow, Box box) => !box.Meets(shadow) ? [box] : new[]
    {
        box with { XMax = shadow.XMin }, box with { XMin = shadow.XMax },
        box with { YMax = shadow.YMin }, box with { YMin = shadow.YMax },
    }.Where(part => part is { Width: > 0, Height: > 0 });

    // Going up the rows of the boxes' grid, each column knows since which height it has been covered.
    private static Box LargestWithin(List<Box> boxes)
    {
        var grid = WallGrid.Along(boxes);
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
