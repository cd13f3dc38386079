using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using GtgActors.Files;

namespace GtgActors.Configuration;

/// <summary>Draws a machine as an owner might build it. docs/simulator.md lists the ranges.</summary>
public sealed class BuiltRig
{
    private const double LargestSide = 20;

    private readonly Random random;

    // The seed is hashed, because Random's draws for consecutive seeds lie on a lattice.
    private BuiltRig(string purpose, int seed) => random = new Random(
        BinaryPrimitives.ReadInt32LittleEndian(SHA256.HashData(Encoding.ASCII.GetBytes($"{purpose} {seed}"))));

    /// <summary>A robot file with a frame of the seed's size, and a margin that suits it.</summary>
    public static InputFile Frame(int seed)
    {
        var draw = new BuiltRig("frame", seed);
        var width = Math.Round(draw.Uniform(2, LargestSide), 2);
        var height = Math.Round(draw.Uniform(width / 3, Math.Min(2 * width, LargestSide)), 2);
        var margin = Math.Max(0.12, Math.Max(width, height) / 40);
        var (x, y) = (width / 2, height / 2);
        return InputFile.FromText($"the frame of seed {seed}", FormattableString.Invariant($"""
            robot.pulleys = [[{x}, {-y}], [{x}, {y}], [{-x}, {y}], [{-x}, {-y}]]
            robot.safety.frame-margin = {margin:0.###}

            """));
    }

    /// <summary>Of the robot, only its drawn width matters. So a calibration leaves the machine as it is.</summary>
    internal static RigSpec Draw(int seed, RigSpec measured, RobotSpec robot)
    {
        var draw = new BuiltRig("rig", seed);
        var rig = measured.Clone();
        var width = robot.Pulleys.Max(pulley => pulley.X) - robot.Pulleys.Min(pulley => pulley.X);
        var allDrums = 1 + draw.Within(0.06);
        for (var i = 0; i < Knots.Winches; i++)
        {
            rig.PulleyErrors[i] = draw.InDisc(0.01 * width);
            rig.Winch.DrumErrors[i] = (allDrums * (1 + draw.Within(0.01))) - 1;
            rig.Winch.BuildUp[i] = draw.Uniform(0, 0.005);
            rig.Winch.FrictionScales[i] = 1 + draw.Within(0.25);
        }

        rig.Winch.Friction = draw.Uniform(0.04, 0.2);
        rig.Winch.RotorInertia *= draw.Uniform(0.7, 2.5);
        rig.Cable.Rigidity = draw.Uniform(10_000, 60_000);
        rig.CarriageMass = draw.Uniform(1, 2);
        rig.Spray.OpenDelay = draw.Uniform(0.3, 0.5);
        rig.Spray.CloseDelay = draw.Uniform(0.3, 0.5);

        var heavier = rig.CarriageMass / measured.CarriageMass;
        rig.CarriageInertia *= heavier;
        rig.Sway.PitchInertia *= heavier;
        rig.Sway.YawInertia *= heavier;

        // A calibration finds the frame only up to a shift and a turn about the home mark. The mark is the one place
        // whose coordinates the owner knows.
        rig.StartsAtHome = true;
        return rig;
    }

    private double Uniform(double least, double most) => least + (random.NextDouble() * (most - least));

    private double Within(double most) => Uniform(-most, most);

    private Vec2 InDisc(double radius)
    {
        var distance = radius * Math.Sqrt(random.NextDouble());
        var (sin, cos) = Math.SinCos(Uniform(0, Math.Tau));
        return new Vec2 { X = distance * cos, Y = distance * sin };
    }
}
