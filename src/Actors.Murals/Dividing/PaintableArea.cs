using GtgActors.Files;
using GtgActors.Murals.Space;
using GtgActors.Murals.Walls;

namespace GtgActors.Murals.Dividing;

/// <summary>Finds the largest rectangle that a fleet can wholly paint, whichever cans its robots have.</summary>
public static class PaintableArea
{
    // Shadows are found on a grid that has this many cells along each side of a robot's canvas.
    private const int CellsEachWay = 40;

    public static Box Of(Fleet fleet) => Of(new RobotReach(new WallGeometry(fleet.Wall), fleet.Robots[0]), default);

    /// <exception cref="InputException">The robots leave each other no room at all.</exception>
    public static Box Of(RobotReach reach, CancellationToken cancellation)
    {
        List<Box> clear = [];
        foreach (var robot in reach.Geometry.Robots)
        {
            cancellation.ThrowIfCancellationRequested();
            List<Box> parts = [reach.Paintable(robot)];
            foreach (var shadow in Shadows(reach, robot))
                parts = [.. parts.SelectMany(box => PartsOutside(shadow, box)).Distinct()];
            clear.AddRange(parts);
        }

        return clear.Count > 0
            ? LargestWithin(clear)
            : throw new InputException("The robots' cables leave them no room to paint. Move the frames apart.");
    }

    // A shadow is a part of the canvas that a neighbour's cables keep the robot from. A cable cannot be moved away from
    // its pulley, so each shadow is flood-filled from a neighbour's pulley or from a corner of the canvas.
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
                (CellIndex(seed.X - canvas.XMin, canvas.Width), CellIndex(seed.Y - canvas.YMin, canvas.Height))]);
            while (open.TryPop(out var cell))
            {
                if (cell is not ( >= 0 and < CellsEachWay, >= 0 and < CellsEachWay) || !seen.Add(cell))
                    continue;
                var (column, row) = cell;
                var box = Box.Around([Corner(column, row), Corner(column + 1, row + 1)])!.Value;
                if (reach.FitsOneTask(robot, box))
                    continue;
                shadow = Box.Union(shadow, box);
                foreach (var (right, up) in ((int, int)[])[(1, 0), (-1, 0), (0, 1), (0, -1)])
                    open.Push((column + right, row + up));
            }

            if (shadow is { } found)
                yield return found;
        }

        static int CellIndex(double at, double side) => Math.Min((int)(at / side * CellsEachWay), CellsEachWay - 1);

        Point Corner(double column, double row) => new(
            double.Lerp(canvas.XMin, canvas.XMax, column / CellsEachWay),
            double.Lerp(canvas.YMin, canvas.YMax, row / CellsEachWay));
    }

    // The parts of a box to the left of, to the right of, below and above a shadow. The parts overlap each other.
    private static IEnumerable<Box> PartsOutside(Box shadow, Box box) => !box.Meets(shadow) ? [box] : new[]
    {
        box with { XMax = shadow.XMin }, box with { XMin = shadow.XMax },
        box with { YMax = shadow.YMin }, box with { YMin = shadow.YMax },
    }.Where(part => part is { Width: > 0, Height: > 0 });

    // The largest rectangle in the union of the boxes, found row by row as the largest rectangle in a histogram. A
    // column's floor is the height from which it is covered without a gap, up to the current row.
    private static Box LargestWithin(List<Box> boxes)
    {
        var grid = WallGrid.Along(boxes);
        var (xs, ys) = (grid.Xs, grid.Ys);
        Box best = default;
        var floors = Enumerable.Repeat(ys[0], xs.Count).ToArray();
        for (var row = 1; row < ys.Count; row++)
        {
            var isCovered = new bool[xs.Count];
            foreach (var box in boxes.Where(box => box.YMin < ys[row] && box.YMax >= ys[row]))
                isCovered.AsSpan(grid.CellOf((box.XMin, 0)).Column..grid.CellOf((box.XMax, 0)).Column).Fill(true);
            Stack<(double Left, double Floor)> open = [];
            for (var column = 0; column < xs.Count; column++)
            {
                var floor = floors[column] = isCovered[column] ? floors[column] : ys[row];
                var left = xs[column];
                while (open.TryPeek(out var taller) && taller.Floor <= floor)
                {
                    left = open.Pop().Left;
                    var box = new Box(left, taller.Floor, xs[column], ys[row]);
                    best = box.Width * box.Height > best.Width * best.Height ? box : best;
                }

                open.Push((left, floor));
            }
        }

        return best;
    }
}
