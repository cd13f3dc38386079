using Google.Protobuf.Collections;
using GtgActors.Planning.Model;
using MathNet.Numerics.LinearAlgebra;

namespace GtgActors.Planning.Calibration.Auto;

/// <summary>Turns a fit into the robot's settings, with how far each can be trusted.</summary>
internal static class FittedRobot
{
    // As a share of the frame's area.
    private const double SmallWorkspace = 0.15;

    /// <exception cref="CalibrationException">The fit should not be trusted, or the robot could not paint.</exception>
    public static AutoCalibration Of(ModelFit fit)
    {
        FitChecks.RequireExplained(fit);
        FitChecks.RequireTapesAgree(fit.Model, fit.Doubt(), fit.Taped);
        fit.TrustsBothTapes = true;
        fit.Refine();

        var (model, doubt) = (fit.Model, fit.Doubt());
        var toSettings = Gauge(model);
        var found = Calibrator.WithCables(
            model.Settings, [.. model.Cables.Select(cable => cable with { Pulley = toSettings.Apply(cable.Pulley) })]);
        if (fit.HasTorques)
            SetDynamics(found, model, doubt);

        var area = FitChecks.RequireWorkspace(found);
        var (rms, worst, length) = doubt.Over(area.Moved(-toSettings.Shift));
        FitChecks.RequireCertain(rms, model);
        found.Calibration.LengthDoubt = Math.Round(double.Hypot(length, fit.LengthMisfit), 5);
        var values = new MeasuredValues(model.Settings, found, doubt);
        var result = new AutoCalibration
        {
            Robot = found,
            Values = { values.Geometry(), fit.HasTorques ? values.Dynamics() : [] },
            PositionDoubt = rms,
            CornerDoubt = worst,
            ZeroShifts = { model.Cables.Select(cable => cable.Zero) },
            RectangleBefore = EarlierRectangle(model.Settings),
            Rectangle = RectangleOf(area),
        };
        if (area.Width * area.Height < SmallWorkspace * model.Frame.Width * model.Frame.Height)
        {
            result.Warnings.Add($"The robot can paint only {area.Width:0.00} x {area.Height:0.00} m. "
                + "A lighter carriage, freer winches or a taller frame would give more.");
        }

        return result;
    }

    // A log may come with settings under which nothing could be painted.
    private static Rectangle? EarlierRectangle(RobotSpec before)
    {
        try
        {
            return RectangleOf(Workspace.Of(before).Rectangle);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static Rectangle RectangleOf(Box box) =>
        new() { Min = new Vec2 { X = box.XMin, Y = box.YMin }, Max = new Vec2 { X = box.XMax, Y = box.YMax } };

    // Cables cannot tell where the origin is, and hardly what is level. The turn lays the pulleys over the drawn ones,
    // and the shift lets the mark at which the robot was homed keep its coordinates.
    private static RigidTransform Gauge(RobotModel model)
    {
        var robot = model.Settings;
        var overlay = model.OverlayOn(robot.Pulleys.Select(pulley => new Point(pulley.X, pulley.Y)));
        return overlay with { Shift = new Point(robot.Home.X, robot.Home.Y) - HomeMark(model).Rotated(overlay.Angle) };
    }

    // Homing tightened each cable against its friction, with an upright carriage and one torque, which is not known.
    private static Point HomeMark(RobotModel model)
    {
        var robot = model.Settings;
        var home = new Point(robot.Home.X, robot.Home.Y);
        double[] readings = [.. CableModel.Of(robot).Select(cable => cable.ReadingOf(cable.Span(home).Length))];
        var near = CableState.Unloaded(readings).Locate(model.Cables).Position;
        var equations = model.Cables.Select((cable, i) =>
        {
            var span = cable.Span(near);
            var stretchPerTorque = (span.Length + model.LeadLength) / (model.Rigidity * model.Radius(i, readings[i]));
            var length = cable.LengthOf(readings[i]) - (stretchPerTorque * model.Winches[i].Friction);
            return (Slopes: new[] { span.Unit.X, span.Unit.Y, -stretchPerTorque }, Miss: length - span.Length);
        }).ToList();
        var solution = Matrix<double>.Build.DenseOfRowArrays(equations.Select(equation => equation.Slopes)).QR()
            .Solve(Vector<double>.Build.DenseOfEnumerable(equations.Select(equation => equation.Miss)));
        return near + (solution[0], solution[1]);
    }

    private static void SetDynamics(RobotSpec found, RobotModel model, ModelDoubt doubt)
    {
        var calibration = found.Calibration;
        found.Winch.Friction = Math.Round(
            MeanAndScales(model.Winches.Select(winch => winch.Friction), calibration.FrictionScales), 5);
        found.Winch.RotorInertia = Math.Round(
            MeanAndScales(model.Winches.Select(winch => winch.Inertia), calibration.InertiaScales), 8);
        found.Cable.Rigidity = Math.Round(model.RigidityAsSet);
        calibration.RigidityDoubt =
            Math.Round(Math.Min(1, doubt.OfForce(each => each.RigidityAsSet) / model.RigidityAsSet), 4);

        // The can is taken to be full, and to hold as much paint as the settings say.
        var carriage = found.Carriage;
        var extra = model.Mass - carriage.FullMass;
        double Shifted(double mass) => Math.Round(Math.Max(mass + extra, model.Mass / 4), 3);
        (carriage.EmptyMass, carriage.Mass, carriage.FullMass) =
            (Shifted(carriage.EmptyMass), Shifted(carriage.Mass), Shifted(carriage.FullMass));
    }

    private static double MeanAndScales(IEnumerable<double> fitted, RepeatedField<double> scales)
    {
        var values = fitted.Select(value => Math.Max(0, value)).ToList();
        var mean = values.Average();
        scales.Clear();
        values.ForEach(value => scales.Add(mean > 0 ? Math.Round(value / mean, 4) : 1));
        return mean;
    }
}
