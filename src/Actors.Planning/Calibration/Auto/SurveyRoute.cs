namespace GtgActors.Planning.Calibration.Auto;

/// <summary>The moves of each round of the survey. They keep to what the pilot finds safe.</summary>
internal sealed class SurveyRoute
{
    public const double GentleAcceleration = 0.5; // m/s²

    private const int StepsAlongLine = 30;
    private const int MaxDetours = 3;
    private const double MaxSpeed = 1.2; // m/s
    private const double Acceleration = 1; // m/s²
    private const double ShakeAcceleration = 3; // m/s²
    private const double ShakeLength = 0.4; // m

    // Anticlockwise from the right, in halves of the frame's width and height.
    private static readonly Point[] Compass = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)];

    private static readonly int[] Star = [1, 4, 7, 2, 5, 0, 3, 6];
    private static readonly int[] Lap = [6, 7, 0, 1, 2, 3, 4, 5, 6];
    private static readonly int[] Crossings = [2, 5, 1, 3, 7];

    private readonly SurveyPilot pilot;
    private readonly ModelDoubt doubt;
    private readonly Point hub;
    private readonly double speed;
    private readonly List<SurveyMove> moves = [];
    private Point here;

    /// <exception cref="CalibrationException">No place is safe.</exception>
    public SurveyRoute(SurveyPilot pilot, ModelDoubt doubt, Point start)
    {
        (this.pilot, this.doubt, here) = (pilot, doubt, start);
        speed = TopSpeed(pilot.Model);
        var (model, box) = (pilot.Model, pilot.ClearOfFrame);
        var safe = Enumerable.Range(0, StepsAlongLine + 1)
            .Select(k => new Point(box.Centre.X, double.Lerp(box.YMin, box.YMax, (double)k / StepsAlongLine)))
            .Where(pilot.IsSafe).ToList();
        hub = safe.Count > 1 ? safe[safe.Count / 2] : throw FitChecks.Overloaded(
            "cannot move", model.Mass, model.Winches.Max(winch => winch.Friction));
    }

    public IReadOnlyList<SurveyMove> Moves => moves;

    /// <summary>The first round, for a robot of which nothing is known: small and slow.</summary>
    public static IReadOnlyList<SurveyMove> Gentle(RobotModel model)
    {
        // Below the centre the weight needs less tension, which matters in a wide, low frame.
        var frame = model.Frame;
        var middle = frame.Centre - (0, 0.1 * frame.Height);
        var reach = Math.Min(0.07 * Math.Min(frame.Width, frame.Height), 0.3);
        var slow = TopSpeed(model) / 2;
        SurveyMove To(Point place, double tightness) => new(place, tightness, slow, GentleAcceleration);
        return
        [
            To(middle, tightness: 0.3),
            .. Star.Select(point => To(middle + (reach * Compass[point]), tightness: 0.1)),
            .. Star.Reverse().Skip(1).Select(point => To(middle + (reach * Compass[point]), tightness: 0.6)),
        ];
    }

    /// <summary>A star through the middle, at alternate tensions.</summary>
    /// <param name="share">Of the way to the edge of what is safe.</param>
    public SurveyRoute Cross(double share)
    {
        var points = Ring(share);
        foreach (var (k, point) in Star.Index())
            GoTo(points[point], tightness: k % 2);
        return this;
    }

    /// <summary>One lap, with the tension changing at every other point.</summary>
    public SurveyRoute Circle(double share)
    {
        var points = Ring(share);
        foreach (var (k, point) in Lap.Index())
            GoTo(points[point], tightness: k / 2 % 2);
        return this;
    }

    /// <summary>The edge of what is safe, slack one way and tight the other, and then lines across it.</summary>
    public SurveyRoute Cover()
    {
        var points = Ring(0.96);
        foreach (var point in Lap.Reverse())
            GoTo(points[point], tightness: 0);
        foreach (var point in Lap.Skip(1))
            GoTo(points[point], tightness: 1);
        foreach (var (k, point) in Crossings.Index())
            GoTo(Point.Lerp(hub, points[point], 0.8), tightness: k / 2 % 2 == 0 ? 0.2 : 0.7);
        return this;
    }

    /// <summary>Quick moves to and fro about the middle, which show each winch's inertia.</summary>
    public SurveyRoute Shake()
    {
        GoTo(hub, tightness: 0.6);
        foreach (var end in Ring(0.4).Take(Compass.Length / 2))
        {
            var half = (end - hub).Unit * Math.Min(ShakeLength / 2, hub.DistanceTo(end));
            half *= pilot.IsSafe(hub - (2 * half)) ? 1 : 0.5;
            foreach (var place in new[] { hub + half, hub - half, hub + half, hub - half, hub + half })
                moves.Add(new SurveyMove(here = place, 0.6, Math.Min(3 * speed, MaxSpeed), ShakeAcceleration));
        }

        GoTo(hub, tightness: 0.5);
        return this;
    }

    // A large frame is surveyed faster than the robot jogs, or it would take a quarter of an hour.
    public static double TopSpeed(RobotModel model) =>
        Math.Min(model.Settings.Safety.MoveSpeed * Math.Clamp(model.Diagonal / 7, 0.8, 3), MaxSpeed);

    private Point[] Ring(double share) => Array.ConvertAll(Compass, direction =>
    {
        var box = pilot.ClearOfFrame;
        var edge = LastSafe(hub, box.Centre + (new Point(direction.X * box.Width, direction.Y * box.Height) / 2));
        var room = 3 * doubt.InFrame(Point.Lerp(hub, edge, share)) / Math.Max(hub.DistanceTo(edge), 1e-3);
        return Point.Lerp(hub, edge, Math.Clamp(1 - room, Math.Min(share, 0.3), share));
    });

    private Point LastSafe(Point from, Point to) => Enumerable.Range(1, StepsAlongLine)
        .Select(k => k == StepsAlongLine ? to : Point.Lerp(from, to, (double)k / StepsAlongLine))
        .TakeWhile(pilot.IsSafe).LastOrDefault(from);

    // The safe region sags at its top, so a straight line between two safe places may leave it.
    private void GoTo(Point place, double tightness, int detours = MaxDetours)
    {
        if (detours > 0 && LastSafe(here, place) != place)
        {
            GoTo(Point.Lerp(hub, LastSafe(hub, (here + place) / 2), 0.9), tightness, detours - 1);
            GoTo(place, tightness, detours - 1);
            return;
        }

        moves.Add(new SurveyMove(here = place, tightness, speed, Acceleration));
    }
}
