using System.Numerics;
using GtgActors.Planning.Calibration;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;

namespace GtgActors.Testing.Tests;

/// <summary>Judges a calibration by the simulator's settings, with formulas of its own.</summary>
internal sealed class TrueRobot(Settings settings)
{
    private static readonly int[] Cables = [0, 1, 2, 3];

    private readonly RobotSpec drawn = settings.Robot;
    private readonly RigSpec rig = settings.Simulation;
    private readonly Point home = (settings.Robot.Home.X, settings.Robot.Home.Y);

    /// <summary>
    /// The RMS distance over the workspace, after the best shift and turn, from the carriage's true place to where the
    /// calibrated cables put it. The robot is homed afresh, and every winch has the middle torque.
    /// </summary>
    public double PositionError(RobotSpec found)
    {
        var cables = CableModel.Of(found);
        var box = Workspace.Of(found).Rectangle;
        List<Point> places =
        [
            .. from row in Enumerable.Range(0, 5)
               from column in Enumerable.Range(0, 5)
               select new Point(box.XMin + (column * box.Width / 4), box.YMin + (row * box.Height / 4)),
        ];
        var located = places.ConvertAll(place => CableState.Unloaded([.. Cables.Select(i =>
            cables[i].ReadingOf(cables[i].Span(home).Length) + Reading(i, place) - Reading(i, home))])
            .Locate(cables).Position);
        return Math.Sqrt(located.Select(Overlay(located, places)).Zip(places, (a, b) => (a - b).Dot(a - b)).Average());
    }

    /// <summary>How far the calibration's home is from the mark at which the robot was homed.</summary>
    public double HomeError(RobotSpec found) =>
        home.DistanceTo(Overlay([.. Cables.Select(Pulley)], PulleysOf(found))(home));

    /// <summary>The true value of each thing that a calibration reports, by its name.</summary>
    public Dictionary<string, double> Values(RobotSpec found)
    {
        var half = Pulley(0).DistanceTo(Pulley(2)) / 2;
        var overlay = Overlay([.. Cables.Select(Pulley)], PulleysOf(found));
        Dictionary<string, double> values = new()
        {
            ["cable rigidity"] = rig.Cable.Rigidity * (half + drawn.Cable.LeadLength) / (half + rig.Cable.LeadLength),
            ["carriage mass"] = rig.CarriageMass,
        };
        foreach (var i in Cables)
        {
            (values[$"pulley {i + 1} x"], values[$"pulley {i + 1} y"]) = overlay(Pulley(i));
            values[$"drum {i + 1} radius"] = drawn.Winch.DrumRadius * Slope(i, Span(i, home));
            values[$"drum {i + 1} build-up"] =
                (Math.Pow(Slope(i, half - 0.5), 2) - Math.Pow(Slope(i, half + 0.5), 2)) / 2;
            values[$"winch {i + 1} friction"] = rig.Winch.Friction * rig.Winch.FrictionScales[i];
            values[$"winch {i + 1} inertia"] = rig.Winch.RotorInertia;
        }

        return values;
    }

    private static List<Point> PulleysOf(RobotSpec found) => [.. CableModel.Of(found).Select(cable => cable.Pulley)];

    // Orthogonal Procrustes, in complex numbers.
    private static Func<Point, Point> Overlay(List<Point> moved, List<Point> onto)
    {
        static Complex Of(Point p) => new(p.X, p.Y);
        static Complex Mean(List<Point> points) => new(points.Average(p => p.X), points.Average(p => p.Y));
        var (from, to) = (Mean(moved), Mean(onto));
        var turn = moved.Zip(onto, (a, b) => Complex.Conjugate(Of(a) - from) * (Of(b) - to)).Aggregate(Complex.Add);
        return p => to + ((Of(p) - from) * turn / turn.Magnitude) is var z ? (z.Real, z.Imaginary) : default;
    }

    private Point Pulley(int i) =>
        (drawn.Pulleys[i].X + rig.PulleyErrors[i].X, drawn.Pulleys[i].Y + rig.PulleyErrors[i].Y);

    private double Span(int i, Point place) => Pulley(i).DistanceTo(place + (drawn.Mounts[i].X, drawn.Mounts[i].Y));

    private double Reading(int i, Point place) => Reading(i, Span(i, place));

    // The span that is gained for each metre that the drum reads.
    private double Slope(int i, double span) => 0.002 / (Reading(i, span + 0.001) - Reading(i, span - 0.001));

    // Up to a constant. A drum's radius squared grows in step with the cable that is wound on it.
    private double Reading(int i, double span)
    {
        var (scale, buildUp) = (1 + rig.Winch.DrumErrors[i], rig.Winch.BuildUp[i]);
        var wound = Pulley(i).DistanceTo(Pulley((i + 2) % 4)) - span;
        var tension = drawn.MiddleTorque / (drawn.Winch.DrumRadius * scale * Math.Sqrt(1 + (2 * buildUp * wound)));
        wound += tension * (span + rig.Cable.LeadLength) / rig.Cable.Rigidity;
        return -2 * wound / (scale * (1 + Math.Sqrt(1 + (2 * buildUp * wound))));
    }
}
