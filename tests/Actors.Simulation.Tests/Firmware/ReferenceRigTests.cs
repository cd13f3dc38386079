using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Planning.Formats;

namespace GtgActors.Simulation.Tests.Firmware;

/// <summary>Checks the paper's estimator and control law against an independent simulation of the rig.</summary>
public sealed class ReferenceRigTests
{
    [ReferenceTheory]
    [InlineData("diamonds-2mps.csv", 3.6, 2.7, 3.8, 1.6)]
    [InlineData("diamonds-1mps.csv", 2.8, 2.1, 3.1, 0.8)]
    [InlineData("atl.csv", 3.1, 3.2, 4.0, 1.2)]
    public void The_errors_are_within_a_quarter_of_the_independent_figures(
        string name, double trackingMm, double estimateMm, double trueMm, double rotationDegrees)
    {
        var file = InputFile.Read(ReferenceData.PathOf($"trajectories/{name}"), TimedPointsCsv.MaxBytes);
        var plan = TestPlans.Through(TimedPointsCsv.Read(file).Points, _ => false);
        using var host = new ScriptedHost(TestPlans.At(plan, 0), SettingsFile.Load(RigChoice.Reference));
        host.Start(plan);

        Assert.Equal(RunEnd.Completed, host.Finish());
        var knots = host.Reports.Where(pair => pair.Report is { Mode: Mode.Running, Knot: >= 0 }).ToList();
        AssertRms(trackingMm / 1000, (now, _) => double.Hypot(now.XFf - now.X, now.YFf - now.Y));
        AssertRms(estimateMm / 1000, (now, truth) => double.Hypot(now.X - truth.X, now.Y - truth.Y));
        AssertRms(trueMm / 1000, (now, truth) => double.Hypot(now.XFf - truth.X, now.YFf - truth.Y));
        AssertRms(double.DegreesToRadians(rotationDegrees), (_, truth) => truth.Theta);

        void AssertRms(double expected, Func<Telemetry, Truth, double> error) => Assert.Equal(
            expected, Math.Sqrt(knots.Average(pair => Math.Pow(error(pair.Report, pair.Truth), 2))), expected / 4);
    }
}
