using GtgActors.Planning.Formats;

namespace GtgActors.Planning.Calibration;

/// <summary>Pairs the dots in a log with tape measurements of them, taken level and plumb from any origin.</summary>
public static class DotSurvey
{
    public const int MaxBytes = InputFile.Megabyte;

    private const int MinDots = 9;
    private const int Folds = 10;

    // Dots count from 1, which leaves this number for the row "home".
    private const int HomeRow = 0;

    // In metres: if the nozzle moves further during a pulse, it paints a line and not a dot.
    private const double MaxSmear = 0.01;

    // As a share of the frame's width. A dot that is further from its aim must have been measured wrongly.
    private const double MaxMiss = 0.08;

    /// <summary>The blank CSV table in which the user enters the measurements.</summary>
    public static string Form(int dots) =>
        string.Concat(Enumerable.Range(1, dots).Select(dot => $"{dot},,\n").Prepend("dot,x (mm),y (mm)\nhome,,\n"));

    public static Survey Of(RobotLog log, InputFile table, RobotSpec robot)
    {
        var sprayed = Sprayed(log, robot.Spray);
        var measured = Measured(table, sprayed.Count, log.Name);

        // The origin is chosen so that home keeps its coordinates, and the user's mark on the wall stays valid.
        var hasHome = measured.Remove(HomeRow, out var mark);
        var shift = hasHome ? new Point(robot.Home.X, robot.Home.Y) - mark : default;
        if (measured.Count < MinDots)
        {
            throw new CalibrationException($"{table.Name}: {measured.Count} measured dots cannot fix four pulleys and "
                + $"four drums. Measure at least {MinDots}, the corners among them.");
        }

        Point Aim(int dot) => log.Rows[sprayed[dot - 1][0]].Target;
        var (stray, distance) = measured.Select(dot => (dot.Key, Miss: Aim(dot.Key).DistanceTo(dot.Value + shift)))
            .MaxBy(dot => dot.Miss);
        if (distance > MaxMiss * (robot.Pulleys[0].X - robot.Pulleys[2].X))
        {
            throw new CalibrationException($"{table.Name}: dot {stray} is {distance:0.00} m from where it was aimed. "
                + "Check its number, the unit in the header, that x runs right and y up, and the row 'home'.");
        }

        var points = measured.Select((dot, i) => new SurveyPoint(
            $"dot {dot.Key}", CableState.Of(log, robot, sprayed[dot.Key - 1]), _ => dot.Value + shift, i % Folds));
        return new Survey([.. points], measured.Count, null, hasHome ? [] : [
            $"{table.Name} does not place 'home', so its origin is taken to be the robot's own."]);
    }

    // For each dot, the rows during which its paint landed.
    private static List<List<int>> Sprayed(RobotLog log, SpraySpec spray)
    {
        var rows = log.Rows;
        List<List<int>> dots = [];
        for (int row = 1, opened = 0; row < rows.Length; row++)
        {
            opened = rows[row - 1].Spray ? opened : row;
            if (rows[row].Spray || !rows[row - 1].Spray)
                continue;
            var (start, end) = (rows[opened].Time + spray.OpenDelay, rows[row].Time + spray.CloseDelay);
            List<int> landing = [.. Enumerable.Range(opened, rows.Length - opened)
                .SkipWhile(i => rows[i].Time < start).TakeWhile(i => rows[i].Time <= end)];
            if (landing.Count == 0 || rows[landing[0]].Target.DistanceTo(rows[landing[^1]].Target) > MaxSmear)
            {
                throw new CalibrationException($"{log.Name}: what is sprayed at {start:0.0} s is not a dot. Give the "
                    + "log of one uninterrupted run of the job from 'gtg calibrate grid'.");
            }

            // A dot that was sprayed again after a pause keeps its number.
            if (dots is not [.., var last] || rows[last[0]].Target.DistanceTo(rows[landing[0]].Target) > MaxSmear)
                dots.Add(landing);
        }

        return dots;
    }

    private static SortedDictionary<int, Point> Measured(InputFile file, int dots, string logName)
    {
        using var table = CsvTable.Open(file, "dot", "x", "y");
        var name = table.Find("dot")!.Value;
        var (x, y) = (table.Column("x", "m"), table.Column("y", "m"));
        SortedDictionary<int, Point> measured = [];
        while (table.Next())
        {
            if (table.Cell(x.Index).IsEmpty && table.Cell(y.Index).IsEmpty)
                continue;
            var isHome = table.Cell(name).Equals("home", StringComparison.OrdinalIgnoreCase);
            if (!isHome && table.Cell(name) is not [>= '0' and <= '9', ..])
                throw table.Error("this row names no dot. Start it with the dot's number, or with 'home'.");
            var dot = isHome ? HomeRow : table.Number(name);
            if (!isHome && !(double.IsInteger(dot) && dot >= 1 && dot <= dots))
                throw table.Error($"there is no dot {dot}: {logName} sprays {dots}. Check the number, and the log.");
            if (!measured.TryAdd((int)dot, new Point(table.Number(x), table.Number(y))))
                throw table.Error($"'{table.Cell(name)}' has two rows. Keep one.");
        }

        return measured;
    }
}
