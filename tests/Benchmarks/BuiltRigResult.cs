using Google.Protobuf;
using GtgActors.Murals;
using GtgActors.Planning.Calibration;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using GtgActors.Testing;
using GtgActors.Testing.Chaos;

namespace GtgActors.Benchmarks;

/// <summary>How the frame and rig of one seed calibrated itself, and then painted.</summary>
/// <param name="Size">The frame's width and height.</param>
internal sealed record BuiltRigResult(int Seed, Point Size)
{
    // The filled piece fits in a square of this side, in metres.
    private const double FilledSize = 1;

    private static readonly ByteString Sunrise =
        ByteString.CopyFrom(File.ReadAllBytes(Repository.PathOf("examples/sunrise.svg")));

    /// <summary>Null if the robot was refused.</summary>
    public SimulatedCalibration? Calibration { get; private init; }

    public string? Refusal { get; private init; }

    public ImmutableArray<PaintedPiece> Pieces { get; private init; } = [];

    /// <summary>The aligned RMS error to stay within: 3 mm up to a width of 6 m, and 0.05% of it above.</summary>
    public double AllowedMm => Math.Max(3, 0.5 * Size.X);

    public bool HasStopped => Pieces.Any(piece => piece.Stop is not null);

    public bool WasSlack => Calibration?.LeastTension <= 0 || Pieces.Any(piece => piece.LeastTension <= 0);

    public bool IsAccurate => Refusal is null && !HasStopped && Pieces.All(piece => piece.AlignedMm <= AllowedMm);

    public static async Task<BuiltRigResult> OfAsync(int seed)
    {
        var drawn = BuiltRobot.Draw(seed);
        var result = new BuiltRigResult(seed, drawn.Robot.Pulleys[1].ToPoint() - drawn.Robot.Pulleys[3].ToPoint());
        try
        {
            var (settings, calibration) = await BuiltRobot.SetUpAsync(drawn, seed);
            var room = Workspace.Of(settings.Robot).Rectangle;
            var word = await PaintedPiece.PaintAsync(settings, Word(room), seed);
            var filled = await PaintedPiece.PaintAsync(settings, Filled(room, seed), seed);
            return result with { Calibration = calibration, Pieces = [word, filled] };
        }
        catch (CalibrationException refusal)
        {
            return result with { Refusal = refusal.Message };
        }
    }

    public override string ToString()
    {
        var frame = $"{Seed,5}  {Size.X,5:0.00} x {Size.Y,5:0.00} m";
        if (Calibration is not { Result: var found } calibration)
            return $"{frame}  REFUSED: {Refusal}";
        string?[] parts =
        [
            frame,
            $"calibration {found.DurationS,3:0} s, {Tensions(calibration.LeastTension, calibration.GreatestTension)}, "
                + $"doubt {found.PositionDoubt * 1000:0.0} mm",
            .. Pieces.Select(piece => $"{piece.Name} {piece.Seconds,3:0} s, "
                + $"{Tensions(piece.LeastTension, piece.GreatestTension)}, {piece.AlignedMm:0.00} mm"),
            $"{(IsAccurate ? "within" : "NOT WITHIN")} {AllowedMm:0.0} mm",
            WasSlack ? "SLACK" : null,
            calibration.Touched ? "TOUCHED THE FRAME" : null,
            .. Pieces.Select(piece => piece.Stop is null ? null : $"{piece.Name} STOPPED {piece.Stop}"),
        ];
        return string.Join(" | ", parts.OfType<string>());
    }

    private static string Tensions(double least, double greatest) => $"{least:0.0} to {greatest:0} N";

    // As large as fits. In a tall workspace it runs upwards, so that it reaches as far there too.
    private static PlanRequest Word(Box room) => new()
    {
        Name = "word",
        Text = new TextInput { Words = "ATL" },
        NoFace = true,
        Placement = new Placement { Rotation = room.Height > room.Width ? Math.PI / 2 : 0 },
    };

    // Anywhere in the workspace. These two irrational steps spread consecutive seeds evenly over it.
    private static PlanRequest Filled(Box room, int seed)
    {
        double Offset(double step, double side) => ((seed * step % 1) - 0.5) * Math.Max(0, side - FilledSize);
        var (width, height) = (Math.Min(FilledSize, room.Width), Math.Min(FilledSize, room.Height));
        var centre = room.Centre + new Point(Offset(0.7548776662, room.Width), Offset(0.5698402910, room.Height));
        return new PlanRequest
        {
            Name = "sunrise",
            File = new NamedFile { Name = "sunrise.svg", Content = Sunrise },
            Placement = new Placement { Width = width, Height = height, Centre = centre.ToVec2() },
        };
    }
}
