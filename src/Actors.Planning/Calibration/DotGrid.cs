using GtgActors.Planning.Model;
using GtgActors.Planning.Optimization;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning.Calibration;

/// <summary>The calibration job: it tightens and slackens the cables at rest, then sprays a grid of dots.</summary>
public static class DotGrid
{
    private const int Columns = 5;
    private const int Rows = 4;

    // The share of the workspace that is covered. A robot that is not yet calibrated needs room at its edges.
    private const double Coverage = 0.85;

    private const double Acceleration = 2; // m/s²
    private const double SettleTime = 0.6; // s
    private const double LingerTime = 0.2; // s
    private const double TensionPeriod = 2; // s
    private const int TensionCycles = 4;

    // As a share of the way from the planned torque to the nearer end of the planning range.
    private const double TensionAmplitude = 0.7;

    /// <summary>The dots in spraying order: to and fro from the top left, so every drum turns both ways.</summary>
    public static ImmutableArray<Point> Dots(RobotSpec robot)
    {
        var box = Workspace.Of(robot).Rectangle;
        return
        [
            .. from row in Enumerable.Range(0, Rows)
               from step in Enumerable.Range(0, Columns)
               let column = row % 2 == 0 ? step : Columns - 1 - step
               select box.Centre + (Coverage * new Point(
                   box.Width * ((column / (Columns - 1.0)) - 0.5), box.Height * (0.5 - (row / (Rows - 1.0))))),
        ];
    }

    public static Plan Plan(RobotSettings settings)
    {
        var limits = new MotionLimits(settings, Workspace.Of(settings.Robot).Rectangle);
        List<(Point Place, bool Paint)> knots = [];
        void Stay(Point place, int count, bool paint = false) =>
            knots.AddRange(Enumerable.Repeat((place, paint), count));
        void GoTo(Point place)
        {
            var from = knots[^1].Place;
            var length = from.DistanceTo(place);
            var move = new Trapezoid(length, 0, settings.Robot.Safety.MoveSpeed, 0, Acceleration);
            knots.AddRange(Enumerable.Range(0, MotionLimits.Steps(move.Duration))
                .Select(k => (Point.Lerp(from, place, move.DistanceAt(k * Knots.Step) / length), false)));
            Stay(place, MotionLimits.Steps(SettleTime));
        }

        Stay(limits.Canvas.Centre, MotionLimits.Steps((TensionCycles * TensionPeriod) + (2 * SettleTime)));
        foreach (var dot in Dots(settings.Robot))
        {
            GoTo(dot);
            Stay(dot, limits.ShortestPulse, paint: true);
            Stay(dot, MotionLimits.Steps(LingerTime));
        }

        GoTo(limits.Canvas.Centre);
        var leg = new DesiredLeg(
            new Can { Cap = Cap.Outline }, [.. knots.Select(k => k.Place)], [.. knots.Select(k => k.Paint)]);
        var plan = Optimizer.Solve(new DesiredTrajectory([leg], []), settings, Recipe.Tuned);
        CycleTension(plan.Legs[0].Knots, settings.Robot, limits.Canvas.Centre);
        IgnoreTilt(plan.Legs[0].Knots);
        return plan;
    }

    // Uncalibrated cable lengths disagree, which looks like a large tilt. Correcting that would slacken a cable.
    private static void IgnoreTilt(Knots knots)
    {
        for (var row = 0; row < knots.Gain.Count; row += Knots.StateSize)
            knots.Gain[row] = 0;
    }

    // Other plans keep the torques near their middle, so their logs do not show how far the cables stretch.
    private static void CycleTension(Knots knots, RobotSpec robot, Point place)
    {
        var first = MotionLimits.Steps(SettleTime);
        var winch = robot.Winch;
        var stress = CableState.SelfStress(CableModel.Of(robot), place);
        var room = knots.Torque.Skip(first * Knots.Winches).Take(Knots.Winches)
            .Min(torque => Math.Min(torque - winch.PlanMin, winch.PlanMax - torque));
        for (var k = 0; k < MotionLimits.Steps(TensionCycles * TensionPeriod); k++)
        {
            var extra = TensionAmplitude * room * Math.Sin(Math.Tau * k * Knots.Step / TensionPeriod);
            for (var i = 0; i < Knots.Winches; i++)
            {
                knots.Torque[((first + k) * Knots.Winches) + i] += (float)(extra * stress[i]);
                knots.Tension[((first + k) * Knots.Winches) + i] += (float)(extra * stress[i] / winch.DrumRadius);
            }
        }
    }
}
