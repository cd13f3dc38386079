using System.Globalization;
using GtgActors.Planning.Geometry;
using MathNet.Numerics.Distributions;

namespace GtgActors.Host.Tests;

/// <summary>
/// The dot grid, sprayed once by a simulated robot whose pulleys are 30 mm off and whose drums are 3% off.
/// </summary>
public sealed class GridRun : IAsyncLifetime, IDisposable
{
    public const string Settings = """
        # The robot in the garage.
        robot.spray.can-lasts = 200s
        simulation {
          pulley-errors = [[24mm, -18mm], [-18mm, -24mm], [30mm, 0], [18mm, 24mm]]
          winch.drum-errors = [0.03, -0.03, 0.03, 0.03]
        }
        """;

    internal ScratchFolder Folder { get; } = new();

    public string Robot => Folder.PathOf("robot.conf");

    public string Log => Folder.PathOf("telemetry.csv");

    public Task InitializeAsync() => SprayAsync(Folder.Write("robot.conf", Settings), Folder.Root);

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => Folder.Dispose();

    internal static async Task SprayAsync(string robot, string folder)
    {
        await Gtg.Succeed("calibrate", "grid", "--robot", robot, "--out", folder);
        await Gtg.Succeed(
            "paint", Path.Combine(folder, "grid.pb"), "--robot", Path.Combine(folder, "grid.conf"), "--out", folder);
    }

    /// <summary>Where the nozzle truly was in each row of a log.</summary>
    internal static List<(Point Place, bool Spray)> Truth(string log)
    {
        var rows = File.ReadLines(log).Select(line => line.Split(',')).ToList();
        double Cell(string[] row, string name) =>
            double.Parse(row[Array.IndexOf(rows[0], name)], CultureInfo.InvariantCulture);
        return [.. rows.Skip(1)
            .Select(row => (new Point(Cell(row, "x_true"), Cell(row, "y_true")), Cell(row, "spray") > 0))];
    }

    /// <summary>The rows of dots.csv, as taped from a corner of the wall with 1 mm of noise on each number.</summary>
    internal static List<string> Measurements(string log)
    {
        const int Delay = 40, Pulse = 15;
        var truth = Truth(log);
        var noise = new Normal(0, 1, new Random(1));
        string Taped(double metres) => $"{(1000 * metres) + noise.Sample():F1}";
        string Row(string name, Point place) => $"{name},{Taped(place.X + 1.6)},{Taped(place.Y + 1.3)}";
        var dots = Enumerable.Range(1, truth.Count - 1).Where(row => truth[row].Spray && !truth[row - 1].Spray)
            .Select(row =>
                truth.GetRange(row + Delay, Pulse).Aggregate(default(Point), (sum, r) => sum + r.Place) / Pulse);
        return ["dot,x (mm),y (mm)", Row("home", default), .. dots.Select((dot, i) => Row($"{i + 1}", dot))];
    }
}
